import { Failure } from '../../base/errors';
import { decode, fourCCAt, NO_BYTES } from '../../base/layout';
import { enforceLimit } from '../../base/limits';
import type { ListedMarker } from '../../model/document';
import { createFormat } from '../../samples/codecs';
import { USUAL_MASKS, type Format } from '../../samples/format';
import {
  BLOCK,
  BLOCK_HEADER_BYTES,
  CARRIED_WAV,
  cueSheetLayout,
  FLAC_MAGIC,
  readBlockHeader,
  readStreamInfo,
  STREAM_INFO_BYTES,
  type StreamInfo,
} from '../flac-blocks';
import { CHANNEL_MASK_COMMENT, readComments, type Comment } from '../vorbis-comments';
import { readAiffMetadata } from './aiff';
import { carriedChunks, carriedFormat, carriedShell } from './carried';
import { foundInComments } from './comments';
import { decodeFlacFrame, MOST_BLOCK_FRAMES, SLACK_BYTES } from './flac-frame';
import { tagsAround } from './id3-tags';
import type { Found, Input, Reader } from './reader';
import { readParts, reportLostTail, type Part } from './stored-parts';

/** Twice what eight channels of the longest block take without compression. */
const MOST_FRAME_BYTES = 2 ** 22;
const NO_BLOCK_TYPE = 127;

/** The bodies of the metadata blocks by type, and where the frames start. */
function readBlocks(input: Input): { blocksOf: (type: number) => Uint8Array[]; end: number } {
  const { file, start } = input;
  const parts: Part[] = [];
  let end = start + FLAC_MAGIC.length;
  for (let isDone = false; !isDone;) {
    const { type, size, isLast } = readBlockHeader(file.read(end, BLOCK_HEADER_BYTES));
    const offset = end + BLOCK_HEADER_BYTES;
    if (type === NO_BLOCK_TYPE) break;
    if (offset + size > file.size || (type === BLOCK.streamInfo && parts.length > 0)) {
      reportLostTail(input, end);
      break;
    }
    enforceLimit('chunks', parts.push({ id: String(type), offset, size: type === BLOCK.padding ? 0 : size }));
    [end, isDone] = [offset + size, isLast];
  }
  const blocks = readParts(file, parts);
  return { end, blocksOf: (type) => blocks.filter(({ id }) => id === String(type)).map(({ body }) => body) };
}

function formatOf({ channels, sampleRate, bits }: StreamInfo, comments: readonly Comment[]): Format {
  const stated = Number(new Map(comments).get(CHANNEL_MASK_COMMENT));
  const channelMask = stated >= 0 ? stated >>> 0 : USUAL_MASKS[channels];
  return createFormat({ encoding: 'pcm', bits, channels, sampleRate, channelMask });
}

/** Each frame says where it belongs, so what follows damage stays on time. */
function decodeFrames({ file, audio, reached }: Input, info: StreamInfo, start: number, end: number): void {
  const planes = Array.from({ length: info.channels }, () => new Float64Array(MOST_BLOCK_FRAMES));
  const buffer = new Uint8Array(Math.min(2 * MOST_FRAME_BYTES, Math.max(0, end - start)) + SLACK_BYTES);
  let window = NO_BYTES;
  let [windowStart, windowEnd, soundEnd] = [start, start, start];
  // A stream that was cut from a longer one does not count from zero.
  let next: number | undefined;
  for (let at = start; at < end;) {
    if (windowEnd < Math.min(end, at + MOST_FRAME_BYTES)) {
      [windowStart, windowEnd] = [at, Math.min(end, at + buffer.length - SLACK_BYTES)];
      window = buffer.subarray(0, windowEnd - at + SLACK_BYTES);
      file.sources.readInto(file.source, at, window.subarray(0, -SLACK_BYTES));
    }
    const frame = decodeFlacFrame(window, at - windowStart, info, planes);
    if (!frame) {
      at++;
      continue;
    }
    const missing = frame.position - (next ?? (at > start ? 0 : frame.position));
    if (missing > 0 && (at > soundEnd || info.frames > 0)) audio.addSilence(audio.reportGap(soundEnd, missing));
    audio.addPlanes(planes, 0, frame.frames, 2 ** (32 - info.bits));
    next = frame.position + frame.frames;
    reached((at = soundEnd = windowStart + frame.end));
  }
  if (info.frames > 0 ? audio.frames < info.frames : soundEnd < end) audio.reportCut(soundEnd, info.frames);
}

/** A cue sheet is exact but has no names, so a chapter within a millisecond of a track lends it its own. */
function withCueSheet(chapters: readonly ListedMarker[], block: Uint8Array, sampleRate: number): ListedMarker[] {
  const markers = [...chapters];
  for (const { offset, number, indexes } of decode(cueSheetLayout, block, true).tracks) {
    const first = indexes.find((index) => index.number === 1) ?? indexes[0];
    if (!first) continue;
    const position = Number(offset + first.offset);
    const index = chapters.findIndex((chapter) => Math.abs(chapter.position - position) <= sampleRate / 1000);
    if (index >= 0) markers[index] = { ...chapters[index]!, position };
    else markers.push({ position, length: 0, label: `Track ${number}`, note: '' });
  }
  return markers;
}

export const flac: Reader = {
  name: 'FLAC',
  recognises: (file, start) => fourCCAt(file.read(start, 4), 0) === FLAC_MAGIC,
  read(input): Found {
    const { file, text, audio } = input;
    const { blocksOf, end } = readBlocks(input);
    const [stored = NO_BYTES] = blocksOf(BLOCK.streamInfo);
    const info = readStreamInfo(stored);
    if (stored.length < STREAM_INFO_BYTES || info.sampleRate === 0)
      throw new Failure('unsupported', 'This FLAC file does not say what format its audio has.');
    const comments = blocksOf(BLOCK.comments).flatMap((block) => readComments(block, text));
    const carriedAs = (id: string): Uint8Array[] =>
      blocksOf(BLOCK.application).flatMap((block) => (fourCCAt(block, 0) === id ? [block.subarray(4)] : []));
    const wav = carriedAs(CARRIED_WAV);
    const ownFormat = carriedFormat(wav, info);
    const tags = tagsAround(input);
    audio.format = ownFormat ?? formatOf(info, comments);
    decodeFrames(input, info, end, Math.min(file.size, tags.audioEnd));

    const own = foundInComments(comments, { ...info, frames: audio.frames }, blocksOf(BLOCK.picture));
    const shell = ownFormat && carriedShell(wav, audio.size);
    if (shell) return { ...own, shell };
    const fromAiff = readAiffMetadata(carriedChunks(carriedAs('aiff'), true), text);
    const chapters = own.markers!.length > 0 ? own.markers! : fromAiff.markers!;
    return {
      ...own,
      markers: withCueSheet(chapters, blocksOf(BLOCK.cueSheet)[0] ?? NO_BYTES, info.sampleRate),
      loops: own.loops!.length > 0 ? own.loops : fromAiff.loops,
      fields: { ...fromAiff.fields, ...own.fields },
      chunks: [
        ...carriedChunks(wav, false).filter(({ id }) => ownFormat || id !== 'fmt '),
        ...fromAiff.chunks!,
        ...tags.chunks,
      ],
    };
  },
};
