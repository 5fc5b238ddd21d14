import { LANE_SCALE, pinned, signFlip, wideningShuffle } from './lanes';

// @inline
function widenFour<T>(input: usize, shuffle: v128, flip: v128, scale: v128, floating: bool, output: usize): void {
  const low = v128.xor(v128.swizzle(v128.load(input), shuffle), flip);
  if (sizeof<T>() === 4) v128.store(output, floating ? low : f32x4.mul(f32x4.convert_i32x4_s(low), scale));
  else {
    const high = v128.shuffle<i32>(low, low, 2, 3, 2, 3);
    v128.store(output, floating ? f64x2.promote_low_f32x4(low) : f64x2.mul(f64x2.convert_low_i32x4_s(low), scale));
    const rest = floating ? f64x2.promote_low_f32x4(high) : f64x2.mul(f64x2.convert_low_i32x4_s(high), scale);
    v128.store(output, rest, 16);
  }
}

/** Inlined with a constant `floating`, so the loop has no branch. It fills a cache line at each turn. */
// @inline
function widen<T extends number>(
  input: usize,
  count: i32,
  width: i32,
  bigEndian: bool,
  floating: bool,
  output: usize,
): void {
  const shuffle = wideningShuffle(width, bigEndian);
  const flip = signFlip(width);
  const scale = pinned(v128.splat<T>(LANE_SCALE));
  const end = input + count * width;
  const step = width * 4;
  do {
    widenFour<T>(input, shuffle, flip, scale, floating, output);
    widenFour<T>((input += step), shuffle, flip, scale, floating, output + 4 * sizeof<T>());
    if (sizeof<T>() === 4) {
      widenFour<T>((input += step), shuffle, flip, scale, floating, output + 32);
      widenFour<T>((input += step), shuffle, flip, scale, floating, output + 48);
    }
    output += 64;
  } while ((input += step) < end);
}

function widenFloats<T extends number>(input: usize, count: i32, bigEndian: bool, output: usize): void {
  widen<T>(input, count, 4, bigEndian, true, output);
}

function widenIntegers<T extends number>(input: usize, count: i32, width: i32, bigEndian: bool, output: usize): void {
  widen<T>(input, count, width, bigEndian, false, output);
}

export function unpack(
  size: i32,
  input: usize,
  count: i32,
  width: i32,
  bigEndian: bool,
  floating: bool,
  output: usize,
): void {
  if (size === 4 && floating) widenFloats<f32>(input, count, bigEndian, output);
  else if (size === 4) widenIntegers<f32>(input, count, width, bigEndian, output);
  else if (floating) widenFloats<f64>(input, count, bigEndian, output);
  else widenIntegers<f64>(input, count, width, bigEndian, output);
}
