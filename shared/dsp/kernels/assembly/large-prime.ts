/** The butterfly of any odd prime, from its definition. The rates of video, 1000 to 999 and to 1001, need these. */
import { add, im, put, putMirrored, re, sub } from './complex';

/** Half of the largest prime, 37. */
const MOST_PAIRS = 18;
const ROOTS = memory.data((2 * MOST_PAIRS + 1) * 32, 16);
const FACTORS = memory.data(MOST_PAIRS * MOST_PAIRS * 32, 16);
/** For each pair of opposite points, their sum and then their difference. */
const PAIRS = memory.data(MOST_PAIRS * 64, 16);

function fillFactors<T extends number>(prime: i32): void {
  for (let root = 0; root < prime; root++) {
    const angle = (2 * Math.PI * root) / prime;
    put(ROOTS + root * 32, v128.splat<T>(<T>Math.cos(angle)), v128.splat<T>(<T>Math.sin(angle)));
  }
  let factor = FACTORS;
  for (let output = 1; output <= prime / 2; output++) {
    for (let pair = 1; pair <= prime / 2; pair++, factor += 32) {
      const root = ROOTS + ((output * pair) % prime) * 32;
      put(factor, re(root), im(root));
    }
  }
}

function butterfly<T>(p0: usize, gap: usize, prime: i32): void {
  const last = p0 + (prime - 1) * gap;
  const pairsEnd = PAIRS + (prime / 2) * 64;
  const r0 = re(p0);
  const i0 = im(p0);
  let totalRe = r0;
  let totalIm = i0;
  for (let pair = PAIRS, low = p0 + gap, high = last; low < high; pair += 64, low += gap, high -= gap) {
    put(pair, add<T>(re(low), re(high)), add<T>(im(low), im(high)));
    put(pair + 32, sub<T>(re(low), re(high)), sub<T>(im(low), im(high)));
    totalRe = add<T>(totalRe, re(pair));
    totalIm = add<T>(totalIm, im(pair));
  }
  put(p0, totalRe, totalIm);
  for (let factor = FACTORS, low = p0 + gap, high = last; low < high; low += gap, high -= gap) {
    let evenRe = r0;
    let evenIm = i0;
    let oddRe = v128.splat<i32>(0);
    let oddIm = oddRe;
    let pair = PAIRS;
    do {
      const cos = re(factor);
      const sin = im(factor);
      evenRe = add<T>(evenRe, v128.mul<T>(re(pair), cos));
      evenIm = add<T>(evenIm, v128.mul<T>(im(pair), cos));
      oddRe = add<T>(oddRe, v128.mul<T>(v128.load(pair, 32), sin));
      oddIm = add<T>(oddIm, v128.mul<T>(v128.load(pair, 48), sin));
      factor += 32;
    } while ((pair += 64) < pairsEnd);
    putMirrored<T>(low, high, evenRe, evenIm, oddRe, oddIm);
  }
}

export function sweepLargePrime<T extends number>(at: usize, end: usize, gap: usize, prime: i32): void {
  fillFactors<T>(prime);
  for (; at < end; at += prime * gap)
    for (let point = at; point < at + gap; point += 32) butterfly<T>(point, gap, prime);
}
