/** The filter of both resamplers: a Kaiser-windowed sinc. Time is in frames of the lower rate, frequency in that rate. */
import type { Workspace } from '../kernels/workspace';

export interface Filter {
  /** Twice the frequency that it passes at half its level. */
  readonly bandwidth: number;
  /** The filter reaches this far to either side, and is symmetric, so it delays nothing. */
  readonly reach: number;
}

const PASSES_UP_TO = 0.45;
const STOPS_FROM = 0.5;

export const LOW_PASS: Filter = { bandwidth: PASSES_UP_TO + STOPS_FROM, reach: 100 };

/** For audio that fills at most half of its band, where a tenth of the length rejects images as well. */
export const SHORT_FILTER: Filter = { bandwidth: 1, reach: LOW_PASS.reach / 10 };

/** Of `LOW_PASS`, until the workspace is reset. */
export function frequencyResponse(workspace: Workspace): (frequency: number) => number {
  const { windowedSinc, sumOfCosines } = workspace.kernels;
  const { bandwidth, reach } = LOW_PASS;
  const taps = workspace.keep(
    Float64Array.from({ length: reach }, (_, time) => windowedSinc(time, bandwidth, reach) * (time === 0 ? 1 : 2)),
  );
  return (frequency) => {
    if (frequency <= PASSES_UP_TO) return 1;
    return frequency >= STOPS_FROM ? 0 : sumOfCosines(taps, reach, Math.cos(2 * Math.PI * frequency));
  };
}
