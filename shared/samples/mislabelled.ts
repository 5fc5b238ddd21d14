/** Four-byte samples under the plain PCM tag are not always what the specification says. The samples tell. */
import { viewOf } from '../base/layout';
import type { Format } from './format';

/** Pauses say nothing, so only excerpts with sound count. */
const ENOUGH_EXCERPTS = 16;
/** Floats may go past full scale, by this many doublings. */
const HEADROOM = 4;
const LEAST_USUAL_EXPONENT = -20;
const NEGATIVE_ZERO = -(2 ** 31);

export function mayBeMislabelled({ encoding, extensible, blockBytes, channels, bitsPerSample }: Format): boolean {
  return encoding === 'pcm' && !extensible && blockBytes === channels * 4 && [24, 32].includes(bitsPerSample);
}

const exponentOf = (word: number): number => ((word >> 23) & 0xff) - 127;

/** Takes no more of the excerpts than it needs: for a file that is what it says, usually one. */
export function correctMislabelled(format: Format, excerpts: Iterable<{ bytes: Uint8Array }>): Format {
  const scaleBits = format.bitsPerSample === 24 ? 23 : 15;
  const words: number[] = [];
  let [mayBeFloat, mayBeLow, heard] = [true, format.bitsPerSample === 24, 0];
  for (const { bytes } of excerpts) {
    const view = viewOf(bytes);
    const before = words.length;
    for (let at = 0; at + 4 <= bytes.length; at += 4) {
      const word = view.getInt32(at, !format.bigEndian);
      if (word === 0 || word === NEGATIVE_ZERO) continue;
      words.push(word);
      mayBeFloat &&= exponentOf(word) <= scaleBits + HEADROOM;
      mayBeLow &&= word >> 24 === 0 || word >> 24 === -1;
    }
    if (!mayBeFloat && !mayBeLow) return format;
    if (words.length > before && ++heard === ENOUGH_EXCERPTS) break;
  }
  const fullScale = 2 ** scaleBits;
  if (mayBeFloat && areScaledFloats(words)) return { ...format, encoding: 'float', validBits: 32, fullScale };
  // ALSA's 24-in-32 layout uses the low three bytes.
  return mayBeLow && words.some((word) => word & 0xff) ? { ...format, fullScale } : format;
}

/** Cool Edit stored floats scaled to 16 or 24 bits. As integers they would all crowd around half scale, of both signs. */
function areScaledFloats(words: readonly number[]): boolean {
  const usual = words.map(exponentOf).filter((exponent) => exponent > LEAST_USUAL_EXPONENT);
  return (
    usual.length > words.length / 2 &&
    new Set(usual).size >= 6 &&
    usual.some((exponent) => exponent > 0) &&
    words.some((word) => word < 0)
  );
}
