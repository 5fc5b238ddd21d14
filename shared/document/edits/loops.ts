/** Loops are named by their place in the list, since many programs give every loop the same id. */
import { frameCount, type FrameRange } from '../../audio/spans';
import { Failure } from '../../base/errors';
import { MAX_U32 } from '../../base/limits';
import { grouped } from '../../base/wording';
import {
  isLoopOf,
  LOOP_DIRECTIONS,
  loopLength,
  type Loop,
  type LoopDirection,
  type Marker,
  type WavDocument,
} from '../../model/document';
import { setFields } from './fields';
import { checkFrames, updateMarker } from './markers';

export interface LoopChange {
  readonly range?: FrameRange;
  readonly direction?: LoopDirection;
  readonly playCount?: number;
}

export function loopRange(loop: Loop): FrameRange {
  return { start: loop.start, end: loop.start + loopLength(loop) };
}

/** A sampler maker's own type plays forward. */
export function loopDirection({ type }: Loop): LoopDirection {
  return LOOP_DIRECTIONS[type] ?? 'forward';
}

export function regionOfLoop({ markers }: WavDocument, loop: Loop): Marker | undefined {
  return markers.find((marker) => isLoopOf(loop, marker));
}

function loopAt({ loops }: WavDocument, index: number): Loop {
  const loop = loops[index];
  if (!loop) throw new Failure('invalid', `There is no loop ${index + 1}.`);
  return loop;
}

function storedEnds(document: WavDocument, { start, end }: FrameRange): Pick<Loop, 'start' | 'end'> {
  if (end <= start) throw new Failure('invalid', 'A loop must end after it starts.');
  checkFrames('position', start);
  checkFrames('position', end - 1);
  if (end > frameCount(document.audio)) throw new Failure('invalid', 'A loop must end within the audio.');
  return { start, end: end - 1 };
}

export function checkPlays(count: number, least: number): void {
  if (Number.isInteger(count) && count >= least && count <= MAX_U32) return;
  throw new Failure('invalid', `The number of plays must be a whole number from ${least} to ${grouped(MAX_U32)}.`);
}

/** Adds an endless forward loop to the end of the list. */
export function addLoop(document: WavDocument, range: FrameRange): WavDocument {
  const loop = { id: document.nextId, type: 0, ...storedEnds(document, range), fraction: 0, playCount: 0 };
  return { ...document, loops: [...document.loops, loop], nextId: document.nextId + 1 };
}

/** A loop that is also a region takes the region along. */
export function updateLoop(
  document: WavDocument,
  index: number,
  { range, direction, playCount }: LoopChange,
): WavDocument {
  const loop = loopAt(document, index);
  if (playCount !== undefined) checkPlays(playCount, 0);
  const next = {
    ...loop,
    ...(range && storedEnds(document, range)),
    type: direction ? LOOP_DIRECTIONS.indexOf(direction) : loop.type,
    playCount: playCount ?? loop.playCount,
  };
  const loops = document.loops.with(index, next);
  if (!range) return { ...document, loops };
  const region = regionOfLoop(document, loop);
  if (region)
    return { ...updateMarker(document, region.id, { position: next.start, length: loopLength(next) }), loops };
  // On the marker that happens to share its id, the loop would be read back as that marker's region.
  const collides = document.markers.some(({ id, position }) => id === next.id && position === next.start);
  if (!collides) return { ...document, loops };
  return { ...document, loops: loops.with(index, { ...next, id: document.nextId }), nextId: document.nextId + 1 };
}

/** A region that was stored only as this loop stays, with its length in an `ltxt`. */
export function removeLoop(document: WavDocument, index: number): WavDocument {
  const region = regionOfLoop(document, loopAt(document, index));
  const without = { ...document, loops: document.loops.toSpliced(index, 1) };
  return region ? updateMarker(without, region.id, { length: region.length }) : without;
}

/** `smpl` stores the tuning as a 32-bit fraction of a semitone, upward from the unity note. */
const STEPS_PER_CENT = 2 ** 32 / 100;
const MOST_CENTS = 99.99;

export function centsOf({ fields }: WavDocument): number {
  return Math.min(MOST_CENTS, Number((Number(fields['smpl.pitchFraction'] ?? 0) / STEPS_PER_CENT).toFixed(2)));
}

export function setCents(document: WavDocument, cents: number): WavDocument {
  if (!(cents >= 0 && cents <= MOST_CENTS)) {
    throw new Failure(
      'invalid',
      `The tuning must be from 0 to ${MOST_CENTS} cents; for a flat sound, take the note below.`,
    );
  }
  return setFields(document, { 'smpl.pitchFraction': String(Math.round(cents * STEPS_PER_CENT)) });
}
