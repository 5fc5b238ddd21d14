/** The filter of both resamplers: a Kaiser-windowed sinc. Time is in frames of the lower rate, frequency in that rate. */

/** The filter reaches this far to either side, and is symmetric, so it delays nothing. */
export const REACH = 100;

const PASSES_UP_TO = 0.45;
const STOPS_FROM = 0.5;
/** For 150 dB. */
const KAISER_BETA = 15.6;

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * 1e-17; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

const WINDOW_PEAK = besselI0(KAISER_BETA);

/** A filter as the direct resampler takes it. */
export interface Filter {
  readonly reach: number;
  impulseAt(time: number): number;
}

export function impulseAt(time: number): number {
  return windowedSinc(time, PASSES_UP_TO + STOPS_FROM, REACH);
}

/** For audio that fills at most half of its band, where a tenth of the length rejects images as well. */
export const SHORT_FILTER: Filter = { reach: REACH / 10, impulseAt: (time) => windowedSinc(time, 1, REACH / 10) };

function windowedSinc(time: number, bandwidth: number, reach: number): number {
  if (Math.abs(time) >= reach) return 0;
  const sinc = time === 0 ? bandwidth : Math.sin(Math.PI * bandwidth * time) / (Math.PI * time);
  return (sinc * besselI0(KAISER_BETA * Math.sqrt(1 - (time / reach) ** 2))) / WINDOW_PEAK;
}

export function frequencyResponse(): (frequency: number) => number {
  const taps = Array.from({ length: REACH }, (_, time) => impulseAt(time) * (time === 0 ? 1 : 2));
  return (frequency) => {
    if (frequency <= PASSES_UP_TO) return 1;
    if (frequency >= STOPS_FROM) return 0;
    // Clenshaw's sum of the cosines needs only the first.
    const cosine = Math.cos(2 * Math.PI * frequency);
    let sum = 0;
    let earlier = 0;
    for (let time = REACH - 1; time >= 0; time--) {
      const next = taps[time]! + 2 * cosine * sum - earlier;
      earlier = sum;
      sum = next;
    }
    return sum - cosine * earlier;
  };
}
