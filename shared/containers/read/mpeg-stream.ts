/** Finds and decodes the MPEG audio frames in a range of a file: of an MP3, or of a WAV's `data`. */
import { sumOf } from '../../base/numbers';
import { ID3_HEADER_BYTES, id3Size } from '../../riff/id3-size';
import type { SourceReader } from '../../riff/source';
import { fromLatin1 } from '../../text/bytes';
import { FRAME_HEADER_BYTES, readFrameHeader, type FrameHeader, type InfoFrame } from '../mpeg';
import { lossyFormat } from './decoded-audio';
import { ID3V1_BYTES } from './id3-tags';
import type { Input } from './reader';

export interface Frame extends FrameHeader {
  readonly offset: number;
}

interface Gap {
  readonly offset: number;
  readonly skipped: number;
}

/** Two bytes in a few thousand look like a header, so one counts only with this many more behind it. */
const WITNESSES = 3;
const SEARCH_BYTES = 2 ** 14;
const HAS_NO_CHECKSUM = 1;

function frameAt(file: SourceReader, offset: number, like?: FrameHeader): Frame | undefined {
  const header = readFrameHeader(file.read(offset, FRAME_HEADER_BYTES));
  const fits = header && (!like || (header.layer === like.layer && header.sampleRate === like.sampleRate));
  return fits ? { ...header, offset } : undefined;
}

function isWitnessed(file: SourceReader, first: Frame, end: number): boolean {
  let at = first.offset + first.size;
  for (let seen = 0; seen < WITNESSES; seen++) {
    if (at + FRAME_HEADER_BYTES > end) return seen > 0 || at === end;
    const next = frameAt(file, at, first);
    if (!next) return false;
    at += next.size;
  }
  return true;
}

/** The first frame that starts from `from` up to `before`, in audio that goes on to `end`. */
export function findFrame(
  file: SourceReader,
  { from, end, before = end }: { from: number; end: number; before?: number },
  like?: FrameHeader,
): Frame | undefined {
  for (let start = from; start < Math.min(before, end); start += SEARCH_BYTES) {
    const bytes = file.read(start, Math.min(SEARCH_BYTES, end - start));
    for (let at = bytes.indexOf(0xff); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
      const frame = frameAt(file, start + at, like);
      if (frame && isWitnessed(file, frame, end)) return frame;
    }
  }
  return undefined;
}

/** Files that were joined end to end have tags in the middle. */
function tagBytesAt(file: SourceReader, offset: number): number {
  const head = file.read(offset, ID3_HEADER_BYTES);
  return fromLatin1(head).startsWith('TAG') ? ID3V1_BYTES : id3Size(head);
}

function* walk(file: SourceReader, like: FrameHeader, start: number, end: number): Generator<Frame | Gap> {
  for (let at = start; at < end;) {
    const frame = frameAt(file, at, like);
    if (frame && at + frame.size <= end) {
      yield frame;
      at += frame.size;
    } else if (tagBytesAt(file, at) > 0) at += tagBytesAt(file, at);
    else {
      const next = findFrame(file, { from: at + 1, end }, like)?.offset ?? end;
      yield { offset: at, skipped: next - at };
      at = next;
    }
  }
}

/** Frames do not say where they belong, so a gap's length is its share of those that are missing, or else a guess. */
function survey(file: SourceReader, like: FrameHeader, start: number, end: number, stated: InfoFrame): number {
  let [count, bytes] = [0, 0];
  const gaps: Gap[] = [];
  for (const item of walk(file, like, start, end)) {
    if ('size' in item) [count, bytes] = [count + 1, bytes + item.size];
    else if (item.offset + item.skipped < end) gaps.push(item);
  }
  const skipped = sumOf(gaps, (gap) => gap.skipped);
  const isWhole = stated.count !== undefined && stated.count >= count && end - start + like.size >= (stated.size ?? 0);
  return isWhole ? (stated.count! - count) / skipped : count / bytes;
}

export interface MpegStream {
  /** The first frame, which gives the format. */
  readonly like: Frame;
  readonly start: number;
  readonly end: number;
  readonly stated?: InfoFrame;
  /** The sample frames to drop at the start. */
  readonly lead?: number;
}

/** Returns how many frames there were, with those that stand in for lost ones. */
export async function decodeMpeg(
  input: Input,
  { like, start, end, stated = {}, lead = 0 }: MpegStream,
): Promise<number> {
  const { file, audio, decoders, reached } = input;
  audio.format = lossyFormat(like.channels, like.sampleRate);
  const decode = audio.wantsSamples ? await decoders.mpeg() : () => [];
  const silentFrame = new Uint8Array(like.size);
  silentFrame.set(file.read(like.offset, FRAME_HEADER_BYTES));
  silentFrame[1]! |= HAS_NO_CHECKSUM;

  // The decoder makes its own rules for a first frame, and holds back a last one, so silent ones go on both sides.
  let toDrop = like.frames + lead;
  let count = -1;
  const feed = (frame: Uint8Array): void => {
    const planes = decode(frame).slice(0, like.channels);
    const frames = planes[0]?.length ?? (audio.wantsSamples ? 0 : like.frames);
    const dropped = Math.min(toDrop, frames);
    audio.addPlanes(planes, dropped, frames);
    toDrop -= dropped;
    count++;
  };
  feed(silentFrame);
  let framesPerSkippedByte: number | undefined;
  for (const item of walk(file, like, start, end)) {
    if ('size' in item) feed(file.read(item.offset, item.size));
    else if (item.offset + item.skipped < end) {
      framesPerSkippedByte ??= survey(file, like, start, end, stated);
      const lost = audio.reportGap(item.offset, Math.round(item.skipped * framesPerSkippedByte) * like.frames);
      for (let filled = 0; filled < lost; filled += like.frames) feed(silentFrame);
    } else if (!stated.count && (frameAt(file, item.offset, like) || isNoise(file, item))) audio.reportCut(item.offset);
    reached(item.offset);
  }
  const frames = count * like.frames - lead;
  feed(silentFrame);
  audio.addSilence(frames - audio.frames);
  audio.endAt(frames);
  return count - 1;
}

/** A few stray bytes after the last frame are common, and lose nothing. */
function isNoise(file: SourceReader, { offset, skipped }: Gap): boolean {
  return skipped >= SEARCH_BYTES / 4 && file.read(offset, SEARCH_BYTES / 4).some((byte) => byte !== 0);
}
