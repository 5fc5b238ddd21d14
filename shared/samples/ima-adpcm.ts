/** IMA (DVI) ADPCM: per channel a 4-byte header, then groups of eight nibbles for each channel in turn. */
import { viewOf } from '../base/layout';
import { clamp } from '../base/numbers';
import type { Format, SampleCodec, Samples } from './format';
import { clipInt16, toInt16 } from './int16';

export const STEPS = Int16Array.of(
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
); // prettier-ignore
const LAST_STEP = STEPS.length - 1;
const INDEX_CHANGES = Int8Array.of(-1, -1, -1, -1, 2, 4, 6, 8);

class Predictor {
  constructor(
    public sample: number,
    private index: number,
  ) {}

  advance(nibble: number): number {
    const step = STEPS[this.index]!;
    const change = (step >> 3) + (nibble & 4 ? step : 0) + (nibble & 2 ? step >> 1 : 0) + (nibble & 1 ? step >> 2 : 0);
    this.index = clamp(this.index + INDEX_CHANGES[nibble & 7]!, 0, LAST_STEP);
    return (this.sample = clipInt16(this.sample + (nibble & 8 ? -change : change)));
  }

  nibbleToward(target: number): number {
    const distance = target - this.sample;
    return (distance < 0 ? 8 : 0) | Math.min(7, Math.floor((Math.abs(distance) * 4) / STEPS[this.index]!));
  }
}

function framesInPartialBlock(size: number, channels: number): number {
  const groups = Math.floor(size / (4 * channels));
  return groups === 0 ? 0 : (groups - 1) * 8 + 1;
}

function byteOfNibble(nibble: number, channel: number, channels: number): number {
  return ((1 + (nibble >> 3)) * channels + channel) * 4 + ((nibble & 7) >> 1);
}

function decode(bytes: Uint8Array, { channels, blockBytes, blockFrames }: Format, out: Samples): void {
  const view = viewOf(bytes);
  for (let block = 0, first = 0; block < bytes.length; block += blockBytes, first += blockFrames * channels) {
    const frames = Math.min(blockFrames, framesInPartialBlock(bytes.length - block, channels));
    for (let channel = 0; channel < channels && frames > 0; channel++) {
      const header = block + channel * 4;
      const predictor = new Predictor(view.getInt16(header, true), Math.min(bytes[header + 2]!, LAST_STEP));
      out[first + channel] = predictor.sample / 0x8000;
      for (let nibble = 0; nibble < frames - 1; nibble++) {
        const code = (bytes[block + byteOfNibble(nibble, channel, channels)]! >> ((nibble & 1) * 4)) & 15;
        out[first + (nibble + 1) * channels + channel] = predictor.advance(code) / 0x8000;
      }
    }
  }
}

function encode(samples: Samples, { channels, blockBytes, blockFrames }: Format, out: Uint8Array): void {
  const view = viewOf(out.fill(0));
  for (let block = 0, first = 0; block < out.length; block += blockBytes, first += blockFrames * channels) {
    for (let channel = 0; channel < channels; channel++) {
      const sampleAt = (frame: number): number => toInt16(samples[first + frame * channels + channel]);
      // Starting from the block's own slope, not the previous block's state, lets blocks be encoded in any order.
      const slope = Math.max(Math.abs(sampleAt(1) - sampleAt(0)), Math.abs(sampleAt(2) - sampleAt(1)));
      const index = STEPS.findIndex((step) => step >= Math.min(slope * 0.75, 0x7fff));
      const predictor = new Predictor(sampleAt(0), index);
      view.setInt16(block + channel * 4, predictor.sample, true);
      out[block + channel * 4 + 2] = index;
      for (let nibble = 0; nibble < blockFrames - 1; nibble++) {
        const code = predictor.nibbleToward(sampleAt(nibble + 1));
        predictor.advance(code);
        out[block + byteOfNibble(nibble, channel, channels)]! |= code << ((nibble & 1) * 4);
      }
    }
  }
}

export const imaAdpcm = { decode, encode, framesInPartialBlock } satisfies SampleCodec;
