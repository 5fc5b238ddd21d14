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

export function impulseAt(time: number): number {
  if (Math.abs(time) >= REACH) return 0;
  const bandwidth = PASSES_UP_TO + STOPS_FROM;
  const sinc = time === 0 ? bandwidth : Math.sin(Math.PI * bandwidth * time) / (Math.PI * time);
  return (sinc * besselI0(KAISER_BETA * Math.sqrt(1 - (time / REACH) ** 2))) / WINDOW_PEAK;
}

export function frequencyResponse(): (frequency: number) => number {
  const taps = Array.from({ length: REACH }, (_, time) => impulseAt(time) * (time === 0 ? 1 : 2));
  return (frequency) => {
    if (frequency <= PASSES_UP_TO) return 1;
    if (frequency >= STOPS_FROM) return 0;
    return taps.reduce((sum, tap, time) => sum + tap * Math.cos(2 * Math.PI * frequency * time), 0);
  };
}
