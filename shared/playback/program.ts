/** What the player plays: ranges of the audio, one after another without a gap. */
import type { FrameRange } from '../audio/spans';
import { sumOf } from '../base/numbers';
import type { LoopDirection } from '../model/document';

export interface Pass extends FrameRange {
  /** How often it plays: once if absent, and for ever if 0. Alternating, each way counts as one. */
  readonly times?: number;
  readonly direction?: LoopDirection;
}

export type Program = readonly Pass[];

/** Frames that follow one another in the audio: `frames` of them from `frame`, upward or downward. */
export interface Run {
  readonly frame: number;
  readonly frames: number;
  readonly backward: boolean;
}

function lengthOfPass({ start, end, times = 1 }: Pass): number {
  return end > start ? (end - start) * (times || Infinity) : 0;
}

export function programLength(program: Program): number {
  return sumOf(program, lengthOfPass);
}

/** What plays once `played` frames have gone by, up to the next jump; `undefined` at the end. */
export function runAt(program: Program, played: number): Run | undefined {
  for (const pass of program) {
    if (played >= lengthOfPass(pass)) {
      played -= lengthOfPass(pass);
      continue;
    }
    const length = pass.end - pass.start;
    const within = played % length;
    const backward =
      pass.direction === 'backward' || (pass.direction === 'alternating' && Math.floor(played / length) % 2 === 1);
    return { frame: backward ? pass.end - 1 - within : pass.start + within, frames: length - within, backward };
  }
  return undefined;
}
