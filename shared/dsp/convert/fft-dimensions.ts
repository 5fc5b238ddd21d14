/** The transform along one dimension of an FFT, whose points lie `run` apart. */
import { sumOf } from '../../base/numbers';
import type { SampleSize } from '../kernels/kernel-table';

/** A point is a vector of real parts and a vector of imaginary parts. */
export const POINT_BYTES = 32;

export interface Pass {
  readonly radix: number;
  /** Between the points of a butterfly. */
  readonly gap: number;
  /** How many neighbouring butterflies share their twiddle factors. */
  readonly run: number;
  /** The twiddle factors, or those for the step in the middle of Rader's method, as its kernel takes them. */
  readonly factors: Float64Array;
  /** If it leaves out the first `skip` points of every `period`. */
  readonly part?: { readonly skip: number; readonly period: number };
}

export interface FftPlan {
  /** The point that takes each input. */
  readonly inputPlaces: Uint32Array;
  /** The point that ends up with each frequency. */
  readonly outputPlaces: Uint32Array;
  readonly passes: readonly Pass[];
}

export interface Dimension extends Pick<FftPlan, 'passes'> {
  /** The input that each place starts with. */
  readonly inputs: readonly number[];
  /** The place that ends up with each frequency. */
  readonly places: readonly number[];
}

/** Only the last can be 2 or 8, so those need no twiddle factors. */
function radicesOf(power: number, prime: number): number[] {
  const radix = prime > 2 ? prime : power === 2 ? 2 : power === 8 ? 8 : 4;
  return power === 1 ? [] : [radix, ...radicesOf(power / radix, prime)];
}

/** Each pass sorts the frequencies by their lowest digit. That of 8 puts the even ones first. */
function placesOf([radix, ...later]: readonly number[]): number[] {
  if (radix === undefined) return [0];
  const inner = placesOf(later);
  const legs = radix === 8 ? [0, 4, 1, 5, 2, 6, 3, 7] : [...Array(radix).keys()];
  return inner.flatMap((place) => legs.map((leg) => leg * inner.length + place));
}

/** A point for each leg but the first, at each angle but zero. */
function twiddlesOf(radix: number, span: number, size: SampleSize): Float64Array {
  const lanes = POINT_BYTES / 2 / size;
  const factors = new Float64Array((span - 1) * (radix - 1) * 2 * lanes);
  for (let turn = 1, at = 0; turn < span; turn++) {
    for (let leg = 1; leg < radix; leg++) {
      const angle = (-2 * Math.PI * turn * leg) / (span * radix);
      factors.fill(Math.cos(angle), at, (at += lanes)).fill(Math.sin(angle), at, (at += lanes));
    }
  }
  return factors;
}

export function byButterflies(power: number, prime: number, run: number, size: SampleSize): Dimension {
  const radices = radicesOf(power, prime);
  let span = power;
  const passes = radices.map((radix) => {
    span /= radix;
    return { radix, gap: span * run, run, factors: twiddlesOf(radix, span, size) };
  });
  return { inputs: [...Array(power).keys()], places: placesOf(radices), passes };
}

/**
 * Rader's method: in the order of the powers of 2, all points but the first are a cyclic correlation with the roots of
 * unity. That is a shorter FFT, a product with the roots' own spectrum, and the same FFT again. Counted in `step`s,
 * the inputs of that `inner` FFT have the digits of its outputs, so the product only swaps points in pairs.
 */
export function byRader(prime: number, run: number, inner: FftPlan, step: number): Dimension {
  const count = prime - 1;
  const powers = [1];
  while (powers.length < count) powers.push((powers.at(-1)! * 2) % prime);
  const [inputs, places] = [[0], [0]];
  const factors = new Float64Array(3 * count);
  powers.forEach((power, index) => {
    const angles = powers.map((root, at) => 2 * Math.PI * (((index * at) % count) / count - root / prime));
    const [place, stepped] = [inner.outputPlaces[index]!, (index * step) % count];
    inputs[1 + inner.inputPlaces[index]!] = power;
    places[powers[stepped]!] = 1 + place;
    factors.set(
      [sumOf(angles, Math.cos) / count, sumOf(angles, Math.sin) / count, inner.inputPlaces[stepped]!],
      3 * place,
    );
  });
  const part = { skip: run, period: prime * run };
  const transform = inner.passes.map((pass) => ({ ...pass, gap: pass.gap * run, run: pass.run * run, part }));
  return { inputs, places, passes: [...transform, { radix: prime, gap: run, run, factors, part }, ...transform] };
}
