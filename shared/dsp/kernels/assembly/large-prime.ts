/**
 * The butterfly of any odd prime, from its definition, in single precision. Sums of opposite points go through
 * a matrix of cosines, and their differences through one of sines.
 */
import { add, im, put, putMirrored, re, sub } from './complex';

/** Half of the largest prime, 37. */
const MOST_PAIRS = 18;
const ROOTS = memory.data((2 * MOST_PAIRS + 1) * 32, 16);
const COSINES = memory.data(MOST_PAIRS * MOST_PAIRS * 16, 16);
const SINES = memory.data(MOST_PAIRS * MOST_PAIRS * 16, 16);
const SUMS = memory.data(MOST_PAIRS * 32, 16);
const DIFFERENCES = memory.data(MOST_PAIRS * 32, 16);
const EVEN_PARTS = memory.data(MOST_PAIRS * 32, 16);
const ODD_PARTS = memory.data(MOST_PAIRS * 32, 16);

/** The prime that the matrices are for. */
let filledFor = 0;

/** Made up with zeros to what `multiply` takes. */
// @inline
function pairsOf(prime: i32): i32 {
  return ((prime / 2 + 5) / 6) * 6;
}

/** In the order in which `multiply` reads them. */
function fillMatrices(prime: i32): void {
  for (let root = 0; root < prime; root++) {
    const angle = (2 * Math.PI * root) / prime;
    put(ROOTS + root * 32, v128.splat<f32>(<f32>Math.cos(angle)), v128.splat<f32>(<f32>Math.sin(angle)));
  }
  memory.fill(SUMS, 0, MOST_PAIRS * 32);
  memory.fill(DIFFERENCES, 0, MOST_PAIRS * 32);
  const pairs = pairsOf(prime);
  for (let row = 0; row < pairs; row++) {
    for (let column = 0; column < pairs; column++) {
      const root = ROOTS + (((row + 1) * (column + 1)) % prime) * 32;
      const at = ((row - (row % 3)) * pairs + column * 3 + (row % 3)) * 16;
      v128.store(COSINES + at, re(root));
      v128.store(SINES + at, im(root));
    }
  }
}

// @inline
function twoTerms(one: v128, factor: v128, other: v128, otherFactor: v128): v128 {
  return add<f32>(v128.mul<f32>(one, factor), v128.mul<f32>(other, otherFactor));
}

/** Three rows at a time, since loads are scarcer than arithmetic; and two columns, which halves the rounding errors. */
// @inline
function multiply(factors: usize, points: usize, count: i32, products: usize): void {
  const pointsEnd = points + count * 32;
  const end = products + count * 32;
  do {
    let aRe = v128.splat<i32>(0);
    let aIm = aRe;
    let bRe = aRe;
    let bIm = aRe;
    let cRe = aRe;
    let cIm = aRe;
    let point = points;
    do {
      const oneRe = re(point);
      const oneIm = im(point);
      const otherRe = v128.load(point, 32);
      const otherIm = v128.load(point, 48);
      let first = v128.load(factors);
      let second = v128.load(factors, 48);
      aRe = add<f32>(aRe, twoTerms(oneRe, first, otherRe, second));
      aIm = add<f32>(aIm, twoTerms(oneIm, first, otherIm, second));
      first = v128.load(factors, 16);
      second = v128.load(factors, 64);
      bRe = add<f32>(bRe, twoTerms(oneRe, first, otherRe, second));
      bIm = add<f32>(bIm, twoTerms(oneIm, first, otherIm, second));
      first = v128.load(factors, 32);
      second = v128.load(factors, 80);
      cRe = add<f32>(cRe, twoTerms(oneRe, first, otherRe, second));
      cIm = add<f32>(cIm, twoTerms(oneIm, first, otherIm, second));
      factors += 96;
    } while ((point += 64) < pointsEnd);
    put(products, aRe, aIm);
    put(products + 32, bRe, bIm);
    put(products + 64, cRe, cIm);
  } while ((products += 96) < end);
}

function butterfly(p0: usize, gap: usize, prime: i32): void {
  const last = p0 + (prime - 1) * gap;
  const firstRe = re(p0);
  const firstIm = im(p0);
  let totalRe = firstRe;
  let totalIm = firstIm;
  for (let at: usize = 0, low = p0 + gap, high = last; low < high; at += 32, low += gap, high -= gap) {
    const sumRe = add<f32>(re(low), re(high));
    const sumIm = add<f32>(im(low), im(high));
    put(DIFFERENCES + at, sub<f32>(re(low), re(high)), sub<f32>(im(low), im(high)));
    put(SUMS + at, sumRe, sumIm);
    totalRe = add<f32>(totalRe, sumRe);
    totalIm = add<f32>(totalIm, sumIm);
  }
  put(p0, totalRe, totalIm);
  multiply(COSINES, SUMS, pairsOf(prime), EVEN_PARTS);
  multiply(SINES, DIFFERENCES, pairsOf(prime), ODD_PARTS);
  for (let at: usize = 0, low = p0 + gap, high = last; low < high; at += 32, low += gap, high -= gap) {
    const evenRe = add<f32>(re(EVEN_PARTS + at), firstRe);
    const evenIm = add<f32>(im(EVEN_PARTS + at), firstIm);
    putMirrored<f32>(low, high, evenRe, evenIm, re(ODD_PARTS + at), im(ODD_PARTS + at), 0, 0, 0);
  }
}

export function sweepLargePrime(at: usize, end: usize, gap: usize, prime: i32): void {
  if (filledFor !== prime) fillMatrices(prime);
  filledFor = prime;
  for (; at < end; at += prime * gap) for (let point = at; point < at + gap; point += 32) butterfly(point, gap, prime);
}
