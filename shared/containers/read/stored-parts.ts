/** What the formats that are plain lists of chunks have in common. */
import { enforceLimit } from '../../base/limits';
import { sumOf } from '../../base/numbers';
import { readRange, type SourceReader } from '../../riff/source';
import type { Input, WavChunk } from './reader';

/** Where a chunk's body is. `size` is as far as the file really goes. */
export interface Part {
  readonly id: string;
  readonly offset: number;
  readonly size: number;
}

export function readParts(file: SourceReader, parts: readonly Part[]): WavChunk[] {
  enforceLimit(
    'metadataBytes',
    sumOf(parts, ({ size }) => size),
  );
  return parts.map(({ id, offset, size }) => ({ id, body: readRange(file.sources, file.range(offset, size)) }));
}

export function bodyIn(chunks: readonly WavChunk[], id: string): Uint8Array | undefined {
  return chunks.find((chunk) => chunk.id === id)?.body;
}

const COPY_BYTES = 2 ** 20;

/** Copies stored audio in whole blocks, which `adapt` may change in place. */
export function copyAudio(input: Input, offset: number, size: number, adapt?: (bytes: Uint8Array) => void): void {
  const { file, audio, reached } = input;
  const { blockBytes } = audio.format!;
  const buffer = new Uint8Array(Math.ceil(COPY_BYTES / blockBytes) * blockBytes);
  if (!audio.wantsSamples) audio.size = size;
  while (audio.size < size) {
    const bytes = buffer.subarray(0, size - audio.size);
    file.sources.readInto(file.source, offset + audio.size, bytes);
    adapt?.(bytes);
    audio.addBytes(bytes);
    reached(offset + audio.size);
  }
}

export function reportLostTail({ audio }: Input, offset: number): void {
  audio.report('metadata-damaged', offset, 'The file is damaged or cut short. Markers or tags may be missing.');
}
