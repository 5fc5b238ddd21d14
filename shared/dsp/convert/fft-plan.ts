/**
 * Plans an in-place FFT of a length made of a few primes. Each prime is a dimension of its own (Good and Thomas), so no
 * twiddle factors stand between them; the price is a shuffled order at both ends, which the resampler gets for free.
 * It runs several transforms at once in the kernels' memory. The spectrogram wants one, real and in order, so uses fft.js.
 */
import { sumOf } from '../../base/numbers';
import { rememberedLately } from '../../base/remembered';
import type { Address, SampleSize } from '../kernels/kernel-table';
import { byButterflies, byRader, type Dimension, type FftPlan, type Pass } from './fft-dimensions';
import type { Line } from './stage';

const SMALL_PRIMES = [7, 5, 3, 2];
/** The rates of video, 1000 to 999 and to 1001, need these, each once at most. 2 is a primitive root of them all. */
const LARGE_PRIMES = [11, 13, 37];

function powerIn(length: number, prime: number): number {
  return length % prime === 0 ? prime * powerIn(length / prime, prime) : 1;
}

/** They share no factor, and their product is the length if an FFT can have it. */
function dimensionsOf(length: number): { prime: number; power: number }[] {
  const small = SMALL_PRIMES.map((prime) => ({ prime, power: powerIn(length, prime) }));
  const large = LARGE_PRIMES.map((prime) => ({ prime, power: prime }));
  return [...small, ...large].filter(({ prime }) => length % prime === 0);
}

export function isFftLength(length: number): boolean {
  return dimensionsOf(length).reduce((rest, { power }) => rest / power, length) === 1;
}

/** Rader's method is faster, but adds a decibel of noise, which single precision cannot spare. */
function dimensionFor(prime: number, power: number, run: number, size: SampleSize): Dimension {
  if (size === 4 || SMALL_PRIMES.includes(prime)) return byButterflies(power, prime, run, size);
  const step = sumOf(dimensionsOf(prime - 1), (inner) => (prime - 1) / inner.power);
  return byRader(prime, run, planOf(prime - 1, size), step);
}

/** Adds a dimension. The remainder of an index by a dimension's length gives its place along that dimension. */
function widened(places: Uint32Array, along: readonly number[]): Uint32Array {
  const [run, power] = [places.length, along.length];
  return new Uint32Array(run * power).map((_, index) => places[index % run]! + along[index % power]! * run);
}

/** A dimension's inputs lie `length / power` apart in the whole. */
function placesByRemainder({ inputs }: Dimension, length: number): number[] {
  const power = inputs.length;
  const places = new Array<number>(power);
  inputs.forEach((input, place) => (places[(input * (length / power)) % power] = place));
  return places;
}

function planOf(length: number, size: SampleSize): FftPlan {
  const passes: Pass[] = [];
  let inputPlaces: Uint32Array = Uint32Array.of(0);
  let outputPlaces = inputPlaces;
  for (const { prime, power } of dimensionsOf(length)) {
    const dimension = dimensionFor(prime, power, inputPlaces.length, size);
    inputPlaces = widened(inputPlaces, placesByRemainder(dimension, length));
    outputPlaces = widened(outputPlaces, dimension.places);
    passes.push(...dimension.passes);
  }
  return { inputPlaces, outputPlaces, passes };
}

/** Planning takes longer than converting a short file. */
export const planFft = rememberedLately(planOf);

/** Puts a plan's passes into the workspace, as the `fft` kernel takes them. */
export function keepPasses({ workspace, size }: Line, { passes, inputPlaces }: FftPlan): Address {
  const words = passes.flatMap((pass) => {
    const { radix, gap, run, factors, part = { skip: 0, period: inputPlaces.length } } = pass;
    return [radix, gap, run, workspace.keepSamples(size, factors), part.skip, part.period];
  });
  return workspace.keep(Uint32Array.of(...words, 0));
}
