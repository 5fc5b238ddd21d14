/** Designs the resamplers' filter. In JavaScript these loops start V8's optimiser, which takes longer than they do. */

/** For 150 dB. */
const KAISER_BETA = 15.6;

function besselI0(x: f64): f64 {
  let sum = 1.0;
  for (let k = 1.0, term = 1.0; term > sum * 1e-17; k++) sum += term *= (x / (2 * k)) * (x / (2 * k));
  return sum;
}

const WINDOW_PEAK = besselI0(KAISER_BETA);

export function windowedSinc(time: f64, bandwidth: f64, reach: f64): f64 {
  if (abs(time) >= reach) return 0;
  const sinc = time === 0 ? bandwidth : Math.sin(Math.PI * bandwidth * time) / (Math.PI * time);
  return (sinc * besselI0(KAISER_BETA * sqrt(1 - (time / reach) * (time / reach)))) / WINDOW_PEAK;
}

/** By Clenshaw's method, which needs only the first of the cosines. */
export function sumOfCosines(weights: usize, count: i32, cosine: f64): f64 {
  let sum = 0.0;
  let earlier = 0.0;
  for (let index = count - 1; index >= 0; index--) {
    const next = load<f64>(weights + index * 8) + 2 * cosine * sum - earlier;
    earlier = sum;
    sum = next;
  }
  return sum - cosine * earlier;
}
