/**
 * Plans an in-place FFT of a length made of `PRIMES`. Each prime is a dimension of its own (Good and Thomas), so no
 * twiddle factors stand between them; the price is a shuffled order at both ends, which the resampler gets for free.
 * It runs several transforms at once in the kernels' memory. The spectrogram wants one, real and in order, so uses fft.js.
 */
import { rememberedLately } from '../../base/remembered';
import type { Address } from '../kernels/kernel-table';
import type { Line } from './stage';

/** A point is a vector of real parts and a vector of imaginary parts. */
export const POINT_BYTES = 32;

const PRIMES = [37, 13, 11, 7, 5, 3, 2];

export interface FftPlan {
  /** The point that takes each input. */
  readonly inputPlaces: Uint32Array;
  /** The point that ends up with each frequency. */
  readonly outputPlaces: Uint32Array;
  readonly passes: readonly { readonly radix: number; readonly gap: number; readonly twiddles?: Float64Array }[];
}

function powerIn(length: number, prime: number): number {
  return length % prime === 0 ? prime * powerIn(length / prime, prime) : 1;
}

export function isFftLength(length: number): boolean {
  return PRIMES.reduce((rest, prime) => rest / powerIn(length, prime), length) === 1;
}

/** Only the first can be 8, so that pass needs no twiddle factors. */
function radicesOf(power: number, prime: number): number[] {
  const isOddPower = Math.log2(power) % 2 === 1;
  const radix = prime > 2 || power === 2 ? prime : isOddPower ? 8 : 4;
  return power === 1 ? [] : [radix, ...radicesOf(power / radix, prime)];
}

/** The input that each place starts with, such that passes of these radices end in natural order. */
function digitReversal(radices: readonly number[]): number[] {
  return radices.reduce(
    (inner, radix) => Array.from({ length: radix }, (_, digit) => inner.map((index) => index * radix + digit)).flat(),
    [0],
  );
}

/** For each butterfly of a group. `run` neighbours differ only in earlier dimensions, and share their factors. */
function twiddlesOf(radix: number, span: number, run: number): Float64Array {
  const each = 2 * (radix - 1);
  const factors = new Float64Array(span * run * each);
  for (let turn = 0, at = 0; turn < span; turn++, at += run * each) {
    for (let leg = 1; leg < radix; leg++) {
      const angle = (-2 * Math.PI * turn * leg) / (span * radix);
      factors.set([Math.cos(angle), Math.sin(angle)], at + 2 * leg - 2);
    }
    for (let done = 1; done < run; done *= 2)
      factors.copyWithin(at + done * each, at, at + Math.min(done, run - done) * each);
  }
  return factors;
}

/** Planning takes longer than converting a short file. */
export const planFft = rememberedLately((length: number): FftPlan => {
  const passes: FftPlan['passes'][number][] = [];
  const inputAt = new Uint32Array(length);
  const outputPlaces = new Uint32Array(length);
  let run = 1;
  for (const prime of PRIMES) {
    const power = powerIn(length, prime);
    if (power === 1) continue;
    const radices = radicesOf(power, prime);
    const order = digitReversal(radices);
    for (let index = 0; index < length; index++) {
      inputAt[index] = (inputAt[index]! + order[Math.floor(index / run) % power]! * (length / power)) % length;
      outputPlaces[index]! += (index % power) * run;
    }
    let span = 1;
    for (const radix of radices) {
      const twiddles = span === 1 ? undefined : twiddlesOf(radix, span, run);
      passes.push({ radix, gap: span * run, twiddles });
      span *= radix;
    }
    run *= power;
  }
  const inputPlaces = new Uint32Array(length);
  for (let place = 0; place < length; place++) inputPlaces[inputAt[place]!] = place;
  return { inputPlaces, outputPlaces, passes };
});

/** Puts a plan's passes into the workspace, as the `fft` kernel takes them. */
export function keepPasses({ workspace, size }: Line, { passes }: FftPlan): Address {
  const words = passes.flatMap(({ radix, gap, twiddles }) => [
    radix,
    gap,
    twiddles ? workspace.keepSamples(size, twiddles) : 0,
  ]);
  return workspace.keep(Uint32Array.of(...words, 0));
}
