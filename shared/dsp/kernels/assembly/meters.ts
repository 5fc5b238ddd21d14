/** Measurements of float32 frames. A filter runs on two channels at once, in double precision. */
import { pinned } from './lanes';

const HALF_TAPS = 12;
/** Samples whose neighbourhood is looked at together, to see whether they need filtering. */
const RUN_BYTES = 1024;

// @inline
function highestLane(lanes: v128): f32 {
  const two = f32x4.pmax(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(two, v128.shuffle<i32>(two, two, 1, 0, 3, 2)), 0);
}

/** Reads nothing past `end`. */
// @inline
function peakOf(at: usize, end: usize): f32 {
  if (end - at < 32) {
    let peak: f32 = 0;
    for (; at < end; at += 4) peak = max(peak, abs(load<f32>(at)));
    return peak;
  }
  let one = f32x4.abs(v128.load(end - 32));
  let other = f32x4.abs(v128.load(end - 16));
  for (; at + 32 < end; at += 32) {
    one = f32x4.pmax(one, f32x4.abs(v128.load(at)));
    other = f32x4.pmax(other, f32x4.abs(v128.load(at, 16)));
  }
  return highestLane(f32x4.pmax(one, other));
}

export function hopPeaks(samples: usize, hops: i32, hopSamples: i32, peaks: usize): void {
  for (const end = peaks + hops * 4; peaks < end; peaks += 4, samples += hopSamples * 4)
    store<f32>(peaks, peakOf(samples, samples + hopSamples * 4));
}

export function levelSteps(peaks: usize, count: i32, steps: usize): void {
  const STEPS_PER_OCTAVE = 40 * (Math.LN2 / Math.LN10);
  for (const end = steps + count; steps < end; steps++, peaks += 4)
    store<u8>(steps, <u8>min(max(255.5 + STEPS_PER_OCTAVE * Math.log2(load<f32>(peaks)), 0), 255));
}

/** The three points before each of eight samples. The outer two filters mirror each other, so share their halves. */
// @inline
function peakBefore(right: usize, frameSize: usize, taps: usize): v128 {
  let left = right - frameSize;
  let halfway = f32x4.splat(0);
  let even = halfway;
  let odd = halfway;
  let nextHalfway = halfway;
  let nextEven = halfway;
  let nextOdd = halfway;
  for (const end = taps + HALF_TAPS * 12; taps < end; taps += 12, left -= frameSize, right += frameSize) {
    const halfwayTap = v128.load32_splat(taps);
    const evenTap = v128.load32_splat(taps, 4);
    const oddTap = v128.load32_splat(taps, 8);
    const sum = f32x4.add(v128.load(left), v128.load(right));
    halfway = f32x4.add(halfway, f32x4.mul(sum, halfwayTap));
    even = f32x4.add(even, f32x4.mul(sum, evenTap));
    odd = f32x4.add(odd, f32x4.mul(f32x4.sub(v128.load(left), v128.load(right)), oddTap));
    const nextSum = f32x4.add(v128.load(left, 16), v128.load(right, 16));
    nextHalfway = f32x4.add(nextHalfway, f32x4.mul(nextSum, halfwayTap));
    nextEven = f32x4.add(nextEven, f32x4.mul(nextSum, evenTap));
    nextOdd = f32x4.add(nextOdd, f32x4.mul(f32x4.sub(v128.load(left, 16), v128.load(right, 16)), oddTap));
  }
  return f32x4.pmax(
    f32x4.pmax(f32x4.abs(halfway), f32x4.add(f32x4.abs(even), f32x4.abs(odd))),
    f32x4.pmax(f32x4.abs(nextHalfway), f32x4.add(f32x4.abs(nextEven), f32x4.abs(nextOdd))),
  );
}

export function peakBetween(at: usize, count: i32, channels: i32, taps: usize, overshoot: f32, peak: f32): f32 {
  const frameSize = <usize>channels * 4;
  const reach = HALF_TAPS * frameSize;
  for (const end = at + count * 4; at < end;) {
    const runEnd = min(at + RUN_BYTES, end);
    if (peakOf(at - reach, runEnd + reach + 32) * overshoot <= peak) at = runEnd;
    let highest = f32x4.splat(peak);
    for (; at < runEnd; at += 32) highest = f32x4.pmax(highest, peakBefore(at, frameSize, taps));
    peak = highestLane(highest);
  }
  return peak;
}

// @inline
function twoChannels(at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(at));
}

// @inline
function sumOfLanes(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** Left to decay through silence, a filter's state would reach the slow subnormal numbers. */
function keepState(at: usize, state: v128): void {
  v128.store(at, v128.and(state, f64x2.gt(f64x2.abs(state), f64x2.splat(1e-30))));
}

export function weightedEnergy(
  samples: usize,
  frames: i32,
  channels: i32,
  coefficients: usize,
  weights: usize,
  states: usize,
): f64 {
  const b0 = v128.load64_splat(coefficients);
  const b1 = v128.load64_splat(coefficients, 8);
  const b2 = v128.load64_splat(coefficients, 16);
  const a1 = v128.load64_splat(coefficients, 24);
  const a2 = v128.load64_splat(coefficients, 32);
  const c1 = v128.load64_splat(coefficients, 40);
  const c2 = v128.load64_splat(coefficients, 48);
  const end = samples + frames * channels * 4;
  let energy = 0.0;
  for (let channel = 0; channel < channels; channel += 2, states += 64) {
    const weight = v128.load(weights + channel * 8);
    let s1 = v128.load(states);
    let s2 = v128.load(states, 16);
    let t1 = v128.load(states, 32);
    let t2 = v128.load(states, 48);
    let sum = f64x2.splat(0);
    for (let at = samples + channel * 4; at < end; at += channels * 4) {
      const input = twoChannels(at);
      const shelved = f64x2.add(f64x2.mul(b0, input), s1);
      s1 = f64x2.sub(f64x2.add(f64x2.mul(b1, input), s2), f64x2.mul(a1, shelved));
      s2 = f64x2.sub(f64x2.mul(b2, input), f64x2.mul(a2, shelved));
      const output = f64x2.add(shelved, t1);
      t1 = f64x2.sub(f64x2.sub(t2, f64x2.add(shelved, shelved)), f64x2.mul(c1, output));
      t2 = f64x2.sub(shelved, f64x2.mul(c2, output));
      sum = f64x2.add(sum, f64x2.mul(output, output));
    }
    keepState(states, s1);
    keepState(states + 16, s2);
    keepState(states + 32, t1);
    keepState(states + 48, t2);
    // Beside the last of an odd number of channels lies anything at all.
    energy += sumOfLanes(v128.and(f64x2.mul(sum, weight), f64x2.gt(weight, f64x2.splat(0))));
  }
  return energy;
}

export function addBandEnergies(
  samples: usize,
  hops: i32,
  hopFrames: i32,
  channels: i32,
  rates: usize,
  states: usize,
  energies: usize,
  bandSize: usize,
): void {
  const rumbleRate = v128.load64_splat(rates);
  const lowRate = v128.load64_splat(rates, 8);
  const midRate = v128.load64_splat(rates, 16);
  // Keeps the filters out of the subnormal numbers, as they decay in silence.
  const tiny = pinned(f64x2.splat(1e-20));
  const share = 1.0 / <f64>(hopFrames * channels);
  for (let channel = 0; channel < channels; channel += 2, states += 48) {
    const isReal = i64x2(-1, channel + 1 < channels ? -1 : 0);
    let rumble = v128.load(states);
    let low = v128.load(states, 16);
    let mid = v128.load(states, 32);
    let at = samples + channel * 4;
    for (let hop = energies; hop < energies + hops * 8; hop += 8) {
      let lowSum = f64x2.splat(0);
      let midSum = lowSum;
      let highSum = lowSum;
      for (const end = at + hopFrames * channels * 4; at < end; at += channels * 4) {
        let rest = v128.and(twoChannels(at), isReal);
        rumble = f64x2.add(f64x2.add(rumble, tiny), f64x2.mul(rumbleRate, f64x2.sub(rest, rumble)));
        rest = f64x2.sub(rest, rumble);
        low = f64x2.add(f64x2.add(low, tiny), f64x2.mul(lowRate, f64x2.sub(rest, low)));
        rest = f64x2.sub(rest, low);
        mid = f64x2.add(f64x2.add(mid, tiny), f64x2.mul(midRate, f64x2.sub(rest, mid)));
        rest = f64x2.sub(rest, mid);
        lowSum = f64x2.add(lowSum, f64x2.mul(low, low));
        midSum = f64x2.add(midSum, f64x2.mul(mid, mid));
        highSum = f64x2.add(highSum, f64x2.mul(rest, rest));
      }
      store<f64>(hop, load<f64>(hop) + sumOfLanes(lowSum) * share);
      store<f64>(hop + bandSize, load<f64>(hop + bandSize) + sumOfLanes(midSum) * share);
      store<f64>(hop + 2 * bandSize, load<f64>(hop + 2 * bandSize) + sumOfLanes(highSum) * share);
    }
    v128.store(states, rumble);
    v128.store(states, low, 16);
    v128.store(states, mid, 32);
  }
}
