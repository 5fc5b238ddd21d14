/** The step between the two transforms of a large prime, in double precision. See `byRader` in fft-dimensions.ts. */
import { add, im, put, putProduct, re } from './complex';

const FACTOR_BYTES: usize = 24;

/**
 * Rows of `gap` bytes start at `rows`, and the row of the prime's first points lies before them. Each has three
 * `factors`: the complex number that multiplies it, and the row that it changes places with.
 */
export function multiplyRows(rows: usize, end: usize, gap: usize, factors: usize): void {
  const firstFactor = v128.load_splat<f64>(factors);
  // The first row holds the sum of the other points. What is added to it here ends up in every output.
  for (let sum = rows; sum < rows + gap; sum += 32) {
    const firstRe = re(sum - gap);
    const firstIm = im(sum - gap);
    put(sum - gap, add<f64>(firstRe, re(sum)), add<f64>(firstIm, im(sum)));
    put(
      sum,
      add<f64>(firstRe, v128.mul<f64>(re(sum), firstFactor)),
      add<f64>(firstIm, v128.mul<f64>(im(sum), firstFactor)),
    );
  }
  for (let row = rows + gap, own = factors + FACTOR_BYTES; row < end; row += gap, own += FACTOR_BYTES) {
    const partner = <usize>load<f64>(own, 16);
    const cos = v128.load_splat<f64>(own);
    const sin = v128.load_splat<f64>(own + 8);
    const otherCos = v128.load_splat<f64>(factors + partner * FACTOR_BYTES);
    const otherSin = v128.load_splat<f64>(factors + partner * FACTOR_BYTES + 8);
    let other = rows + partner * gap;
    if (other === row) for (; other < row + gap; other += 32) putProduct<f64>(other, re(other), im(other), cos, sin);
    else if (other > row)
      for (let point = row; point < row + gap; point += 32, other += 32) {
        const real = re(point);
        const imaginary = im(point);
        putProduct<f64>(point, re(other), im(other), otherCos, otherSin);
        putProduct<f64>(other, real, imaginary, cos, sin);
      }
  }
}
