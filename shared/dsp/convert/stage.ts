import type { Address, SampleSize } from '../kernels/kernel-table';
import type { Workspace } from '../kernels/workspace';

/** Smaller blocks suit the cache better, but run the code around the kernels often enough for V8 to spend time on it. */
export const BLOCK_SAMPLES = 2 ** 17;

/** What every stage of one conversion shares. */
export interface Line {
  readonly workspace: Workspace;
  readonly size: SampleSize;
  /** How many samples a stage handles at a time. It changes the speed, never the result. */
  readonly blockSamples: number;
}

/** A step of a conversion. Any range may be asked for, in any order, and always has the same samples. */
export interface Stage {
  readonly channels: number;
  /** Puts interleaved frames at `output`. The audio has silence before and after it. */
  read(start: number, frames: number, output: Address): void;
}

export function blockFramesOf({ blockSamples }: Line, channels: number): number {
  return Math.ceil(blockSamples / channels);
}
