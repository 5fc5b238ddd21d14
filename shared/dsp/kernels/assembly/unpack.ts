import { LANE_SCALE, pinned, signFlip, wideningShuffle } from './lanes';

export function unpack(
  size: i32,
  input: usize,
  count: i32,
  width: i32,
  bigEndian: bool,
  floating: bool,
  output: usize,
): void {
  const shuffle = wideningShuffle(width, bigEndian);
  const flip = signFlip(width);
  const end = input + count * width;
  const step = width * 4;
  if (size === 4) {
    const scale = pinned(f32x4.splat(LANE_SCALE));
    for (; input < end; input += step, output += 16) {
      const lanes = v128.xor(v128.swizzle(v128.load(input), shuffle), flip);
      v128.store(output, floating ? lanes : f32x4.mul(f32x4.convert_i32x4_s(lanes), scale));
    }
  } else {
    const scale = pinned(f64x2.splat(LANE_SCALE));
    for (; input < end; input += step, output += 32) {
      const low = v128.xor(v128.swizzle(v128.load(input), shuffle), flip);
      const high = v128.shuffle<i32>(low, low, 2, 3, 2, 3);
      v128.store(output, floating ? f64x2.promote_low_f32x4(low) : f64x2.mul(f64x2.convert_low_i32x4_s(low), scale));
      v128.store(
        output,
        floating ? f64x2.promote_low_f32x4(high) : f64x2.mul(f64x2.convert_low_i32x4_s(high), scale),
        16,
      );
    }
  }
}
