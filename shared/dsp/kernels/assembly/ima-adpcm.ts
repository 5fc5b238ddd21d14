import { gatherSamples, lookUp, scatter, within } from './adpcm';
import { pinned } from './lanes';

const LAST_STEP = 88;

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
  groups: i32,
  channels: i32,
  blockFrames: i32,
  blockBytes: i32,
  steps: usize,
  scratch: usize,
  output: usize,
): void {
  for (; groups > 0; groups--, samples += blockFrames * channels * 16, output += 4 * blockBytes) {
    for (let channel = 0; channel < channels; channel++) {
      gatherSamples(samples + channel * 4, blockFrames, channels * 4, blockFrames * channels * 4, scratch);
      imaChannel(scratch, blockFrames, steps, output + channel * 4, channels * 4, blockBytes);
    }
  }
}
