/** Level 0 stands for this, and 255 for a full-scale sine. */
export const FLOOR_DECIBELS = -120;

/** The mel scale suits speech and birds; the linear one gives ultrasound its room. */
export const FREQUENCY_SCALES = ['mel', 'linear'] as const;
export type FrequencyScale = (typeof FREQUENCY_SCALES)[number];

/** The mel scale is about linear below this frequency, and logarithmic above. */
const CORNER_HERTZ = 700;

/** The frequency at a height from 0 to 1, where 1 is half the sample rate. */
export function frequencyAt(height: number, sampleRate: number, scale: FrequencyScale): number {
  if (scale === 'linear') return (height * sampleRate) / 2;
  return CORNER_HERTZ * Math.expm1(height * Math.log1p(sampleRate / 2 / CORNER_HERTZ));
}

export function heightOf(hertz: number, sampleRate: number, scale: FrequencyScale): number {
  if (scale === 'linear') return (2 * hertz) / sampleRate;
  return Math.log1p(hertz / CORNER_HERTZ) / Math.log1p(sampleRate / 2 / CORNER_HERTZ);
}
