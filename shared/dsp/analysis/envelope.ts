/** One pass over the audio that keeps all that detection needs, so that a threshold can move without reading again. */
import type { FrameRange } from '../../audio/spans';
import { clamp } from '../../base/numbers';

export interface Envelope {
  readonly range: FrameRange;
  readonly sampleRate: number;
  /** About a millisecond. */
  readonly hopFrames: number;
  /** The peak of each hop over all channels, as `levelStep` gives it. */
  readonly levels: Uint8Array;
  /** Every hop at which the sound rises at all suddenly, and by how many decibels. */
  readonly onsetHops: Uint32Array;
  readonly onsetRises: Float32Array;
}

/** Half decibels, with full scale at 255. */
export function levelStep(decibels: number): number {
  return clamp(Math.round(255 + 2 * decibels), 0, 255);
}
