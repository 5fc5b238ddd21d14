import { lastFrameOf } from '../audio/held-levels';
import { wholeClip, type Clip, type Span } from '../audio/spans';
import { decode, NO_BYTES, u32, viewOf } from '../base/layout';
import { enforceLimit, MAX_U32 } from '../base/limits';
import { counted, grouped } from '../base/wording';
import type { WavlPart } from '../chunks/cue';
import { factLayout } from '../chunks/fact';
import { readFormat } from '../chunks/fmt';
import { bodyOf, findChunk, FORM_HEADER_BYTES, isAudioId, isSound, type Chunk } from '../riff/chunk';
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

interface Reading {
  readonly file: WalkedFile;
  readonly audio: StoredAudio;
  readonly document: { readonly problems: readonly Problem[] };
}

const NOT_NUMBERS = 'samples-not-numbers';
const EXCERPT_BYTES = 16 * 1024;
const MOST_EXCERPTS = { ofCoding: 513, ofFloats: 3 };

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
  for (const other of candidates) if (other !== chunk && other.size > 0) problems.push(secondAudio(other));
  if (chunk.id !== 'data') return readWavl(file, chunk, stated.format, problems);

  const format = mayBeMislabelled(stated.format)
    ? correctMislabelled(stated.format, excerptsOf(file, chunk, MOST_EXCERPTS.ofCoding))
    : stated.format;
  const frames = countFrames(format, chunk.size, statedFrames(file), stated.bytesPerSecond);
  const faults = [partialFrame(file, chunk, format), nonNumbersIn(file, chunk, format, MOST_EXCERPTS.ofFloats)];
  problems.push(...faults.filter((fault) => fault !== undefined));
  return { format, chunk, spans: [wholeClip(clipOf(file, chunk, format, frames))] };
}

function secondAudio({ id, offset, size }: Chunk): Problem {
  return {
    code: 'data-second',
    offset,
    message: `A second "${id}" chunk holds ${counted(size, 'byte')} of audio, which Cuewright does not play or edit.`,
    remedy:
      'It is kept as it is. Programs differ in which one they play: the Chunks panel can save it out or remove it.',
  };
}

function partialFrame(
  file: WalkedFile,
  chunk: Chunk,
  { encoding, blockBytes, blockFrames }: Format,
): Problem | undefined {
  const spare = chunk.size % blockBytes;
  if (spare === 0 || encoding === 'opaque' || blockFrames > 1) return undefined;
  const offset = bodyOf(chunk).offset + chunk.size - spare;
  // Some programs count the pad byte in the size.
  if (spare === 1 && chunk.size % 2 === 0 && isSound(chunk) && file.reader.read(offset, 1)[0] === 0) return undefined;
  return {
    code: 'data-partial-frame',
    offset,
    message: `The audio ends ${counted(spare, 'byte')} into a frame of ${blockBytes}.`,
    remedy: 'Repair the file to end it on the last whole frame.',
  };
}

/** The problems found on opening, and those that only reading every sample can find. */
export function everyProblem({ file, audio, document }: Reading): readonly Problem[] {
  const isKnown = document.problems.some(({ code }) => code === NOT_NUMBERS);
  const found = !isKnown && audio.chunk && nonNumbersIn(file, audio.chunk, audio.format, Infinity);
  return found ? [...document.problems, found] : document.problems;
}

function nonNumbersIn(file: WalkedFile, chunk: Chunk, format: Format, most: number): Problem | undefined {
  if (format.encoding !== 'float' || chunk.id !== 'data') return undefined;
  const width = format.blockBytes / format.channels;
  // They are the values whose exponent, which follows the sign in the first word, is all ones.
  const [exponent, first] = [width === 4 ? 0x7f800000 : 0x7ff00000, format.bigEndian ? 0 : width - 4];
  for (const { offset, bytes } of excerptsOf(file, chunk, most)) {
    const view = viewOf(bytes);
    for (let at = 0; at + width <= bytes.length; at += width) {
      if ((view.getInt32(at + first, !format.bigEndian) & exponent) !== exponent) continue;
      const frame = Math.floor((offset + at - bodyOf(chunk).offset) / format.blockBytes);
      return {
        code: NOT_NUMBERS,
        offset: offset + at,
        message: `The audio holds samples that are not numbers (NaN or infinity), as in frame ${grouped(frame)}.`,
        remedy: 'They are kept, and measured as silence. Export to PCM or to another rate to write them as silence.',
      };
    }
  }
  return undefined;
}

function clipOf(file: WalkedFile, chunk: Chunk, format: Format, frames: number): Clip {
  return { source: file.reader.source, offset: bodyOf(chunk).offset, size: chunk.size, format, frames };
}

/** Stretches of the audio: all of it in order, or else its two ends and then the places between, ever more densely. */
function* excerptsOf(file: WalkedFile, chunk: Chunk, most: number): Generator<{ offset: number; bytes: Uint8Array }> {
  const size = most === Infinity ? 64 * EXCERPT_BYTES : EXCERPT_BYTES;
  const count = Math.ceil(chunk.size / size);
  const indices = most === Infinity ? Array(count).keys() : spreadOver(count, most);
  for (const index of indices) {
    const offset = bodyOf(chunk).offset + index * size;
    yield { offset, bytes: file.reader.read(offset, Math.min(size, chunk.size - index * size)) };
  }
}

function spreadOver(count: number, most: number): Set<number> {
  const indices = new Set(count > 0 ? [0, count - 1] : []);
  for (let parts = 2; indices.size < Math.min(count, most); parts *= 2) {
    for (let part = 1; part < parts; part += 2) indices.add(Math.floor((count * part) / parts));
  }
  return indices;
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
