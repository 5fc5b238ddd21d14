/** The file that a FLAC carries: its form header, then each chunk in a block of its own, the audio's without content. */
import { decode, fourCCAt, NO_BYTES } from '../../base/layout';
import { MAX_U32 } from '../../base/limits';
import { readFormat } from '../../chunks/fmt';
import { chunkHeader, formHeader, HEADER_BYTES } from '../../riff/chunk';
import { ds64Layout } from '../../riff/ds64';
import { isWavHeader } from '../../riff/identify';
import type { Format } from '../../samples/format';
import { joinBytes } from '../../text/bytes';
import type { StreamInfo } from '../flac-blocks';
import type { WavChunk, WavShell } from './reader';

const isBigEndian = ([header = NO_BYTES]: readonly Uint8Array[]): boolean => fourCCAt(header, 0) === 'RIFX';

function bodyOf(blocks: readonly Uint8Array[], id: string): Uint8Array {
  return blocks.find((block) => fourCCAt(block, 0) === id)?.subarray(HEADER_BYTES) ?? NO_BYTES;
}

/** The carried WAV's format, if it can hold the stream's samples. */
export function carriedFormat(blocks: readonly Uint8Array[], info: StreamInfo): Format | undefined {
  if (!isWavHeader(blocks[0] ?? NO_BYTES)) return undefined;
  const { format } = readFormat(bodyOf(blocks, 'fmt '), isBigEndian(blocks), 0);
  const { encoding, channels, sampleRate, blockBytes } = format;
  const bits = (blockBytes / channels) * 8;
  const isSame = encoding === 'pcm' && channels === info.channels && sampleRate === info.sampleRate;
  return isSame && bits >= info.bits && bits <= 32 ? format : undefined;
}

/** The carried WAV, if it was made for just this much audio. */
export function carriedShell(blocks: readonly Uint8Array[], audioBytes: number): WavShell | undefined {
  const index = blocks.findIndex((block) => block.length === HEADER_BYTES && fourCCAt(block, 0) === 'data');
  if (index < 0) return undefined;
  const { size } = decode(chunkHeader, blocks[index]!, isBigEndian(blocks));
  const stated = size === MAX_U32 ? Number(decode(ds64Layout, bodyOf(blocks, 'ds64'), false).dataSize) : size;
  if (stated !== audioBytes) return undefined;
  const before = joinBytes(blocks.slice(0, index + 1));
  const rest = blocks.slice(index + 1);
  // The pad is not carried. A file that ends with its audio may never have had one.
  const formEnd = HEADER_BYTES + decode(formHeader, before, isBigEndian(blocks)).size;
  const pad = rest.length === 0 && formEnd === before.length + audioBytes ? 0 : audioBytes % 2;
  return { before, after: joinBytes([new Uint8Array(pad), ...rest]) };
}

/** The chunks that still hold when the audio is not as it was: all but those that give its size. */
export function carriedChunks(blocks: readonly Uint8Array[], bigEndian: boolean): WavChunk[] {
  if (isBigEndian(blocks)) return [];
  return blocks.slice(1).flatMap((block) => {
    const { id, size } = decode(chunkHeader, block, bigEndian);
    const isWhole = /^[ -~]{4}$/.test(id) && HEADER_BYTES + size <= block.length;
    const body = block.subarray(HEADER_BYTES, HEADER_BYTES + size);
    return isWhole && !['data', 'ds64', 'fact'].includes(id) ? [{ id, body }] : [];
  });
}
