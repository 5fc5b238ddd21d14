import type { Encoding, Format } from '../../samples/format';

/** The largest 16-bit value that each of the other encodings decodes to. */
const LARGEST: Partial<Record<Encoding, number>> = { alaw: 32_256, mulaw: 32_124 };

/** A sample as far from zero as this is at full scale. Float can go further, but would clip on its way out. */
export function clippingLevel({ encoding, validBits }: Format): number {
  if (encoding === 'float') return 1;
  // Below eight bits, the largest value is an ordinary one.
  if (encoding === 'pcm') return Math.fround(1 - 2 ** (1 - Math.max(8, validBits)));
  return (LARGEST[encoding] ?? 32_767) / 32_768;
}
