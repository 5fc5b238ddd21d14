import { lastFrameOf } from '../audio/held-levels';
import { wholeClip, type Clip, type Span } from '../audio/spans';
import { decode, NO_BYTES, u32 } from '../base/layout';
import { enforceLimit, MAX_U32 } from '../base/limits';
import type { WavlPart } from '../chunks/cue';
import { factLayout } from '../chunks/fact';
import { fmtLayout, readFormat } from '../chunks/fmt';
import { bodyOf, findChunk, FORM_HEADER_BYTES, isAudioId, type Chunk } from '../riff/chunk';
import { readWideSizes } from '../riff/ds64';
import { REMEDIES, type Problem } from '../riff/problem';
import { readBody, walkList, type WalkedFile } from '../riff/walk';
import { framesInBytes } from '../samples/codecs';
import type { Format } from '../samples/format';
import { correctMislabelled, mayBeMislabelled } from '../samples/mislabelled';

export interface StoredAudio {
  readonly format: Format;
  readonly spans: readonly Span[];
  /** The `data` chunk or the `wavl` list. */
  readonly chunk: Chunk | undefined;
  readonly parts?: readonly WavlPart[];
}

export function readAudio(file: WalkedFile, problems: Problem[]): StoredAudio {
  const candidates = file.chunks.filter(({ id }) => isAudioId(id));
  const chunk = candidates.find(({ size }) => size > 0) ?? candidates[0];
  const fmt = findChunk(file.chunks, 'fmt ');
  const fmtBody = fmt ? readBody(file, fmt) : NO_BYTES;
  const stated = readFormat(fmtBody, file.bigEndian, fmt?.offset ?? FORM_HEADER_BYTES);
  problems.push(...stated.problems);
  if (!chunk) {
    const remedy = 'Repair or save the file to add an empty audio chunk, which other programs expect.';
    problems.push({ code: 'data-missing', offset: file.end, message: 'The file holds no audio chunk.', remedy });
    return { format: stated.format, spans: [], chunk };
  }
  if (chunk.id !== 'data') return readWavl(file, chunk, stated.format, problems);

  const format = mayBeMislabelled(stated.format)
    ? correctMislabelled(stated.format, excerptOf(file, chunk))
    : stated.format;
  const { bytesPerSecond } = decode(fmtLayout, fmtBody, file.bigEndian);
  const frames = countFrames(format, chunk.size, statedFrames(file), bytesPerSecond);
  return { format, chunk, spans: [wholeClip(clipOf(file, chunk, format, frames))] };
}

function clipOf(file: WalkedFile, chunk: Chunk, format: Format, frames: number): Clip {
  return { ...file.reader.range(bodyOf(chunk).offset, chunk.size), format, frames };
}

function excerptOf(file: WalkedFile, chunk: Chunk): Uint8Array {
  const skipped = chunk.size > 16384 ? Math.floor(chunk.size / 8) * 4 : 0;
  return file.reader.read(bodyOf(chunk).offset + skipped, Math.min(8192, chunk.size));
}

function statedFrames(file: WalkedFile): number {
  const fact = findChunk(file.chunks, 'fact');
  const stated = fact ? decode(factLayout, readBody(file, fact), file.bigEndian).frameCount : MAX_U32;
  return stated === MAX_U32 ? Number(readWideSizes(file)?.stored.frameCount ?? 0) : stated;
}

function countFrames(format: Format, size: number, stated: number, bytesPerSecond: number): number {
  if (format.encoding === 'opaque')
    return stated || Math.round((size / (bytesPerSecond || Infinity)) * format.sampleRate);
  // `fact` is often wrong, so it is believed only where it trims the padding of the last block.
  const present = framesInBytes(format, size);
  return stated > 0 && stated <= present && stated > present - format.blockFrames ? stated : present;
}

function readWavl(file: WalkedFile, list: Chunk, format: Format, problems: Problem[]): StoredAudio {
  const entries = walkList(file, list);
  enforceLimit('chunks', entries.length);
  const spans: Span[] = [];
  const parts: WavlPart[] = [];
  let firstFrame = 0;
  let levels: number[] | undefined = [];
  let lastSound: Span | undefined;
  for (const entry of entries) {
    let span: Span;
    if (entry.id === 'data') {
      const frames =
        format.encoding === 'opaque'
          ? Math.floor(entry.size / format.blockBytes) * format.blockFrames
          : framesInBytes(format, entry.size);
      span = wholeClip(clipOf(file, entry, format, frames));
      if (frames > 0 && format.encoding !== 'opaque') [lastSound, levels] = [span, undefined];
    } else if (entry.id === 'slnt') {
      levels ??= lastFrameOf(file.reader.sources, lastSound!, format.channels);
      span = { kind: 'silence', frames: decode(u32, readBody(file, entry), file.bigEndian), levels, slnt: true };
    } else continue;
    if (entry.state === 'cut') {
      const message = 'The last part of the audio is cut short.';
      problems.push({ code: 'wavl-truncated', offset: entry.offset, message, remedy: REMEDIES.audioSize });
    }
    spans.push(span);
    parts.push({ id: entry.id, offset: entry.offset - bodyOf(list).offset, firstFrame });
    firstFrame += span.frames;
  }
  return { format, spans, parts, chunk: list };
}
