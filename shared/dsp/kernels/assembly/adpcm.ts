/** Both ADPCM encoders. Each lane encodes a block of its own, since a sample depends on the one before it. */
import { pinned } from './lanes';

/** Adding this to a float32 rounds it, and leaves the integer in the low bits. */
const ROUNDER: f32 = 12582912.0;
const LEAST_DELTA = 16;
const LAST_STEP = 88;

// @inline
function within(lanes: v128, lowest: v128, highest: v128): v128 {
  return i32x4.min_s(i32x4.max_s(lanes, lowest), highest);
}

/** One channel of four blocks that lie `blockSize` bytes apart, as 16-bit samples. A half is rounded up. */
function gatherSamples(at: usize, frames: i32, frameSize: usize, blockSize: usize, lanes: usize): void {
  const scale = pinned(f32x4.splat(32768));
  const lowest = pinned(f32x4.splat(-32768));
  const highest = pinned(f32x4.splat(32767));
  const rounder = pinned(f32x4.splat(ROUNDER));
  const half = pinned(f32x4.splat(0.5));
  for (const end = lanes + frames * 16; lanes < end; lanes += 16, at += frameSize) {
    const two = v128.load32_lane(at + blockSize, v128.load32_zero(at), 1);
    const four = v128.load32_lane(at + 3 * blockSize, v128.load32_lane(at + 2 * blockSize, two, 2), 3);
    const exact = f32x4.pmin(f32x4.pmax(f32x4.mul(four, scale), lowest), highest);
    const rounded = f32x4.add(exact, rounder);
    const isHalfBelow = f32x4.eq(f32x4.sub(exact, f32x4.sub(rounded, rounder)), half);
    v128.store(lanes, i32x4.sub(i32x4.sub(rounded, rounder), isHalfBelow));
  }
}

/** Stores the low bytes of each lane, `gap` bytes apart. */
// @inline
function scatter<T>(at: usize, gap: usize, lanes: v128): void {
  store<T>(at, i32x4.extract_lane(lanes, 0));
  store<T>(at + gap, i32x4.extract_lane(lanes, 1));
  store<T>(at + 2 * gap, i32x4.extract_lane(lanes, 2));
  store<T>(at + 3 * gap, i32x4.extract_lane(lanes, 3));
}

// @inline
function lookUp(table: usize, indices: v128): v128 {
  const first = v128.load32_zero(table + i32x4.extract_lane(indices, 0) * 4);
  const two = v128.load32_lane(table + i32x4.extract_lane(indices, 1) * 4, first, 1);
  const three = v128.load32_lane(table + i32x4.extract_lane(indices, 2) * 4, two, 2);
  return v128.load32_lane(table + i32x4.extract_lane(indices, 3) * 4, three, 3);
}

/** The first step that is at least three quarters of the slope with which the block starts. */
function openingIndex(lanes: usize, steps: usize): v128 {
  const second = v128.load(lanes, 16);
  const rise = i32x4.abs(i32x4.sub(second, v128.load(lanes)));
  const slope = i32x4.mul(i32x4.max_s(rise, i32x4.abs(i32x4.sub(v128.load(lanes, 32), second))), i32x4.splat(3));
  let index = i32x4.splat(0);
  for (let step = 0; step < LAST_STEP; step++)
    index = i32x4.sub(index, i32x4.lt_s(i32x4.splat(load<i32>(steps + step * 4) * 4), slope));
  return index;
}

function imaChannel(lanes: usize, frames: i32, steps: usize, at: usize, groupSize: usize, blockBytes: usize): void {
  const lowest = pinned(i32x4.splat(-0x8000));
  const highest = pinned(i32x4.splat(0x7fff));
  const lastStep = pinned(i32x4.splat(LAST_STEP));
  const six = pinned(i32x4.splat(6));
  const zero = i32x4.splat(0);
  let sample = v128.load(lanes);
  let index = openingIndex(lanes, steps);
  scatter<u16>(at, blockBytes, sample);
  scatter<u16>(at + 2, blockBytes, index);
  for (const end = lanes + (frames - 1) * 16; lanes < end;) {
    let word = zero;
    for (let nibble = 0; nibble < 8; nibble++) {
      const step = lookUp(steps, index);
      const distance = i32x4.sub(v128.load((lanes += 16)), sample);
      // Long division by the step, a bit at a time. Each mask is set where its bit is not.
      let rest = i32x4.shl(i32x4.abs(distance), 2);
      const lacksFour = i32x4.gt_s(i32x4.shl(step, 2), rest);
      rest = i32x4.sub(rest, v128.andnot(i32x4.shl(step, 2), lacksFour));
      const lacksTwo = i32x4.gt_s(i32x4.add(step, step), rest);
      const lacksOne = i32x4.gt_s(step, i32x4.sub(rest, v128.andnot(i32x4.add(step, step), lacksTwo)));
      const change = i32x4.add(
        i32x4.add(i32x4.shr_u(step, 3), v128.andnot(step, lacksFour)),
        i32x4.add(v128.andnot(i32x4.shr_u(step, 1), lacksTwo), v128.andnot(i32x4.shr_u(step, 2), lacksOne)),
      );
      const falls = i32x4.shr_s(distance, 31);
      sample = within(i32x4.add(sample, i32x4.sub(v128.xor(change, falls), falls)), lowest, highest);
      const lacking = i32x4.add(i32x4.add(lacksTwo, lacksTwo), lacksOne);
      const growth = i32x4.add(i32x4.shl(i32x4.sub(lacking, i32x4.splat(-1)), 1), six);
      index = within(i32x4.add(index, v128.or(growth, lacksFour)), zero, lastStep);
      const code = i32x4.add(i32x4.sub(six, i32x4.splat(-1)), i32x4.add(i32x4.shl(lacksFour, 2), lacking));
      word = v128.or(i32x4.shr_u(word, 4), v128.or(i32x4.shl(code, 28), i32x4.shl(falls, 31)));
    }
    scatter<u32>((at += groupSize), blockBytes, word);
  }
}

export function encodeImaAdpcm(
  samples: usize,
  channels: i32,
  blockFrames: i32,
  blockBytes: i32,
  steps: usize,
  scratch: usize,
  output: usize,
): void {
  for (let channel = 0; channel < channels; channel++) {
    gatherSamples(samples + channel * 4, blockFrames, channels * 4, blockFrames * channels * 4, scratch);
    imaChannel(scratch, blockFrames, steps, output + channel * 4, channels * 4, blockBytes);
  }
}

/** The last sample in the low half of each lane, and the one before in the high half, as the weights lie. */
// @inline
function pushed(history: v128, sample: v128): v128 {
  return v128.or(i32x4.shl(history, 16), i32x4.shr_u(i32x4.shl(sample, 16), 16));
}

// @inline
function predicted(history: v128, weights: v128): v128 {
  return i32x4.shr_s(i32x4.dot_i16x8_s(history, weights), 8);
}

function totalMiss(lanes: usize, histories: usize, frames: i32, weights: v128): v128 {
  let total = i32x4.splat(0);
  for (const end = lanes + frames * 16 - 32; lanes < end; lanes += 16, histories += 16)
    total = i32x4.add(total, i32x4.abs(i32x4.sub(v128.load(lanes, 32), predicted(v128.load(histories), weights))));
  return total;
}

/** Which of the seven pairs of weights predicts each block best. */
function bestPair(lanes: usize, histories: usize, frames: i32, pairs: usize): v128 {
  for (let at: usize = 0; at < <usize>frames * 16 - 32; at += 16)
    v128.store(histories + at, pushed(v128.load(lanes + at), v128.load(lanes + at, 16)));
  let best = i32x4.splat(0);
  let least = i32x4.splat(i32.MAX_VALUE);
  for (let pair = 0; pair < 7; pair++) {
    const miss = totalMiss(lanes, histories, frames, v128.load32_splat(pairs + pair * 4));
    best = v128.bitselect(i32x4.splat(pair), best, i32x4.lt_s(miss, least));
    least = i32x4.min_s(least, miss);
  }
  return best;
}

/** Leaves a byte for each code, `codeGap` apart within a block and `blockCodes` apart between blocks. */
function msCodes(
  lanes: usize,
  frames: i32,
  weights: v128,
  delta: v128,
  at: usize,
  codeGap: i32,
  blockCodes: i32,
): void {
  const lowest = pinned(i32x4.splat(-0x8000));
  const highest = pinned(i32x4.splat(0x7fff));
  const lowestCode = pinned(i32x4.splat(-8));
  const highestCode = pinned(i32x4.splat(7));
  const leastDelta = pinned(i32x4.splat(LEAST_DELTA));
  const rounder = pinned(f32x4.splat(ROUNDER));
  // Less than any two quotients differ by, so that it moves only a half.
  const nudge = pinned(f32x4.splat(1.0 / 1048576.0));
  const lowBytes = pinned(i8x16(<i8>230, <i8>230, <i8>230, <i8>230, 51, <i8>153, 0, 102, 0, 0, 0, 0, 0, 0, 0, 0));
  const highBytes = pinned(i8x16(0, 0, 0, 0, 1, 1, 2, 2, 3, 0, 0, 0, 0, 0, 0, 0));
  const onlyFirstByte = pinned(i32x4.splat(0x0f0f0f00));
  let history = pushed(v128.load(lanes), v128.load(lanes, 16));
  for (const end = lanes + frames * 16 - 32; lanes < end; lanes += 16, at += codeGap) {
    const prediction = predicted(history, weights);
    const miss = f32x4.convert_i32x4_s(i32x4.sub(v128.load(lanes, 32), prediction));
    const quotient = f32x4.add(f32x4.div(miss, f32x4.convert_i32x4_s(delta)), nudge);
    const code = within(i32x4.sub(f32x4.add(quotient, rounder), rounder), lowestCode, highestCode);
    history = pushed(history, within(i32x4.add(prediction, i32x4.mul(code, delta)), lowest, highest));
    const row = v128.or(i32x4.abs(code), onlyFirstByte);
    const adaptation = v128.or(v128.swizzle(lowBytes, row), i32x4.shl(v128.swizzle(highBytes, row), 8));
    delta = i32x4.max_s(i32x4.shr_u(i32x4.mul(adaptation, delta), 8), leastDelta);
    scatter<u8>(at, blockCodes, code);
  }
}

function packNibbles(codes: usize, bytes: i32, output: usize): void {
  const nibbles = pinned(i8x16.splat(15));
  const lowByte = pinned(i16x8.splat(0xff));
  for (const end = output + bytes; output < end; output += 8, codes += 16) {
    const pairs = v128.and(v128.load(codes), nibbles);
    const joined = v128.and(v128.or(i16x8.shl(pairs, 4), i16x8.shr_u(pairs, 8)), lowByte);
    const packed = i8x16.narrow_i16x8_u(joined, joined);
    // The next block's header follows, and is written already.
    if (end - output >= 8) v128.store64_lane(output, packed, 0);
    else
      for (let byte: usize = 0; byte < end - output; byte++)
        store<u8>(output + byte, <u8>(i64x2.extract_lane(packed, 0) >> (byte * 8)));
  }
}

export function encodeMsAdpcm(
  samples: usize,
  channels: i32,
  blockFrames: i32,
  blockBytes: i32,
  pairs: usize,
  scratch: usize,
  output: usize,
): void {
  const histories = scratch + blockFrames * 16;
  const codes = histories + blockFrames * 16;
  const blockCodes = (blockFrames - 2) * channels;
  for (let channel = 0; channel < channels; channel++) {
    gatherSamples(samples + channel * 4, blockFrames, channels * 4, blockFrames * channels * 4, scratch);
    const pair = bestPair(scratch, histories, blockFrames, pairs);
    const weights = lookUp(pairs, pair);
    // A quarter of the mean miss of the first four predictions.
    const opening = i32x4.shr_u(i32x4.add(totalMiss(scratch, histories, 6, weights), i32x4.splat(8)), 4);
    const delta = within(opening, i32x4.splat(LEAST_DELTA), i32x4.splat(0x7fff));
    const words = output + channels + channel * 2;
    scatter<u8>(output + channel, blockBytes, pair);
    scatter<u16>(words, blockBytes, delta);
    scatter<u16>(words + channels * 2, blockBytes, v128.load(scratch, 16));
    scatter<u16>(words + channels * 4, blockBytes, v128.load(scratch));
    msCodes(scratch, blockFrames, weights, delta, codes + channel, channels, blockCodes);
  }
  for (let block = 0; block < 4; block++)
    packNibbles(codes + block * blockCodes, blockCodes / 2, output + block * blockBytes + channels * 7);
}
