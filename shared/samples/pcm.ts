/** Integer PCM of 1 to 64 bits: left-justified in whole bytes, unsigned in one byte and signed in more. */
import { viewOf } from '../base/layout';
import { clamp } from '../base/numbers';
import type { Format, SampleCodec, Samples } from './format';

const WORD = 2 ** 32;

function decode(bytes: Uint8Array, format: Format, out: Samples): void {
  const width = format.blockBytes / format.channels;
  const count = Math.floor(bytes.length / width);
  if (width === 1) {
    for (let index = 0; index < count; index++) out[index] = (bytes[index]! - 128) / 128;
    return;
  }
  if (width === 2) {
    const view = viewOf(bytes);
    for (let index = 0; index < count; index++) out[index] = view.getInt16(index * 2, !format.bigEndian) / 0x8000;
    return;
  }
  if (width === 3) {
    const [high, low] = format.bigEndian ? [0, 2] : [2, 0];
    for (let index = 0, at = 0; index < count; index++, at += 3) {
      out[index] = ((bytes[at + high]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + low]! << 8)) / 2 ** 31;
    }
    return;
  }
  // The one layout with a full scale of its own keeps 24 bits in the low three of four bytes.
  const used = format.fullScale ? 3 : width;
  const step = format.bigEndian ? 1 : -1;
  const first = format.bigEndian ? width - used : used - 1;
  const scale = 2 ** (1 - used * 8);
  for (let index = 0; index < count; index++) {
    let at = index * width + first;
    let value = (bytes[at]! << 24) >> 24;
    for (let byte = 1; byte < used; byte++) value = value * 256 + bytes[(at += step)]!;
    out[index] = value * scale;
  }
}

function encode(samples: Samples, format: Format, out: Uint8Array): void {
  const width = format.blockBytes / format.channels;
  // A double holds 53 bits; asking for more would round the largest value up and wrap it.
  const bits = Math.min(format.validBits, 53);
  const steps = 2 ** (bits - 1);
  const justify = format.fullScale ? 1 : 2 ** (width * 8 - bits);
  for (let index = 0; index < samples.length; index++) {
    const value =
      clamp(Math.round(samples[index]! * steps) || 0, -steps, steps - 1) * justify + (width === 1 ? 128 : 0);
    const high = Math.floor(value / WORD);
    const low = value - high * WORD;
    for (let byte = 0; byte < width; byte++) {
      out[index * width + (format.bigEndian ? width - 1 - byte : byte)] = (byte < 4 ? low : high) >> ((byte % 4) * 8);
    }
  }
}

export const pcm: SampleCodec = { decode, encode };
