import { narrowingShuffle, pinned } from './lanes';

/** Dither is counted in these parts of a step. */
const PARTS = 65536.0;
/** Odd constants whose multiples are spread evenly: a sample's index times the first seeds its noise. */
const SEED_STEP = <i32>0x9e3779b9;
const FIRST_MIX = 0x7feb352d;
const SECOND_MIX = <i32>0x846ca68b;

/** Triangular noise of up to a step either way. It is a hash, so it is the same however the work is divided. */
// @inline
function noiseOf(seeds: v128, firstMix: v128, secondMix: v128): v128 {
  const hash = i32x4.mul(v128.xor(seeds, i32x4.shr_u(seeds, 15)), firstMix);
  return i32x4.extadd_pairwise_i16x8_s(i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 15)), secondMix));
}

/** Adding `zero`, a number so large that its last bit is one step, rounds to nearest and leaves the integer there. */
// @inline
function quantise<T>(samples: v128, noise: v128, scale: v128, zero: v128, lowest: v128, highest: v128): v128 {
  const rounded = v128.add<T>(v128.add<T>(v128.mul<T>(samples, scale), noise), zero);
  return v128.pmin<T>(v128.pmax<T>(rounded, lowest), highest);
}

function pack<T extends number>(
  input: usize,
  count: i32,
  bits: i32,
  bigEndian: bool,
  dithers: bool,
  first: i32,
  output: usize,
): i32 {
  const width = (bits + 7) >> 3;
  const shuffle = narrowingShuffle(width, bigEndian);
  const fullScale = <f64>((<i64>1) << (bits - 1)) * PARTS;
  // One-byte samples are unsigned.
  const origin = (sizeof<T>() === 4 ? 12582912.0 : 6755399441055744.0) * PARTS + (width === 1 ? fullScale : 0);
  const scale = pinned(v128.splat<T>(<T>fullScale));
  const zero = pinned(v128.splat<T>(<T>origin));
  const lowest = pinned(v128.splat<T>(<T>(origin - fullScale)));
  const highest = pinned(v128.splat<T>(<T>(origin + fullScale - PARTS)));
  const one = pinned(v128.splat<T>(1));
  const allButSign = pinned(v128.not(v128.splat<T>(-0.0)));
  const firstMix = pinned(i32x4.splat(FIRST_MIX));
  const secondMix = pinned(i32x4.splat(dithers ? SECOND_MIX : 0));
  const seedStep = pinned(i32x4.splat(4 * SEED_STEP));
  const spareBits = width * 8 - bits;
  const end = input + count * sizeof<T>();
  let seeds = i32x4.mul(i32x4(first, first + 1, first + 2, first + 3), i32x4.splat(SEED_STEP));
  let overs = i32x4.splat(0);
  // What lies past the last sample must not be counted as clipped.
  v128.store(end, overs);
  v128.store(end, overs, 16);

  for (; input < end; input += 4 * sizeof<T>(), output += width * 4) {
    const noise = noiseOf(seeds, firstMix, secondMix);
    seeds = i32x4.add(seeds, seedStep);
    const low = v128.load(input);
    let lanes: v128;
    if (sizeof<T>() === 4) {
      lanes = quantise<T>(low, f32x4.convert_i32x4_s(noise), scale, zero, lowest, highest);
      overs = i32x4.sub(overs, f32x4.gt(v128.and(low, allButSign), one));
    } else {
      const high = v128.load(input, 16);
      const highNoise = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(noise, noise, 2, 3, 2, 3));
      const lowSteps = quantise<T>(low, f64x2.convert_low_i32x4_s(noise), scale, zero, lowest, highest);
      lanes = v128.shuffle<i32>(lowSteps, quantise<T>(high, highNoise, scale, zero, lowest, highest), 0, 2, 4, 6);
      const lowOver = f64x2.gt(v128.and(low, allButSign), one);
      const isOver = v128.shuffle<i32>(lowOver, f64x2.gt(v128.and(high, allButSign), one), 0, 2, 4, 6);
      overs = i32x4.sub(overs, isOver);
    }
    if (spareBits) lanes = i32x4.shl(lanes, spareBits);
    v128.store(output, v128.swizzle(lanes, shuffle));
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
  return size === 4
    ? pack<f32>(input, count, bits, bigEndian, dithers, first, output)
    : pack<f64>(input, count, bits, bigEndian, dithers, first, output);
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
  const stepSize = 1 / steps;
  const firstMix = pinned(i32x4.splat(FIRST_MIX));
  const secondMix = pinned(i32x4.splat(SECOND_MIX));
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
      const noise =
        <f64>i32x4.extract_lane(noiseOf(i32x4.splat((first + index) * SEED_STEP), firstMix, secondMix), 0) / PARTS;
      // Clipping comes later, outside the loop, where its large errors cannot make the filter ring.
      const step = nearest<f64>(wanted + noise);
      store<T>(at, <T>(step * stepSize));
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
