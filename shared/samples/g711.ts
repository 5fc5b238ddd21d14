/** G.711: a sign, a three-bit segment and a four-bit step in each byte. */
import type { SampleCodec } from './format';
import { toInt16 } from './int16';

const MU_LAW_BIAS = 0x84;

function expandMuLaw(byte: number): number {
  const code = byte ^ 0xff;
  const magnitude = ((((code & 15) << 3) + MU_LAW_BIAS) << ((code >> 4) & 7)) - MU_LAW_BIAS;
  return code & 0x80 ? 0 - magnitude : magnitude;
}

function compressMuLaw(value: number): number {
  const biased = Math.min(Math.abs(value) + MU_LAW_BIAS, 0x7fff);
  const segment = 24 - Math.clz32(biased);
  return ((value < 0 ? 0x80 : 0) | (segment << 4) | ((biased >> (segment + 3)) & 15)) ^ 0xff;
}

function expandALaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  const magnitude = segment === 0 ? step : (step + 0x100) << (segment - 1);
  return code & 0x80 ? magnitude : -magnitude;
}

function compressALaw(value: number): number {
  const magnitude = value < 0 ? -value - 1 : value;
  const segment = Math.max(0, 24 - Math.clz32(magnitude));
  return ((value < 0 ? 0 : 0x80) | (segment << 4) | ((magnitude >> Math.max(4, segment + 3)) & 15)) ^ 0x55;
}

function companded(expand: (byte: number) => number, compress: (value: number) => number): SampleCodec {
  const levels = Float32Array.from({ length: 256 }, (_, byte) => expand(byte) / 0x8000);
  return {
    decode(bytes, _format, out) {
      for (let index = 0; index < bytes.length; index++) out[index] = levels[bytes[index]!]!;
    },
    encode(samples, _format, out) {
      for (let index = 0; index < samples.length; index++) out[index] = compress(toInt16(samples[index]));
    },
  };
}

export const muLaw = companded(expandMuLaw, compressMuLaw);
export const aLaw = companded(expandALaw, compressALaw);
