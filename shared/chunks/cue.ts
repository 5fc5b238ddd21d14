import { countedList, fourCC, remainingBytes, struct, u32, type Decoded } from '../base/layout';
import { MAX_U32 } from '../base/limits';
import { firstIndexWhere } from '../base/numbers';
import { HEADER_BYTES } from '../riff/chunk';
import type { Format } from '../samples/format';
import type { PlainChunk } from './chunk-kind';

export const cuePoint = struct({
  id: u32,
  playOrder: u32,
  chunkId: fourCC,
  chunkStart: u32,
  blockStart: u32,
  sampleOffset: u32,
});
export type CuePoint = Decoded<typeof cuePoint>;
export const cueLayout = struct({ points: countedList(cuePoint), rest: remainingBytes });

/** A `data` or `slnt` chunk in a `wavl` list. `offset` counts from just after the list's type. */
export interface WavlPart {
  readonly id: string;
  readonly offset: number;
  readonly firstFrame: number;
}

/** How the audio is stored, which decides what a cue's fields mean. */
export interface CueGeometry {
  readonly format: Format;
  readonly parts?: readonly WavlPart[];
}

const LIST_TYPE_BYTES = 4;

function framesBefore(format: Format, bytes: number): number {
  return Math.floor(Math.max(0, bytes) / format.blockBytes) * format.blockFrames;
}

export function frameOfCue(cue: CuePoint, { format, parts }: CueGeometry): number {
  if (!parts) return (format.blockFrames > 1 ? framesBefore(format, cue.blockStart) : 0) + cue.sampleOffset;
  // Some writers count from the list's type and some from just after it; only one can land on a header.
  const part = parts[firstIndexWhere(parts, ({ offset }) => offset >= cue.chunkStart - LIST_TYPE_BYTES)];
  if (!part || part.offset > cue.chunkStart) return cue.sampleOffset;
  const intoData = part.id === 'data' ? framesBefore(format, cue.blockStart - cue.chunkStart - HEADER_BYTES) : 0;
  return part.firstFrame + intoData + cue.sampleOffset;
}

/**
 * `byBlock` splits a position in compressed audio into a block and a frame within it. Otherwise it counts from the
 * first block, which is as valid and is the only form that ffmpeg and libsndfile read.
 */
export function cueAtFrame(
  id: number,
  frame: number,
  playOrder: number,
  geometry: CueGeometry,
  byBlock: boolean,
): CuePoint {
  const { format, parts } = geometry;
  const part = parts?.[Math.max(0, firstIndexWhere(parts, ({ firstFrame }) => firstFrame > frame) - 1)];
  const within = frame - (part?.firstFrame ?? 0);
  const firstBlock = part ? part.offset + HEADER_BYTES : 0;
  const mostBlocks = (part ? part.id === 'data' : byBlock) ? (MAX_U32 - firstBlock) / format.blockBytes : 0;
  const blocks = Math.floor(Math.min(within / format.blockFrames, mostBlocks));
  return {
    id,
    playOrder,
    chunkId: part?.id ?? 'data',
    chunkStart: part?.offset ?? 0,
    blockStart: firstBlock + blocks * format.blockBytes,
    sampleOffset: within - blocks * format.blockFrames,
  };
}

/** Some writers fill in only the play-order field. Cool Edit puts the id there, which must not be taken for one. */
export function positionsAreInPlayOrder(cues: readonly CuePoint[]): boolean {
  return (
    cues.every((cue) => cue.sampleOffset === 0 && cue.blockStart === 0) &&
    cues.some((cue) => cue.playOrder !== 0 && cue.playOrder !== cue.id)
  );
}

export const cueList: PlainChunk = {
  role: 'markers',
  name: 'Markers',
  ids: ['cue '],
  dependsOn: ['rate', 'length'],
  layout: cueLayout,
  place: ['data', 'LIST/wavl'],
};
