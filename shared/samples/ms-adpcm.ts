/** Microsoft ADPCM: a header that holds two whole frames, then one nibble per sample, high nibble first. */
import { viewOf } from '../base/layout';
import { clamp } from '../base/numbers';
import type { Format, SampleCodec, Samples } from './format';
import { clipInt16, toInt16 } from './int16';

export const STANDARD_COEFFICIENTS = [256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232];
const ADAPTATION = Int16Array.of(230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230);
const LEAST_DELTA = 16;
const HEADER_BYTES_PER_CHANNEL = 7;

class Predictor {
  private readonly lastWeight: number;
  private readonly earlierWeight: number;

  constructor(
    coefficients: readonly number[],
    pair: number,
    private delta: number,
    private last: number,
    private earlier: number,
  ) {
    const known = pair * 2 < coefficients.length ? pair * 2 : 0;
    this.lastWeight = coefficients[known] ?? 0;
    this.earlierWeight = coefficients[known + 1] ?? 0;
  }

  private get prediction(): number {
    return (this.last * this.lastWeight + this.earlier * this.earlierWeight) >> 8;
  }

  advance(nibble: number): number {
    const sample = clipInt16(this.prediction + ((nibble << 28) >> 28) * this.delta);
    this.earlier = this.last;
    this.delta = Math.max(LEAST_DELTA, (ADAPTATION[nibble]! * this.delta) >> 8);
    return (this.last = sample);
  }

  nibbleToward(target: number): number {
    return clamp(Math.round((target - this.prediction) / this.delta), -8, 7) & 15;
  }
}

function framesInPartialBlock(size: number, channels: number): number {
  const body = size - HEADER_BYTES_PER_CHANNEL * channels;
  return body < 0 ? 0 : Math.floor((body * 2) / channels) + 2;
}

function decode(bytes: Uint8Array, format: Format, out: Samples): void {
  const { channels, blockBytes, blockFrames, coefficients = STANDARD_COEFFICIENTS } = format;
  const view = viewOf(bytes);
  for (let block = 0, first = 0; block < bytes.length; block += blockBytes, first += blockFrames * channels) {
    const frames = Math.min(blockFrames, framesInPartialBlock(bytes.length - block, channels));
    const body = block + HEADER_BYTES_PER_CHANNEL * channels;
    for (let channel = 0; channel < channels && frames > 0; channel++) {
      const word = (row: number): number => view.getInt16(block + channels * (1 + row * 2) + channel * 2, true);
      const predictor = new Predictor(coefficients, bytes[block + channel]!, word(0), word(1), word(2));
      out[first + channel] = word(2) / 0x8000;
      out[first + channels + channel] = word(1) / 0x8000;
      for (let nibble = channel; nibble < (frames - 2) * channels; nibble += channels) {
        const code = (bytes[body + (nibble >> 1)]! >> (nibble & 1 ? 0 : 4)) & 15;
        out[first + 2 * channels + nibble] = predictor.advance(code) / 0x8000;
      }
    }
  }
}

/** The mean miss of a predictor pair over the first `frames` of a block. */
function meanMiss(block: Int16Array, coefficients: readonly number[], pair: number, frames: number): number {
  const lastWeight = coefficients[pair * 2]!;
  const earlierWeight = coefficients[pair * 2 + 1]!;
  let total = 0;
  for (let frame = 2; frame < frames; frame++) {
    total += Math.abs(block[frame]! - ((block[frame - 1]! * lastWeight + block[frame - 2]! * earlierWeight) >> 8));
  }
  return total / Math.max(1, frames - 2);
}

function encode(samples: Samples, format: Format, out: Uint8Array): void {
  const { channels, blockBytes, blockFrames, coefficients = STANDARD_COEFFICIENTS } = format;
  const view = viewOf(out.fill(0));
  const input = new Int16Array(blockFrames);
  const pairs = Math.min(256, coefficients.length >> 1);
  for (let block = 0, first = 0; block < out.length; block += blockBytes, first += blockFrames * channels) {
    const body = block + HEADER_BYTES_PER_CHANNEL * channels;
    for (let channel = 0; channel < channels; channel++) {
      for (let frame = 0; frame < blockFrames; frame++)
        input[frame] = toInt16(samples[first + frame * channels + channel]);
      const misses = Array.from({ length: pairs }, (_, pair) => meanMiss(input, coefficients, pair, blockFrames));
      const pair = misses.indexOf(Math.min(...misses));
      const opening = meanMiss(input, coefficients, pair, Math.min(blockFrames, 6));
      const delta = clamp(Math.round(opening / 4), LEAST_DELTA, 0x7fff);
      out[block + channel] = pair;
      [delta, input[1]!, input[0]!].forEach((word, row) => {
        view.setInt16(block + channels * (1 + row * 2) + channel * 2, word, true);
      });
      const predictor = new Predictor(coefficients, pair, delta, input[1]!, input[0]!);
      for (let frame = 2, nibble = channel; frame < blockFrames; frame++, nibble += channels) {
        const code = predictor.nibbleToward(input[frame]!);
        predictor.advance(code);
        out[body + (nibble >> 1)]! |= code << (nibble & 1 ? 0 : 4);
      }
    }
  }
}

export const msAdpcm = { decode, encode, framesInPartialBlock } satisfies SampleCodec;
