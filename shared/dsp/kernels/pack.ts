import { narrowingShuffle, signFlip } from './lanes';

const NOISE_STEP: f32 = 1.0 / 65536.0;
const FIRST_MIX = 0x7feb352d;
const SECOND_MIX = <i32>0x846ca68b;

/** Triangular noise of ±65,536 from a hash of each sample's index, so it is the same however the work is divided. */
// @inline
function noiseAt(index: v128): v128 {
  let hash = i32x4.mul(v128.xor(index, i32x4.shr_u(index, 16)), i32x4.splat(FIRST_MIX));
  hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 15)), i32x4.splat(SECOND_MIX));
  return i32x4.extadd_pairwise_i16x8_s(v128.xor(hash, i32x4.shr_u(hash, 16)));
}

/** The nearest step within range, in the low bits of each lane: adding a large constant leaves the integer there. */
// @inline
function quantise<T>(samples: v128, offset: v128, steps: v128, lowest: v128, highest: v128): v128 {
  const rounded = v128.floor<T>(v128.add<T>(v128.mul<T>(samples, steps), offset));
  const large = sizeof<T>() === 4 ? f32x4.splat(12582912) : f64x2.splat(6755399441055744);
  return v128.add<T>(v128.pmin<T>(v128.pmax<T>(rounded, lowest), highest), large);
}

function pack<T extends number>(
  input: usize,
  count: i32,
  bits: i32,
  bigEndian: bool,
  noise: T,
  first: i32,
  output: usize,
): i32 {
  const width = (bits + 7) >> 3;
  const shuffle = narrowingShuffle(width, bigEndian);
  const flip = signFlip(width);
  const steps = v128.splat<T>(<T>((<i64>1) << (bits - 1)));
  const one = v128.splat<T>(1);
  const lowest = v128.neg<T>(steps);
  const highest = v128.sub<T>(steps, one);
  const half = v128.splat<T>(0.5);
  const noiseStep = v128.splat<T>(noise);
  const justify = i32x4.splat(1 << (32 - bits));
  const end = input + count * sizeof<T>();
  let index = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  let overs = i32x4.splat(0);
  // What lies past the last sample must not be counted as clipped.
  memory.fill(end, 0, 32);

  for (; input < end; input += 4 * sizeof<T>(), output += width * 4) {
    const random = noiseAt(index);
    index = i32x4.add(index, i32x4.splat(4));
    const low = v128.load(input);
    let lanes: v128;
    if (sizeof<T>() === 4) {
      const offset = f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(random), noiseStep), half);
      lanes = quantise<T>(low, offset, steps, lowest, highest);
      overs = i32x4.sub(overs, f32x4.gt(f32x4.abs(low), one));
    } else {
      const high = v128.load(input, 16);
      const laterRandom = v128.shuffle<i32>(random, random, 2, 3, 2, 3);
      const lowOffset = f64x2.add(f64x2.mul(f64x2.convert_low_i32x4_s(random), noiseStep), half);
      const highOffset = f64x2.add(f64x2.mul(f64x2.convert_low_i32x4_s(laterRandom), noiseStep), half);
      const lowSteps = quantise<T>(low, lowOffset, steps, lowest, highest);
      lanes = v128.shuffle<i32>(lowSteps, quantise<T>(high, highOffset, steps, lowest, highest), 0, 2, 4, 6);
      const isOver = v128.shuffle<i32>(f64x2.gt(f64x2.abs(low), one), f64x2.gt(f64x2.abs(high), one), 0, 2, 4, 6);
      overs = i32x4.sub(overs, isOver);
    }
    v128.store(output, v128.swizzle(v128.xor(i32x4.mul(lanes, justify), flip), shuffle));
  }
  overs = i32x4.add(overs, v128.shuffle<i32>(overs, overs, 2, 3, 0, 1));
  return i32x4.extract_lane(overs, 0) + i32x4.extract_lane(overs, 1);
}

export function packIntegers(
  size: i32,
  input: usize,
  count: i32,
  bits: i32,
  bigEndian: bool,
  dithers: bool,
  first: i32,
  output: usize,
): i32 {
  const noise: f32 = dithers ? NOISE_STEP : 0;
  return size === 4
    ? pack<f32>(input, count, bits, bigEndian, noise, first, output)
    : pack<f64>(input, count, bits, bigEndian, noise, first, output);
}

function shape<T extends number>(
  samples: usize,
  frames: i32,
  channels: i32,
  bits: i32,
  first: i32,
  weights: usize,
  errors: usize,
): void {
  const steps = <f64>((<i64>1) << (bits - 1));
  for (let channel = 0; channel < channels; channel++, errors += 40) {
    let e1 = load<f64>(errors, 0);
    let e2 = load<f64>(errors, 8);
    let e3 = load<f64>(errors, 16);
    let e4 = load<f64>(errors, 24);
    let e5 = load<f64>(errors, 32);
    for (let index = channel; index < frames * channels; index += channels) {
      const at = samples + index * sizeof<T>();
      const older =
        e5 * load<f64>(weights, 32) +
        e4 * load<f64>(weights, 24) +
        e3 * load<f64>(weights, 16) +
        e2 * load<f64>(weights, 8);
      const wanted = <f64>load<T>(at) * steps - older - e1 * load<f64>(weights);
      const noise = <f64>i32x4.extract_lane(noiseAt(i32x4.splat(first + index)), 0) * NOISE_STEP;
      // Clipping comes later, outside the loop, where its large errors cannot make the filter ring.
      const step = floor<f64>(wanted + (noise + 0.5));
      store<T>(at, <T>(step / steps));
      e5 = e4;
      e4 = e3;
      e3 = e2;
      e2 = e1;
      e1 = step - wanted;
    }
    store<f64>(errors, e1, 0);
    store<f64>(errors, e2, 8);
    store<f64>(errors, e3, 16);
    store<f64>(errors, e4, 24);
    store<f64>(errors, e5, 32);
  }
}

export function shapeNoise(
  size: i32,
  samples: usize,
  frames: i32,
  channels: i32,
  bits: i32,
  first: i32,
  weights: usize,
  errors: usize,
): void {
  if (size === 4) shape<f32>(samples, frames, channels, bits, first, weights, errors);
  else shape<f64>(samples, frames, channels, bits, first, weights, errors);
}
