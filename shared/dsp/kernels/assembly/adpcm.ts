/** What both ADPCM encoders use. Each lane encodes a block of its own, since a sample depends on the one before it. */
import { loadLanes, pinned } from './lanes';

/** Adding this to a float32 rounds it, and leaves the integer in the low bits. */
export const ROUNDER: f32 = 12582912.0;

// @inline
export function within(lanes: v128, lowest: v128, highest: v128): v128 {
  return i32x4.min_s(i32x4.max_s(lanes, lowest), highest);
}

/** One channel of four blocks that lie `blockSize` bytes apart, as 16-bit samples. A half is rounded up. */
export function gatherSamples(at: usize, frames: i32, frameSize: usize, blockSize: usize, lanes: usize): void {
  const scale = pinned(f32x4.splat(32768));
  const lowest = pinned(f32x4.splat(-32768));
  const highest = pinned(f32x4.splat(32767));
  const rounder = pinned(f32x4.splat(ROUNDER));
  const half = pinned(f32x4.splat(0.5));
  for (const end = lanes + frames * 16; lanes < end; lanes += 16, at += frameSize) {
    const exact = f32x4.pmin(f32x4.pmax(f32x4.mul(loadLanes<f32>(at, blockSize), scale), lowest), highest);
    const rounded = f32x4.add(exact, rounder);
    const isHalfBelow = f32x4.eq(f32x4.sub(exact, f32x4.sub(rounded, rounder)), half);
    v128.store(lanes, i32x4.sub(i32x4.sub(rounded, rounder), isHalfBelow));
  }
}

/** Stores the low bytes of each lane, `gap` bytes apart. */
// @inline
export function scatter<T>(at: usize, gap: usize, lanes: v128): void {
  store<T>(at, i32x4.extract_lane(lanes, 0));
  store<T>(at + gap, i32x4.extract_lane(lanes, 1));
  store<T>(at + 2 * gap, i32x4.extract_lane(lanes, 2));
  store<T>(at + 3 * gap, i32x4.extract_lane(lanes, 3));
}

// @inline
export function lookUp(table: usize, indices: v128): v128 {
  const first = v128.load32_zero(table + i32x4.extract_lane(indices, 0) * 4);
  const two = v128.load32_lane(table + i32x4.extract_lane(indices, 1) * 4, first, 1);
  const three = v128.load32_lane(table + i32x4.extract_lane(indices, 2) * 4, two, 2);
  return v128.load32_lane(table + i32x4.extract_lane(indices, 3) * 4, three, 3);
}
