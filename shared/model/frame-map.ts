/** A cut, a paste, a trim or a change of rate is a mapping of frames. Everything that holds a position follows one. */
import type { FrameRange } from '../audio/spans';
import { firstIndexWhere } from '../base/numbers';

/** Old frames `start` to `end` survive, and begin at `to` before any change of rate. */
export interface KeptRange extends FrameRange {
  readonly to: number;
}

/** The old frames, cut at every edge of a kept range. */
interface Stretches {
  /** In order. Stretch n runs from edge n to edge n + 1. */
  readonly edges: readonly number[];
  /** For each stretch, the index of the first kept range that holds it; infinity if none does. */
  readonly holders: readonly number[];
}

function stretchesOf(kept: readonly KeptRange[]): Stretches {
  const edges = [...new Set(kept.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const holders = edges.map(() => Infinity);
  // A playlist may keep the same frames many times. Each stretch points on towards the next that has no holder yet.
  const onward = edges.map((_, stretch) => stretch);
  const firstFree = (stretch: number): number => {
    while (onward[stretch] !== stretch) stretch = onward[stretch] = onward[onward[stretch]!]!;
    return stretch;
  };
  kept.forEach(({ start, end }, index) => {
    const first = firstIndexWhere(edges, (edge) => edge >= start);
    for (let stretch = firstFree(first); edges[stretch]! < end; stretch = firstFree(stretch)) {
      holders[stretch] = index;
      onward[stretch] = stretch + 1;
    }
  });
  return { edges, holders };
}

export class FrameMap {
  private stretches?: Stretches;

  /** `kept` is in the new order. An `end` of infinity carries along what lies at or past the end of the audio. */
  constructor(
    private readonly kept: readonly KeptRange[],
    private readonly fromRate = 1,
    private readonly toRate = 1,
  ) {}

  static readonly identity = new FrameMap([{ start: 0, end: Infinity, to: 0 }]);

  /** Replaces a range with `insertedFrames` new ones: a deletion, an insertion or a paste. */
  static splice({ start, end }: FrameRange, insertedFrames: number): FrameMap {
    return new FrameMap([
      { start: 0, end: start, to: 0 },
      { start: end, end: Infinity, to: start + insertedFrames },
    ]);
  }

  /** Keeps these ranges of audio `frames` long, one after another: a trim, or a playlist. */
  static keeping(ranges: readonly FrameRange[], frames: number): FrameMap {
    let to = 0;
    const kept = ranges.map(({ start, end }) => {
      to += end - start;
      return { start, end: end >= frames && ranges.length === 1 ? Infinity : end, to: to - (end - start) };
    });
    return new FrameMap(kept);
  }

  atRate(fromRate: number, toRate: number): FrameMap {
    return new FrameMap(this.kept, fromRate, toRate);
  }

  scale(frames: number): number {
    return Math.round((frames * this.toRate) / this.fromRate);
  }

  /** Where a frame is now, or `undefined` if it is gone. A frame that is kept twice goes to its first place. */
  point(frame: number): number | undefined {
    const kept = this.kept[this.indexOf(frame)];
    return kept && this.scale(kept.to + frame - kept.start);
  }

  /**
   * What is left of a range. Its ends are scaled so that neighbours go on touching; `exactLength` scales its length
   * instead, which keeps a loop in tune.
   */
  range({ start, end }: FrameRange, exactLength = false): FrameRange | undefined {
    const overlaps = (kept: KeptRange): boolean => Math.max(start, kept.start) < Math.min(end, kept.end);
    let index = start < end ? this.indexOf(start, end) : Infinity;
    const first = this.kept[index];
    if (!first) return undefined;
    let last = first;
    for (let next = this.kept[++index]; next && next.start >= last.end && overlaps(next); next = this.kept[++index])
      last = next;
    const from = first.to + Math.max(start, first.start) - first.start;
    const to = last.to + Math.min(end, last.end) - last.start;
    const newStart = this.scale(from);
    return {
      start: newStart,
      end: Math.max(newStart + 1, exactLength ? newStart + this.scale(to - from) : this.scale(to)),
    };
  }

  /** How many old frames later the audio now starts, judging by the first sound that is kept. */
  get lead(): number {
    const first = this.kept.find(({ start, end }) => end > start);
    return first ? first.start - first.to : 0;
  }

  /** Whether any sound has another place than before, a change of rate apart. */
  get movesSound(): boolean {
    return this.kept.some(({ start, end, to }) => end > start && start !== to);
  }

  /** Whether every sound has moved by a whole number of such steps. */
  movesInStepsOf(frames: number): boolean {
    return this.kept.every(({ start, end, to }) => end <= start || (start - to) % frames === 0);
  }

  /** The new time of the first frame, in frames since midnight, such that the first kept sound stays at its time. */
  timeReference(frames: number): number {
    return this.scale(Math.max(0, frames + this.lead));
  }

  /** The first kept range that holds `frame`, or else the first that holds any frame from there to `end`. */
  private indexOf(frame: number, end = frame): number {
    const { edges, holders } = (this.stretches ??= stretchesOf(this.kept));
    let next = firstIndexWhere(edges, (edge) => edge > frame);
    let index = holders[next - 1] ?? Infinity;
    if (index < Infinity) return index;
    for (; next < edges.length && edges[next]! < end; next++) index = Math.min(index, holders[next]!);
    return index;
  }
}
