/** A loop joins well where the sound around its end is the same as the sound around its start. */
import { readExcerpt, type Recording } from '../../audio/recording';
import { frameCount, type FrameRange } from '../../audio/spans';
import type { LoopDirection } from '../../model/document';
import type { Sources } from '../../riff/source';

export interface LoopPoints extends FrameRange {
  /** From 0 to 1, where 1 is a join that cannot be told from the unbroken sound. */
  readonly match: number;
}

export interface LoopAdvice {
  /** Of the loop as it is. */
  readonly match: number;
  /** The best first. */
  readonly suggestions: readonly LoopPoints[];
}

const SUGGESTIONS = 6;
const OTHER_STARTS = 3;
const SEARCH_SECONDS = 0.1;
const MOST_SEARCH_FRAMES = 20_000;
const COMPARED_CHANNELS = 8;
/** Frames compared on each side of a point, and the fewest that say anything where the audio ends sooner. */
const REACH = 256;
const LEAST_COMPARED = 32;
/** By distance from the join: a difference is heard most where it makes a step. */
const WEIGHTS = Float64Array.from({ length: REACH + 1 }, (_, distance) => (1 - distance / (REACH + 1)) ** 2);

/** The audio around one end of the loop. */
class Surroundings {
  readonly samples: Float64Array;
  readonly channels: number;
  readonly frames: number;
  /** The frames that this end may move to. */
  readonly candidates: number[];
  private readonly first: number;

  constructor(sources: Sources, recording: Recording, centre: number, radius: number) {
    this.channels = recording.format.channels;
    this.frames = frameCount(recording.audio);
    this.first = centre - radius - REACH - 1;
    this.samples = readExcerpt(sources, recording, this.first, 2 * (centre - this.first) + 1);
    const all = Array.from({ length: 2 * radius + 1 }, (_, index) => centre - radius + index);
    this.candidates = all.filter((frame) => frame >= 0 && frame <= this.frames);
  }

  indexOf(frame: number): number {
    return (frame - this.first) * this.channels;
  }

  risesThroughZeroAt(frame: number): boolean {
    return this.samples[this.indexOf(frame - 1)]! < 0 && this.samples[this.indexOf(frame)]! >= 0;
  }
}

/** Compares the sound around two frames; with a `step` of -1, the second is read backward. */
function likeness(one: Surroundings, at: number, other: Surroundings, otherAt: number, step: 1 | -1): number {
  const { channels, frames, samples } = one;
  const before = Math.min(REACH, at, step > 0 ? otherAt : frames - 1 - otherAt);
  const after = Math.min(REACH, frames - 1 - at, step > 0 ? frames - 1 - otherAt : otherAt);
  if (before + after < LEAST_COMPARED) return 0;
  const others = other.samples;
  let product = 0;
  let energy = 0;
  for (let channel = 0; channel < Math.min(channels, COMPARED_CHANNELS); channel++) {
    const index = one.indexOf(at) + channel;
    const otherIndex = other.indexOf(otherAt) + channel;
    for (let offset = -before; offset <= after; offset++) {
      const weight = WEIGHTS[Math.abs(offset)]!;
      const a = samples[index + offset * channels]!;
      const b = others[otherIndex + offset * step * channels]!;
      product += weight * a * b;
      energy += weight * (a * a + b * b);
    }
  }
  // In single precision, joins that are equally good tie, and the nearest wins.
  return energy === 0 ? 1 : Math.fround(Math.max(0, (2 * product) / energy));
}

/** The frames that match better than their neighbours, the best first, and of equals the nearest to `centre`. */
function bestFrames(
  frames: readonly number[],
  centre: number,
  matchAt: (frame: number) => number,
): { frame: number; match: number }[] {
  const scored = frames.map((frame) => ({ frame, match: matchAt(frame) }));
  return scored
    .filter(({ match }, index) => match > (scored[index - 1]?.match ?? 0) && match >= (scored[index + 1]?.match ?? 0))
    .sort((a, b) => b.match - a.match || Math.abs(a.frame - centre) - Math.abs(b.frame - centre))
    .slice(0, SUGGESTIONS);
}

/** Tries the loop's own start and the zero crossings nearest to it, each with every end. */
function adviseOnJump(head: Surroundings, tail: Surroundings, loop: FrameRange): LoopAdvice {
  const crossings = head.candidates
    .filter((frame) => frame !== loop.start && head.risesThroughZeroAt(frame))
    .sort((a, b) => Math.abs(a - loop.start) - Math.abs(b - loop.start));
  const ranked = [loop.start, ...crossings.slice(0, OTHER_STARTS)]
    .flatMap((start) =>
      bestFrames(tail.candidates, loop.end, (end) => likeness(head, start, tail, end, 1)).map(({ frame, match }) => ({
        start,
        end: frame,
        match,
      })),
    )
    .sort((a, b) => b.match - a.match);
  // The same length from a nearby start sounds the same.
  const isFirstOfItsLength = (points: LoopPoints): boolean =>
    ranked.find(({ start, end }) => end - start === points.end - points.start) === points;
  return {
    match: likeness(head, loop.start, tail, loop.end, 1),
    suggestions: ranked.filter(isFirstOfItsLength).slice(0, SUGGESTIONS),
  };
}

/** An alternating loop never jumps. It turns well where the sound is its own mirror image. */
function adviseOnTurns(head: Surroundings, tail: Surroundings, loop: FrameRange): LoopAdvice {
  const atStart = (start: number): number => likeness(head, start, head, start, -1);
  const atEnd = (end: number): number => likeness(tail, end - 1, tail, end - 1, -1);
  const starts = bestFrames(head.candidates, loop.start, atStart);
  const ends = bestFrames(tail.candidates, loop.end, atEnd);
  const pairs = starts.flatMap((start) =>
    ends.map((end) => ({ start: start.frame, end: end.frame, match: Math.min(start.match, end.match) })),
  );
  return {
    match: Math.min(atStart(loop.start), atEnd(loop.end)),
    suggestions: pairs.sort((a, b) => b.match - a.match).slice(0, SUGGESTIONS),
  };
}

/** Rates a loop, and searches near its ends for better ones. */
export function adviseOnLoop(
  sources: Sources,
  recording: Recording,
  loop: FrameRange,
  direction: LoopDirection,
): LoopAdvice {
  const radius = Math.floor(
    Math.min(recording.format.sampleRate * SEARCH_SECONDS, MOST_SEARCH_FRAMES, (loop.end - loop.start) / 4),
  );
  const head = new Surroundings(sources, recording, loop.start, radius);
  const tail = new Surroundings(sources, recording, loop.end, radius);
  return (direction === 'alternating' ? adviseOnTurns : adviseOnJump)(head, tail, loop);
}
