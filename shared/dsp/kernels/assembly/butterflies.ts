/** Small in-place DFTs over points `gap` bytes apart. */
import { add, cosine, im, put, putMirrored, putSums, re, sine, sub, times, turnedIm, turnedRe } from './complex';

// @inline
export function butterfly2<T>(p0: usize, gap: usize): void {
  putSums<T>(p0, p0 + gap, re(p0), im(p0), re(p0 + gap), im(p0 + gap));
}

// @inline
function finish3<T extends number>(p0: usize, gap: usize, r1: v128, i1: v128, r2: v128, i2: v128): void {
  const SINE = 0.8660254037844386;
  const ar = add<T>(r1, r2);
  const ai = add<T>(i1, i2);
  const xr = times<T>(sub<T>(r1, r2), SINE);
  const xi = times<T>(sub<T>(i1, i2), SINE);
  const r0 = re(p0);
  const i0 = im(p0);
  put(p0, add<T>(r0, ar), add<T>(i0, ai));
  putMirrored<T>(p0 + gap, p0 + 2 * gap, sub<T>(r0, times<T>(ar, 0.5)), sub<T>(i0, times<T>(ai, 0.5)), xr, xi);
}

// @inline
export function butterfly3<T extends number>(p0: usize, gap: usize): void {
  finish3<T>(p0, gap, re(p0 + gap), im(p0 + gap), re(p0 + 2 * gap), im(p0 + 2 * gap));
}

// @inline
export function turnedButterfly3<T extends number>(p0: usize, gap: usize, twiddles: usize): void {
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const c1 = cosine<T>(twiddles, 1);
  const s1 = sine<T>(twiddles, 1);
  const r1 = turnedRe<T>(p1, c1, s1);
  const i1 = turnedIm<T>(p1, c1, s1);
  const c2 = cosine<T>(twiddles, 2);
  const s2 = sine<T>(twiddles, 2);
  finish3<T>(p0, gap, r1, i1, turnedRe<T>(p2, c2, s2), turnedIm<T>(p2, c2, s2));
}

// @inline
function finish4<T>(p0: usize, gap: usize, r1: v128, i1: v128, r2: v128, i2: v128, r3: v128, i3: v128): void {
  const r0 = re(p0);
  const i0 = im(p0);
  putMirrored<T>(p0 + gap, p0 + 3 * gap, sub<T>(r0, r2), sub<T>(i0, i2), sub<T>(r1, r3), sub<T>(i1, i3));
  putSums<T>(p0, p0 + 2 * gap, add<T>(r0, r2), add<T>(i0, i2), add<T>(r1, r3), add<T>(i1, i3));
}

// @inline
export function butterfly4<T>(p0: usize, gap: usize): void {
  const p1 = p0 + gap;
  const p2 = p0 + 2 * gap;
  const p3 = p0 + 3 * gap;
  finish4<T>(p0, gap, re(p1), im(p1), re(p2), im(p2), re(p3), im(p3));
}

/** Most of the work, and the largest size whose turned inputs all fit in registers. */
// @inline
export function turnedButterfly4<T>(p0: usize, gap: usize, twiddles: usize): void {
  const p1 = p0 + gap;
  const p2 = p0 + 2 * gap;
  const p3 = p0 + 3 * gap;
  const c1 = cosine<T>(twiddles, 1);
  const s1 = sine<T>(twiddles, 1);
  const r1 = turnedRe<T>(p1, c1, s1);
  const i1 = turnedIm<T>(p1, c1, s1);
  const c2 = cosine<T>(twiddles, 2);
  const s2 = sine<T>(twiddles, 2);
  const r2 = turnedRe<T>(p2, c2, s2);
  const i2 = turnedIm<T>(p2, c2, s2);
  const c3 = cosine<T>(twiddles, 3);
  const s3 = sine<T>(twiddles, 3);
  finish4<T>(p0, gap, r1, i1, r2, i2, turnedRe<T>(p3, c3, s3), turnedIm<T>(p3, c3, s3));
}

// @inline
function weigh<T extends number>(a: v128, x: f64, b: v128, y: f64): v128 {
  return add<T>(times<T>(a, x), times<T>(b, y));
}

// @inline
export function butterfly5<T extends number>(p0: usize, gap: usize): void {
  const C1 = 0.30901699437494745;
  const C2 = -0.8090169943749475;
  const S1 = 0.9510565162951535;
  const S2 = 0.5877852522924731;
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const p3 = p2 + gap;
  const p4 = p3 + gap;
  const ar = add<T>(re(p1), re(p4));
  const br = add<T>(re(p2), re(p3));
  const xr = sub<T>(re(p1), re(p4));
  const yr = sub<T>(re(p2), re(p3));
  const ai = add<T>(im(p1), im(p4));
  const bi = add<T>(im(p2), im(p3));
  const xi = sub<T>(im(p1), im(p4));
  const yi = sub<T>(im(p2), im(p3));
  const r0 = re(p0);
  const i0 = im(p0);
  put(p0, add<T>(r0, add<T>(ar, br)), add<T>(i0, add<T>(ai, bi)));
  putMirrored<T>(
    p1,
    p4,
    add<T>(r0, weigh<T>(ar, C1, br, C2)),
    add<T>(i0, weigh<T>(ai, C1, bi, C2)),
    weigh<T>(xr, S1, yr, S2),
    weigh<T>(xi, S1, yi, S2),
  );
  putMirrored<T>(
    p2,
    p3,
    add<T>(r0, weigh<T>(ar, C2, br, C1)),
    add<T>(i0, weigh<T>(ai, C2, bi, C1)),
    weigh<T>(xr, S2, yr, -S1),
    weigh<T>(xi, S2, yi, -S1),
  );
}

/**
 * The real parts or the imaginary parts alone, since both at once would not fit in the registers. It leaves the sums
 * of cosines in the first four points and the sums of sines opposite them, for `mirror`.
 */
// @inline
function half7<T extends number>(p0: usize, gap: usize): void {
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
  const a = add<T>(re(p1), re(p6));
  const x = sub<T>(re(p1), re(p6));
  const b = add<T>(re(p2), re(p5));
  const y = sub<T>(re(p2), re(p5));
  const c = add<T>(re(p3), re(p4));
  const z = sub<T>(re(p3), re(p4));
  v128.store(p6, add<T>(weigh<T>(x, S1, y, S2), times<T>(z, S3)));
  v128.store(p5, sub<T>(times<T>(x, S2), weigh<T>(y, S3, z, S1)));
  v128.store(p4, sub<T>(weigh<T>(x, S3, z, S2), times<T>(y, S1)));
  const first = re(p0);
  v128.store(p0, add<T>(add<T>(first, a), add<T>(b, c)));
  v128.store(p1, add<T>(add<T>(first, times<T>(a, C1)), weigh<T>(b, C2, c, C3)));
  v128.store(p2, add<T>(add<T>(first, times<T>(a, C2)), weigh<T>(b, C3, c, C1)));
  v128.store(p3, add<T>(add<T>(first, times<T>(a, C3)), weigh<T>(b, C1, c, C2)));
}

// @inline
function mirror<T>(low: usize, high: usize): void {
  putMirrored<T>(low, high, re(low), im(low), re(high), im(high));
}

// @inline
export function butterfly7<T extends number>(p0: usize, gap: usize): void {
  half7<T>(p0, gap);
  half7<T>(p0 + 16, gap);
  mirror<T>(p0 + gap, p0 + 6 * gap);
  mirror<T>(p0 + 2 * gap, p0 + 5 * gap);
  mirror<T>(p0 + 3 * gap, p0 + 4 * gap);
}

/** Sums of opposite points give the even outputs; differences, turned by eighths, give the odd ones. */
// @inline
export function butterfly8<T extends number>(p0: usize, gap: usize): void {
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const p3 = p2 + gap;
  const p4 = p3 + gap;
  const p5 = p4 + gap;
  const p6 = p5 + gap;
  const p7 = p6 + gap;
  const ar = add<T>(re(p0), re(p4));
  const ai = add<T>(im(p0), im(p4));
  const wr = sub<T>(re(p0), re(p4));
  const wi = sub<T>(im(p0), im(p4));
  const cr = add<T>(re(p2), re(p6));
  const ci = add<T>(im(p2), im(p6));
  const yr = sub<T>(re(p2), re(p6));
  const yi = sub<T>(im(p2), im(p6));
  const br = add<T>(re(p1), re(p5));
  const bi = add<T>(im(p1), im(p5));
  const xr = sub<T>(re(p1), re(p5));
  const xi = sub<T>(im(p1), im(p5));
  const dr = add<T>(re(p3), re(p7));
  const di = add<T>(im(p3), im(p7));
  const zr = sub<T>(re(p3), re(p7));
  const zi = sub<T>(im(p3), im(p7));
  putSums<T>(p0, p4, add<T>(ar, cr), add<T>(ai, ci), add<T>(br, dr), add<T>(bi, di));
  putMirrored<T>(p2, p6, sub<T>(ar, cr), sub<T>(ai, ci), sub<T>(br, dr), sub<T>(bi, di));
  const ur = times<T>(sub<T>(xr, zr), Math.SQRT1_2);
  const ui = times<T>(sub<T>(xi, zi), Math.SQRT1_2);
  const vr = times<T>(add<T>(xr, zr), Math.SQRT1_2);
  const vi = times<T>(add<T>(xi, zi), Math.SQRT1_2);
  putMirrored<T>(p1, p7, add<T>(wr, ur), add<T>(wi, ui), add<T>(vr, yr), add<T>(vi, yi));
  putMirrored<T>(p3, p5, sub<T>(wr, ur), sub<T>(wi, ui), sub<T>(vr, yr), sub<T>(vi, yi));
}
