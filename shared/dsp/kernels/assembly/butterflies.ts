/**
 * Small in-place DFTs over points `gap` bytes apart. If `turns` is 1, each output is turned by its twiddle factor as it
 * is stored. V8 computes a value only when a store needs it, so the order of the stores decides what fits in registers.
 */
import { add, im, part, put, putMirrored, putPart, putTurned, re, sub, times } from './complex';

// @inline
export function butterfly2<T>(p0: usize, gap: usize): void {
  const r0 = re(p0);
  const i0 = im(p0);
  const r1 = re(p0 + gap);
  const i1 = im(p0 + gap);
  put(p0, add<T>(r0, r1), add<T>(i0, i1));
  put(p0 + gap, sub<T>(r0, r1), sub<T>(i0, i1));
}

// @inline
export function butterfly3<T extends number>(p0: usize, gap: usize, twiddles: usize, turns: i32): void {
  const SINE = 0.8660254037844386;
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const ar = add<T>(re(p1), re(p2));
  const ai = add<T>(im(p1), im(p2));
  const xr = times<T>(sub<T>(re(p1), re(p2)), SINE);
  const xi = times<T>(sub<T>(im(p1), im(p2)), SINE);
  const r0 = re(p0);
  const i0 = im(p0);
  put(p0, add<T>(r0, ar), add<T>(i0, ai));
  const evenRe = sub<T>(r0, times<T>(ar, 0.5));
  putMirrored<T>(p1, p2, evenRe, sub<T>(i0, times<T>(ai, 0.5)), xr, xi, twiddles, turns, 2 * turns);
}

/** Of the points `a` to `d`. */
// @inline
function finish4<T>(
  p0: usize,
  gap: usize,
  ar: v128,
  ai: v128,
  br: v128,
  bi: v128,
  cr: v128,
  ci: v128,
  dr: v128,
  di: v128,
  twiddles: usize,
  turns: i32,
): void {
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const evenRe = add<T>(ar, cr);
  const evenIm = add<T>(ai, ci);
  const oddRe = add<T>(br, dr);
  const oddIm = add<T>(bi, di);
  put(p0, add<T>(evenRe, oddRe), add<T>(evenIm, oddIm));
  putMirrored<T>(
    p1,
    p2 + gap,
    sub<T>(ar, cr),
    sub<T>(ai, ci),
    sub<T>(br, dr),
    sub<T>(bi, di),
    twiddles,
    turns,
    3 * turns,
  );
  putTurned<T>(p2, sub<T>(evenRe, oddRe), sub<T>(evenIm, oddIm), twiddles, 2 * turns);
}

// @inline
export function butterfly4<T>(p0: usize, gap: usize, twiddles: usize, turns: i32): void {
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const p3 = p2 + gap;
  finish4<T>(p0, gap, re(p0), im(p0), re(p1), im(p1), re(p2), im(p2), re(p3), im(p3), twiddles, turns);
}

// @inline
function weigh<T extends number>(a: v128, x: f64, b: v128, y: f64): v128 {
  return add<T>(times<T>(a, x), times<T>(b, y));
}

/**
 * The real and the imaginary parts of five or seven points do not fit in the registers together. So the real parts go
 * first, and leave a sum of cosines and a sum of sines in each pair of opposite points, for the imaginary parts to join.
 */
// @inline
function finishPair<T>(
  first: usize,
  second: usize,
  isReal: bool,
  even: v128,
  odd: v128,
  twiddles: usize,
  low: i32,
  high: i32,
): void {
  if (isReal) {
    v128.store(first, even);
    v128.store(second, odd);
  } else putMirrored<T>(first, second, re(first), even, re(second), odd, twiddles, low, high);
}

// @inline
export function half5<T extends number>(p0: usize, gap: usize, isReal: bool, twiddles: usize, turns: i32): void {
  const C1 = 0.30901699437494745;
  const C2 = -0.8090169943749475;
  const S1 = 0.9510565162951535;
  const S2 = 0.5877852522924731;
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const p3 = p2 + gap;
  const p4 = p3 + gap;
  const a = add<T>(part(p1, isReal), part(p4, isReal));
  const x = sub<T>(part(p1, isReal), part(p4, isReal));
  const b = add<T>(part(p2, isReal), part(p3, isReal));
  const y = sub<T>(part(p2, isReal), part(p3, isReal));
  const first = part(p0, isReal);
  const even1 = add<T>(add<T>(first, times<T>(a, C1)), times<T>(b, C2));
  const even2 = add<T>(add<T>(first, times<T>(b, C1)), times<T>(a, C2));
  putPart(p0, isReal, add<T>(first, add<T>(a, b)));
  finishPair<T>(p1, p4, isReal, even1, weigh<T>(x, S1, y, S2), twiddles, turns, 4 * turns);
  const odd = sub<T>(times<T>(x, S2), times<T>(y, S1));
  finishPair<T>(p2, p3, isReal, even2, odd, twiddles, 2 * turns, 3 * turns);
}

// @inline
export function half7<T extends number>(p0: usize, gap: usize, isReal: bool, twiddles: usize, turns: i32): void {
  const C1 = 0.6234898018587335;
  const C2 = -0.2225209339563144;
  const C3 = -0.9009688679024191;
  const S1 = 0.7818314824680298;
  const S2 = 0.9749279121818236;
  const S3 = 0.4338837391175581;
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const p3 = p2 + gap;
  const p4 = p3 + gap;
  const p5 = p4 + gap;
  const p6 = p5 + gap;
  const a = add<T>(part(p1, isReal), part(p6, isReal));
  const x = sub<T>(part(p1, isReal), part(p6, isReal));
  const b = add<T>(part(p2, isReal), part(p5, isReal));
  const y = sub<T>(part(p2, isReal), part(p5, isReal));
  const c = add<T>(part(p3, isReal), part(p4, isReal));
  const z = sub<T>(part(p3, isReal), part(p4, isReal));
  const first = part(p0, isReal);
  const even1 = add<T>(add<T>(first, times<T>(a, C1)), weigh<T>(b, C2, c, C3));
  const even2 = add<T>(add<T>(first, times<T>(a, C2)), weigh<T>(b, C3, c, C1));
  const even3 = add<T>(add<T>(first, times<T>(a, C3)), weigh<T>(b, C1, c, C2));
  const odd1 = add<T>(weigh<T>(x, S1, y, S2), times<T>(z, S3));
  const odd2 = sub<T>(times<T>(x, S2), weigh<T>(y, S3, z, S1));
  const odd3 = sub<T>(weigh<T>(x, S3, z, S2), times<T>(y, S1));
  putPart(p0, isReal, add<T>(add<T>(first, a), add<T>(b, c)));
  finishPair<T>(p1, p6, isReal, even1, odd1, twiddles, turns, 6 * turns);
  finishPair<T>(p2, p5, isReal, even2, odd2, twiddles, 2 * turns, 5 * turns);
  finishPair<T>(p3, p4, isReal, even3, odd3, twiddles, 3 * turns, 4 * turns);
}

/** Leaves the difference of two vectors in place of the second, and returns their sum. */
// @inline
function fold<T>(low: usize, high: usize, isReal: bool): v128 {
  const one = part(low, isReal);
  const other = part(high, isReal);
  putPart(high, isReal, sub<T>(one, other));
  return add<T>(one, other);
}

/** Sums of opposite points give the even outputs, which come first; differences, turned by eighths, give the odd ones. */
// @inline
export function butterfly8<T extends number>(p0: usize, gap: usize): void {
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const p3 = p2 + gap;
  const p4 = p3 + gap;
  const p5 = p4 + gap;
  const p6 = p5 + gap;
  const p7 = p6 + gap;
  const ar = fold<T>(p0, p4, true);
  const cr = fold<T>(p2, p6, true);
  const br = fold<T>(p1, p5, true);
  const dr = fold<T>(p3, p7, true);
  const ai = fold<T>(p0, p4, false);
  const ci = fold<T>(p2, p6, false);
  const bi = fold<T>(p1, p5, false);
  const di = fold<T>(p3, p7, false);
  finish4<T>(p0, gap, ar, ai, br, bi, cr, ci, dr, di, 0, 0);
  const ur = times<T>(sub<T>(re(p5), re(p7)), Math.SQRT1_2);
  const ui = times<T>(sub<T>(im(p5), im(p7)), Math.SQRT1_2);
  const vr = times<T>(add<T>(re(p5), re(p7)), Math.SQRT1_2);
  const vi = times<T>(add<T>(im(p5), im(p7)), Math.SQRT1_2);
  const wr = re(p4);
  const wi = im(p4);
  const yr = re(p6);
  const yi = im(p6);
  putMirrored<T>(p4, p7, add<T>(wr, ur), add<T>(wi, ui), add<T>(vr, yr), add<T>(vi, yi), 0, 0, 0);
  putMirrored<T>(p5, p6, sub<T>(wr, ur), sub<T>(wi, ui), sub<T>(vr, yr), sub<T>(vi, yi), 0, 0, 0);
}
