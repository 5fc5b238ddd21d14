import { LANE_SCALE, signFlip, wideningShuffle } from './lanes';

/** A minimum, a maximum and a sum of squares. */
const ENTRY_BYTES = 12;

class Extremes {
  /** `pmin` keeps its first operand when the second is not a number, so such samples are passed over. */
  @inline static lower<T>(known: v128, next: v128): v128 {
    return isFloat<T>() ? f32x4.pmin(known, next) : i32x4.min_s(known, next);
  }

  @inline static higher<T>(known: v128, next: v128): v128 {
    return isFloat<T>() ? f32x4.pmax(known, next) : i32x4.max_s(known, next);
  }

  @inline static level<T>(lanes: v128): v128 {
    return isFloat<T>() ? lanes : f32x4.mul(f32x4.convert_i32x4_s(lanes), f32x4.splat(LANE_SCALE));
  }

  @inline static square<T>(lanes: v128): v128 {
    const value = isFloat<T>() ? lanes : f32x4.convert_i32x4_s(lanes);
    return isFloat<T>() ? f32x4.pmax(f32x4.splat(0), f32x4.mul(value, value)) : f32x4.mul(value, value);
  }

  @inline static energy<T>(squares: v128): v128 {
    return isFloat<T>() ? squares : f32x4.mul(squares, f32x4.splat(LANE_SCALE * LANE_SCALE));
  }

  /** Widens the entry at `at` by the low two lanes of `pair`, and the lowest of `energy`. */
  @inline static widen(at: usize, pair: v128, energy: v128): void {
    store<f32>(at, load<f32>(at, 8) + f32x4.extract_lane(energy, 0), 8);
    const known = v128.load64_zero(at);
    v128.store64_lane(at, v128.shuffle<f32>(f32x4.pmin(known, pair), f32x4.pmax(known, pair), 0, 5, 2, 7), 0);
  }
}

function measureBin<T>(input: usize, frames: i32, channels: i32, width: i32, shuffle: v128, bin: usize): void {
  // A row is the shortest run of frames that fills whole vectors, so each lane of a column stays on one channel.
  const rowFrames = channels % 4 === 0 ? 1 : channels % 2 === 0 ? 2 : 4;
  const rowBytes = <usize>(rowFrames * channels * width);
  const pairedEnd = input + <usize>(frames & ~(2 * rowFrames - 1)) * channels * width;
  const flip = signFlip(width);
  const binEnd = bin + channels * ENTRY_BYTES;
  let entry = bin;

  for (let column = input; column < input + rowBytes && input < pairedEnd; column += width * 4) {
    let low = isFloat<T>() ? f32x4.splat(Infinity) : i32x4.splat(i32.MAX_VALUE);
    let high = isFloat<T>() ? f32x4.splat(-Infinity) : i32x4.splat(i32.MIN_VALUE);
    let otherLow = low;
    let otherHigh = high;
    let squares = f32x4.splat(0);
    for (let at = column; at < pairedEnd; at += 2 * rowBytes) {
      const first = v128.xor(v128.swizzle(v128.load(at), shuffle), flip);
      const second = v128.xor(v128.swizzle(v128.load(at + rowBytes), shuffle), flip);
      low = Extremes.lower<T>(low, first);
      high = Extremes.higher<T>(high, first);
      otherLow = Extremes.lower<T>(otherLow, second);
      otherHigh = Extremes.higher<T>(otherHigh, second);
      squares = f32x4.add(squares, f32x4.add(Extremes.square<T>(first), Extremes.square<T>(second)));
    }
    low = Extremes.level<T>(Extremes.lower<T>(low, otherLow));
    high = Extremes.level<T>(Extremes.higher<T>(high, otherHigh));
    let energy = Extremes.energy<T>(squares);
    for (let lane = 0; lane < 4; lane++) {
      Extremes.widen(entry, v128.shuffle<f32>(low, high, 0, 4, 1, 5), energy);
      low = v128.shuffle<f32>(low, low, 1, 2, 3, 0);
      high = v128.shuffle<f32>(high, high, 1, 2, 3, 0);
      energy = v128.shuffle<f32>(energy, energy, 1, 2, 3, 0);
      entry = entry + ENTRY_BYTES === binEnd ? bin : entry + ENTRY_BYTES;
    }
  }

  for (let at = pairedEnd; at < input + frames * channels * width; at += width) {
    const sample = Extremes.level<T>(v128.xor(v128.swizzle(v128.load(at), shuffle), flip));
    Extremes.widen(entry, v128.shuffle<f32>(sample, sample, 0, 0, 0, 0), Extremes.square<f32>(sample));
    entry = entry + ENTRY_BYTES === binEnd ? bin : entry + ENTRY_BYTES;
  }
}

export function measurePeaks(
  input: usize,
  frames: i32,
  channels: i32,
  width: i32,
  bigEndian: bool,
  floating: bool,
  firstBinFrames: i32,
  binFrames: i32,
  bins: usize,
): void {
  const shuffle = wideningShuffle(width, bigEndian);
  for (let count = min(frames, firstBinFrames); frames > 0; count = min(frames, binFrames)) {
    if (floating) measureBin<f32>(input, count, channels, width, shuffle, bins);
    else measureBin<i32>(input, count, channels, width, shuffle, bins);
    input += count * channels * width;
    bins += channels * ENTRY_BYTES;
    frames -= count;
  }
}
