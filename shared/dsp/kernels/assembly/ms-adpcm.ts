/** A track is one channel of a group of four blocks. In the scratch memory, its samples follow its state. */
import { gatherSamples, lookUp, ROUNDER, scatter, within } from './adpcm';
import { pinned } from './lanes';

const LEAST_DELTA = 16;

/** The vectors of a track. */
const WEIGHTS = 0;
const DELTA = 16;
const HISTORY = 32;
const SAMPLES = 48;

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

/** Replaces each sample from the third on by its code. The tracks take turns, since each waits long for its last result. */
function findCodes(tracks: usize, end: usize, trackBytes: usize): void {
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
  for (let offset: usize = SAMPLES + 32; offset < trackBytes; offset += 16) {
    let track = tracks;
    do {
      const history = v128.load(track, HISTORY);
      const delta = v128.load(track, DELTA);
      const prediction = predicted(history, v128.load(track, WEIGHTS));
      const miss = f32x4.convert_i32x4_s(i32x4.sub(v128.load(track + offset), prediction));
      const quotient = f32x4.add(f32x4.div(miss, f32x4.convert_i32x4_s(delta)), nudge);
      const code = within(i32x4.sub(f32x4.add(quotient, rounder), rounder), lowestCode, highestCode);
      const sample = within(i32x4.add(prediction, i32x4.mul(code, delta)), lowest, highest);
      const row = v128.or(i32x4.abs(code), onlyFirstByte);
      const adaptation = v128.or(v128.swizzle(lowBytes, row), i32x4.shl(v128.swizzle(highBytes, row), 8));
      v128.store(track, pushed(history, sample), HISTORY);
      v128.store(track, i32x4.max_s(i32x4.shr_u(i32x4.mul(adaptation, delta), 8), leastDelta), DELTA);
      v128.store(track + offset, code);
    } while ((track += trackBytes) < end);
  }
}

/** Leaves a byte for each code, `codeGap` apart within a block and `blockCodes` apart between blocks. */
function spreadCodes(lanes: usize, end: usize, at: usize, codeGap: i32, blockCodes: i32): void {
  for (; lanes < end; lanes += 16, at += codeGap) scatter<u8>(at, blockCodes, v128.load(lanes));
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
  groups: i32,
  channels: i32,
  blockFrames: i32,
  blockBytes: i32,
  pairs: usize,
  scratch: usize,
  output: usize,
): void {
  const histories = scratch;
  const codes = histories + blockFrames * 16;
  const blockCodes = (blockFrames - 2) * channels;
  const tracks = codes + ((4 * blockCodes + 15) & ~15);
  const trackBytes = SAMPLES + blockFrames * 16;
  const outputEnd = output + groups * 4 * blockBytes;

  let track = tracks;
  for (let blocks = output; blocks < outputEnd; blocks += 4 * blockBytes, samples += blockFrames * channels * 16) {
    for (let channel = 0; channel < channels; channel++, track += trackBytes) {
      const lanes = track + SAMPLES;
      gatherSamples(samples + channel * 4, blockFrames, channels * 4, blockFrames * channels * 4, lanes);
      const pair = bestPair(lanes, histories, blockFrames, pairs);
      const weights = lookUp(pairs, pair);
      // A quarter of the mean miss of the first four predictions.
      const opening = i32x4.shr_u(i32x4.add(totalMiss(lanes, histories, 6, weights), i32x4.splat(8)), 4);
      const delta = within(opening, i32x4.splat(LEAST_DELTA), i32x4.splat(0x7fff));
      v128.store(track, weights, WEIGHTS);
      v128.store(track, delta, DELTA);
      v128.store(track, v128.load(histories), HISTORY);
      const words = blocks + channels + channel * 2;
      scatter<u8>(blocks + channel, blockBytes, pair);
      scatter<u16>(words, blockBytes, delta);
      scatter<u16>(words + channels * 2, blockBytes, v128.load(lanes, 16));
      scatter<u16>(words + channels * 4, blockBytes, v128.load(lanes));
    }
  }
  findCodes(tracks, track, trackBytes);

  track = tracks;
  for (let blocks = output; blocks < outputEnd; blocks += 4 * blockBytes) {
    for (let channel = 0; channel < channels; channel++, track += trackBytes)
      spreadCodes(track + SAMPLES + 32, track + trackBytes, codes + channel, channels, blockCodes);
    for (let block = 0; block < 4; block++)
      packNibbles(codes + block * blockCodes, blockCodes / 2, blocks + block * blockBytes + channels * 7);
  }
}
