/** The highest level between the samples as well as on them, by four times oversampling (ITU-R BS.1770, annex 2). */
import { sumOf } from '../../base/numbers';

/** The filters reach this many frames to either side. */
export const HALF_TAPS = 12;

/** A Hann-windowed sinc. */
function tap(distance: number): number {
  const angle = Math.PI * distance;
  return (Math.sin(angle) / angle) * Math.cos(angle / (2 * HALF_TAPS)) ** 2;
}

// The filters for a quarter and three quarters of the way mirror each other, so they share an even and an odd part.
const OUTWARD = Array.from({ length: HALF_TAPS }, (_, index) => ({
  halfway: tap(index + 0.5),
  even: (tap(index + 0.25) + tap(index + 0.75)) / 2,
  odd: (tap(index + 0.25) - tap(index + 0.75)) / 2,
}));

export const TAPS = Float32Array.from(OUTWARD.flatMap(({ halfway, even, odd }) => [halfway, even, odd]));

/** No point can exceed the samples around it by more than this, so quieter stretches need no filtering. */
export const MOST_OVERSHOOT = 2 * sumOf(OUTWARD, ({ halfway, even }) => Math.max(Math.abs(halfway), Math.abs(even)));
