/** The butterfly of any odd prime, from its definition. The rates of video, 1000 to 999 and to 1001, need these. */
import { add, im, put, putMirrored, re, sub } from './complex';

/** Half of the largest prime, 37. */
const MOST_PAIRS = 18;
const ROOTS = memory.data((2 * MOST_PAIRS + 1) * 32, 16);
const FACTORS = memory.data(MOST_PAIRS * MOST_PAIRS * 32, 16);
/** For each pair of opposite points, their sum and then their difference. */
const PAIRS = memory.data(MOST_PAIRS * 64, 16);

/** Pairs are taken two at a time, which also halves the rounding errors. An odd one out gets a partner of zeros. */
// @inline
function pairsOf(prime: i32): i32 {
  return (prime / 2 + 1) & ~1;
}

// @inline
function twoTerms<T>(one: v128, factor: v128, other: v128, otherFactor: v128): v128 {
  return add<T>(v128.mul<T>(one, factor), v128.mul<T>(other, otherFactor));
}

function fillFactors<T extends number>(prime: i32): void {
  for (let root = 0; root < prime; root++) {
    const angle = (2 * Math.PI * root) / prime;
    put(ROOTS + root * 32, v128.splat<T>(<T>Math.cos(angle)), v128.splat<T>(<T>Math.sin(angle)));
  }
  memory.fill(PAIRS, 0, MOST_PAIRS * 64);
  let factor = FACTORS;
  for (let output = 1; output <= prime / 2; output++) {
    for (let pair = 1; pair <= pairsOf(prime); pair++, factor += 32) {
      const root = ROOTS + ((output * pair) % prime) * 32;
      put(factor, re(root), im(root));
    }
  }
}

function butterfly<T>(p0: usize, gap: usize, prime: i32): void {
  const last = p0 + (prime - 1) * gap;
  const pairsEnd = PAIRS + pairsOf(prime) * 64;
  let totalRe = re(p0);
  let totalIm = im(p0);
  for (let pair = PAIRS, low = p0 + gap, high = last; low < high; pair += 64, low += gap, high -= gap) {
    put(pair, add<T>(re(low), re(high)), add<T>(im(low), im(high)));
    put(pair + 32, sub<T>(re(low), re(high)), sub<T>(im(low), im(high)));
    totalRe = add<T>(totalRe, re(pair));
    totalIm = add<T>(totalIm, im(pair));
  }
  for (let factor = FACTORS, low = p0 + gap, high = last; low < high; low += gap, high -= gap) {
    let evenRe = v128.splat<i32>(0);
    let evenIm = evenRe;
    let oddRe = evenRe;
    let oddIm = evenRe;
    let pair = PAIRS;
    do {
      const cos = re(factor);
      const sin = im(factor);
      const nextCos = v128.load(factor, 32);
      const nextSin = v128.load(factor, 48);
      evenRe = add<T>(evenRe, twoTerms<T>(re(pair), cos, v128.load(pair, 64), nextCos));
      evenIm = add<T>(evenIm, twoTerms<T>(im(pair), cos, v128.load(pair, 80), nextCos));
      oddRe = add<T>(oddRe, twoTerms<T>(v128.load(pair, 32), sin, v128.load(pair, 96), nextSin));
      oddIm = add<T>(oddIm, twoTerms<T>(v128.load(pair, 48), sin, v128.load(pair, 112), nextSin));
      factor += 64;
    } while ((pair += 128) < pairsEnd);
    putMirrored<T>(low, high, add<T>(evenRe, re(p0)), add<T>(evenIm, im(p0)), oddRe, oddIm);
  }
  put(p0, totalRe, totalIm);
}

export function sweepLargePrime<T extends number>(at: usize, end: usize, gap: usize, prime: i32): void {
  fillFactors<T>(prime);
  for (; at < end; at += prime * gap)
    for (let point = at; point < at + gap; point += 32) butterfly<T>(point, gap, prime);
}
