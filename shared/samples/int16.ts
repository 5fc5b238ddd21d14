import { clamp } from '../base/numbers';

export function clipInt16(value: number): number {
  return clamp(value, -0x8000, 0x7fff);
}

/** A missing sample, as in the padding of a last block, is silence. */
export function toInt16(sample: number | undefined): number {
  return clipInt16(Math.round((sample ?? 0) * 0x8000) || 0);
}
