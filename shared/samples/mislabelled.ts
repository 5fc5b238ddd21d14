/** Four-byte samples under the plain PCM tag are not always what the specification says. The samples tell. */
import { viewOf } from '../base/layout';
import type { Format } from './format';

export function mayBeMislabelled({ encoding, extensible, blockBytes, channels, bitsPerSample }: Format): boolean {
  return encoding === 'pcm' && !extensible && blockBytes === channels * 4 && [24, 32].includes(bitsPerSample);
}

export function correctMislabelled(format: Format, excerpt: Uint8Array): Format {
  const view = viewOf(excerpt);
  const words = Array.from({ length: excerpt.length >> 2 }, (_, index) =>
    view.getInt32(index * 4, !format.bigEndian),
  ).filter((word) => word !== 0);

  // Cool Edit stored floats scaled to 16 or 24 bits. As integers they would all crowd around half scale, of both signs.
  const fullScale = format.bitsPerSample === 24 ? 2 ** 23 : 2 ** 15;
  const exponents = new Set(words.map((word) => ((word >> 23) & 0xff) - 127));
  const isFloat =
    exponents.size >= 6 &&
    words.some((word) => word < 0) &&
    [...exponents].every((exponent) => exponent > -20 && 2 ** exponent <= fullScale) &&
    [...exponents].some((exponent) => 2 ** exponent >= fullScale / 256);
  if (isFloat) return { ...format, encoding: 'float', validBits: 32, fullScale };

  // ALSA's 24-in-32 layout uses the low three bytes.
  const usesLowBytes =
    words.some((word) => word & 0xff) && words.every((word) => word >> 24 === 0 || word >> 24 === -1);
  return format.bitsPerSample === 24 && usesLowBytes ? { ...format, fullScale } : format;
}
