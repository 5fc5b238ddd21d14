/** Level 0 stands for this, and 255 for a full-scale sine. */
export const FLOOR_DECIBELS = -120;

/** The frequency axis is the mel scale: about linear below this frequency, and logarithmic above. */
const CORNER_HERTZ = 700;

/** The frequency at a height from 0 to 1, where 1 is half the sample rate. */
export function frequencyAt(height: number, sampleRate: number): number {
  return CORNER_HERTZ * Math.expm1(height * Math.log1p(sampleRate / 2 / CORNER_HERTZ));
}

export function heightOf(hertz: number, sampleRate: number): number {
  return Math.log1p(hertz / CORNER_HERTZ) / Math.log1p(sampleRate / 2 / CORNER_HERTZ);
}
