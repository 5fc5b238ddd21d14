/** Stored samples of up to four bytes become 32-bit lanes by one shuffle, whatever their width and byte order. */

/** Brings a 32-bit lane to full scale 1.0. */
export const LANE_SCALE: f32 = 1.0 / 2147483648.0;

/** Moves four stored samples to the top of four lanes, and zeroes what lies below them. */
export function wideningShuffle(width: i32, bigEndian: bool): v128 {
  let lane: u32 = 0;
  for (let byte = 0; byte < 4; byte++) {
    const from = byte < 4 - width ? 0x80 : bigEndian ? 3 - byte : byte - (4 - width);
    lane |= from << (byte * 8);
  }
  const next = width * 0x01010101;
  return pinned(i32x4(lane, lane + next, lane + 2 * next, lane + 3 * next));
}

/** Puts the low bytes of four lanes side by side, as they are stored. */
export function narrowingShuffle(width: i32, bigEndian: bool): v128 {
  const shuffle = memory.data(16);
  for (let at = 0; at < 4 * width; at++) {
    const byte = at % width;
    store<u8>(shuffle + at, (at / width) * 4 + (bigEndian ? width - 1 - byte : byte));
  }
  return v128.load(shuffle);
}

/** One-byte samples are unsigned: flipping the top bit centres them. */
export function signFlip(width: i32): v128 {
  return pinned(i32x4.splat(width === 1 ? i32.MIN_VALUE : 0));
}

/** A value for each lane, from places `hop` bytes apart. */
// @inline
export function loadLanes<T>(at: usize, hop: usize): v128 {
  if (sizeof<T>() === 8) return v128.load64_lane(at + hop, v128.load64_zero(at), 1);
  const two = v128.load32_lane(at + hop, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 3 * hop, v128.load32_lane(at + 2 * hop, two, 2), 3);
}

/** V8 rebuilds a constant vector on every turn of a loop. One that has been through memory stays in its register. */
// @inline
export function pinned(vector: v128): v128 {
  const slot = memory.data(16);
  v128.store(slot, vector);
  return v128.load(slot);
}
