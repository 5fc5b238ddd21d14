import { narrowingShuffle, pinned } from './lanes';

/** Dither is counted in these parts of a step. */
const PARTS = 65536.0;
/** Odd constants whose multiples are spread evenly: a sample's index times the first seeds its noise. */
const SEED_STEP = <i32>0x9e3779b9;
const FIRST_MIX = 0x7feb352d;
const SECOND_MIX = <i32>0x846ca68b;
/** A sample of twice this would leave the range in which the low bits of its rounded form count steps. */
const MOST_NARROWED = 64.0;

/** Triangular noise of up to a step either way. It is a hash, so it is the same however the work is divided. */
// @inline
function noiseOf(seeds: v128, firstMix: v128, secondMix: v128): v128 {
  const hash = i32x4.mul(v128.xor(seeds, i32x4.shr_u(seeds, 15)), firstMix);
  return i32x4.extadd_pairwise_i16x8_s(i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 15)), secondMix));
}

/** So large that its last bit is one step. Adding it rounds to nearest, and leaves the integer in the low bits. */
// @inline
function roundingOrigin<T>(): f64 {
  return (sizeof<T>() === 4 ? 12582912.0 : 6755399441055744.0) * PARTS;
}

// @inline
function rounded<T>(samples: v128, scale: v128, dithers: bool, noise: v128, zero: v128): v128 {
  const scaled = v128.mul<T>(samples, scale);
  return v128.add<T>(dithers ? v128.add<T>(scaled, noise) : scaled, zero);
}

// @inline
function seedsFrom(first: i32): v128 {
  return i32x4.mul(i32x4(first, first + 1, first + 2, first + 3), i32x4.splat(SEED_STEP));
}

// @inline
function largestLane<T extends number>(lanes: v128): f64 {
  const two = max<T>(v128.extract_lane<T>(lanes, 0), v128.extract_lane<T>(lanes, 1));
  return sizeof<T>() === 8 ? two : max<f64>(two, max<f32>(f32x4.extract_lane(lanes, 2), f32x4.extract_lane(lanes, 3)));
}

/** Inlined with a constant `dithers`. Returns the largest magnitude. */
// @inline
function pack<T extends number>(
  input: usize,
  end: usize,
  bits: i32,
  bigEndian: bool,
  dithers: bool,
  first: i32,
  output: usize,
): f64 {
  const width = (bits + 7) >> 3;
  const shuffle = narrowingShuffle(width, bigEndian);
  const fullScale = <f64>((<i64>1) << (bits - 1)) * PARTS;
  // One-byte samples are unsigned.
  const origin = roundingOrigin<T>() + (width === 1 ? fullScale : 0);
  const scale = pinned(v128.splat<T>(<T>fullScale));
  const zero = pinned(v128.splat<T>(<T>origin));
  const lowest = pinned(v128.splat<T>(<T>(origin - fullScale)));
  const highest = pinned(v128.splat<T>(<T>(origin + fullScale - PARTS)));
  const allButSign = pinned(v128.not(v128.splat<T>(-0.0)));
  const firstMix = pinned(i32x4.splat(FIRST_MIX));
  const secondMix = pinned(i32x4.splat(SECOND_MIX));
  const seedStep = pinned(i32x4.splat(4 * SEED_STEP));
  const spareBits = width * 8 - bits;
  let seeds = seedsFrom(first);
  let peaks = i32x4.splat(0);
  for (; input < end; input += 4 * sizeof<T>(), output += width * 4) {
    const noise = noiseOf(seeds, firstMix, secondMix);
    seeds = i32x4.add(seeds, seedStep);
    const low = v128.load(input);
    const lowNoise = sizeof<T>() === 4 ? f32x4.convert_i32x4_s(noise) : f64x2.convert_low_i32x4_s(noise);
    let lanes = v128.pmin<T>(v128.pmax<T>(rounded<T>(low, scale, dithers, lowNoise, zero), lowest), highest);
    peaks = v128.pmax<T>(peaks, v128.and(low, allButSign));
    if (sizeof<T>() === 8) {
      const high = v128.load(input, 16);
      const highNoise = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(noise, noise, 2, 3, 2, 3));
      const steps = v128.pmin<T>(v128.pmax<T>(rounded<T>(high, scale, dithers, highNoise, zero), lowest), highest);
      lanes = v128.shuffle<i32>(lanes, steps, 0, 2, 4, 6);
      peaks = v128.pmax<T>(peaks, v128.and(high, allButSign));
    }
    if (spareBits) lanes = i32x4.shl(lanes, spareBits);
    v128.store(output, v128.swizzle(lanes, shuffle));
  }
  return largestLane<T>(peaks);
}

/** The commonest case, dithered and little-endian. Narrowing clips for free, but wrongly past `MOST_NARROWED`. */
function pack16(input: usize, end: usize, first: i32, output: usize): f64 {
  const scale = pinned(f32x4.splat(<f32>(32768 * PARTS)));
  const zero = pinned(f32x4.splat(<f32>roundingOrigin<f32>()));
  const allButSign = pinned(i32x4.splat(i32.MAX_VALUE));
  const firstMix = pinned(i32x4.splat(FIRST_MIX));
  const secondMix = pinned(i32x4.splat(SECOND_MIX));
  const seedStep = pinned(i32x4.splat(4 * SEED_STEP));
  let seeds = seedsFrom(first);
  let peaks = i32x4.splat(0);
  for (; input < end; input += 32, output += 16) {
    const low = v128.load(input);
    const high = v128.load(input, 16);
    const lowNoise = f32x4.convert_i32x4_s(noiseOf(seeds, firstMix, secondMix));
    seeds = i32x4.add(seeds, seedStep);
    const highNoise = f32x4.convert_i32x4_s(noiseOf(seeds, firstMix, secondMix));
    seeds = i32x4.add(seeds, seedStep);
    const lowSteps = i32x4.sub(rounded<f32>(low, scale, true, lowNoise, zero), zero);
    const highSteps = i32x4.sub(rounded<f32>(high, scale, true, highNoise, zero), zero);
    v128.store(output, i16x8.narrow_i32x4_s(lowSteps, highSteps));
    // As integers, magnitudes keep their order, and not-a-number lies above them all.
    peaks = i32x4.max_s(peaks, i32x4.max_s(v128.and(low, allButSign), v128.and(high, allButSign)));
  }
  return largestLane<f32>(peaks);
}

function countOvers<T extends number>(input: usize, end: usize): i32 {
  const one = pinned(v128.splat<T>(1));
  const allButSign = pinned(v128.not(v128.splat<T>(-0.0)));
  let overs = i32x4.splat(0);
  for (; input < end; input += 16) overs = i32x4.sub(overs, v128.gt<T>(v128.and(v128.load(input), allButSign), one));
  overs = i32x4.add(overs, v128.shuffle<i32>(overs, overs, 2, 3, 0, 1));
  return i32x4.extract_lane(overs, 0) + (sizeof<T>() === 4 ? i32x4.extract_lane(overs, 1) : 0);
}

function packAny<T extends number>(
  input: usize,
  end: usize,
  bits: i32,
  bigEndian: bool,
  dithers: bool,
  first: i32,
  output: usize,
): f64 {
  return dithers
    ? pack<T>(input, end, bits, bigEndian, true, first, output)
    : pack<T>(input, end, bits, bigEndian, false, first, output);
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
  const end = input + count * size;
  // What lies past the last sample must not be counted as clipped.
  memory.fill(end, 0, 32);
  if (size === 8)
    return packAny<f64>(input, end, bits, bigEndian, dithers, first, output) > 1 ? countOvers<f64>(input, end) : 0;
  let peak = bits === 16 && dithers && !bigEndian ? pack16(input, end, first, output) : Infinity;
  if (!(peak <= MOST_NARROWED)) peak = packAny<f32>(input, end, bits, bigEndian, dithers, first, output);
  return peak > 1 ? countOvers<f32>(input, end) : 0;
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
