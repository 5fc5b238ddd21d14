/** Small DFTs over points `gap` bytes apart. Without `isTurned`, every twiddle factor is 1 and none is read. */

// @inline
function add<T>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

// @inline
function sub<T>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

// @inline
function times<T extends number>(a: v128, factor: f64): v128 {
  return v128.mul<T>(a, v128.splat<T>(<T>factor));
}

// @inline
function weigh<T extends number>(a: v128, x: f64, b: v128, y: f64): v128 {
  return v128.add<T>(times<T>(a, x), times<T>(b, y));
}

// @inline
function real<T>(at: usize, turn: usize, isTurned: bool): v128 {
  if (!isTurned) return v128.load(at);
  return sub<T>(
    v128.mul<T>(v128.load(at), v128.load_splat<T>(turn)),
    v128.mul<T>(v128.load(at, 16), v128.load_splat<T>(turn, sizeof<T>())),
  );
}

// @inline
function imaginary<T>(at: usize, turn: usize, isTurned: bool): v128 {
  if (!isTurned) return v128.load(at, 16);
  return add<T>(
    v128.mul<T>(v128.load(at), v128.load_splat<T>(turn, sizeof<T>())),
    v128.mul<T>(v128.load(at, 16), v128.load_splat<T>(turn)),
  );
}

// @inline
function put(at: usize, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

/** Two mirrored outputs: `even - i * odd` and `even + i * odd`. */
// @inline
function putPair<T>(low: usize, high: usize, evenRe: v128, evenIm: v128, oddRe: v128, oddIm: v128): void {
  put(low, add<T>(evenRe, oddIm), sub<T>(evenIm, oddRe));
  put(high, sub<T>(evenRe, oddIm), add<T>(evenIm, oddRe));
}

// @inline
export function butterfly2<T extends number>(p0: usize, gap: usize, turns: usize, isTurned: bool): void {
  const p1 = p0 + gap;
  const r0 = v128.load(p0);
  const i0 = v128.load(p0, 16);
  const r1 = real<T>(p1, turns, isTurned);
  const i1 = imaginary<T>(p1, turns, isTurned);
  put(p0, add<T>(r0, r1), add<T>(i0, i1));
  put(p1, sub<T>(r0, r1), sub<T>(i0, i1));
}

// @inline
export function butterfly3<T extends number>(p0: usize, gap: usize, turns: usize, isTurned: bool): void {
  const SINE = 0.8660254037844386;
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const t2 = turns + 2 * sizeof<T>();
  const r0 = v128.load(p0);
  const i0 = v128.load(p0, 16);
  const r1 = real<T>(p1, turns, isTurned);
  const i1 = imaginary<T>(p1, turns, isTurned);
  const r2 = real<T>(p2, t2, isTurned);
  const i2 = imaginary<T>(p2, t2, isTurned);
  const sumRe = add<T>(r1, r2);
  const sumIm = add<T>(i1, i2);
  put(p0, add<T>(r0, sumRe), add<T>(i0, sumIm));
  putPair<T>(
    p1,
    p2,
    sub<T>(r0, times<T>(sumRe, 0.5)),
    sub<T>(i0, times<T>(sumIm, 0.5)),
    times<T>(sub<T>(r1, r2), SINE),
    times<T>(sub<T>(i1, i2), SINE),
  );
}

// @inline
export function butterfly4<T extends number>(p0: usize, gap: usize, turns: usize, isTurned: bool): void {
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const p3 = p2 + gap;
  const t2 = turns + 2 * sizeof<T>();
  const t3 = turns + 4 * sizeof<T>();
  const r1 = real<T>(p1, turns, isTurned);
  const i1 = imaginary<T>(p1, turns, isTurned);
  const r3 = real<T>(p3, t3, isTurned);
  const i3 = imaginary<T>(p3, t3, isTurned);
  const r2 = real<T>(p2, t2, isTurned);
  const i2 = imaginary<T>(p2, t2, isTurned);
  const r0 = v128.load(p0);
  const i0 = v128.load(p0, 16);
  putPair<T>(p1, p3, sub<T>(r0, r2), sub<T>(i0, i2), sub<T>(r1, r3), sub<T>(i1, i3));
  const evenRe = add<T>(r0, r2);
  const evenIm = add<T>(i0, i2);
  const oddRe = add<T>(r1, r3);
  const oddIm = add<T>(i1, i3);
  put(p0, add<T>(evenRe, oddRe), add<T>(evenIm, oddIm));
  put(p2, sub<T>(evenRe, oddRe), sub<T>(evenIm, oddIm));
}

// @inline
export function butterfly5<T extends number>(p0: usize, gap: usize, turns: usize, isTurned: bool): void {
  const C1 = 0.30901699437494745;
  const C2 = -0.8090169943749475;
  const S1 = 0.9510565162951535;
  const S2 = 0.5877852522924731;
  const p1 = p0 + gap;
  const p2 = p1 + gap;
  const p3 = p2 + gap;
  const p4 = p3 + gap;
  const t = 2 * sizeof<T>();
  const r1 = real<T>(p1, turns, isTurned);
  const i1 = imaginary<T>(p1, turns, isTurned);
  const r4 = real<T>(p4, turns + 3 * t, isTurned);
  const i4 = imaginary<T>(p4, turns + 3 * t, isTurned);
  const r2 = real<T>(p2, turns + t, isTurned);
  const i2 = imaginary<T>(p2, turns + t, isTurned);
  const r3 = real<T>(p3, turns + 2 * t, isTurned);
  const i3 = imaginary<T>(p3, turns + 2 * t, isTurned);
  const ar = add<T>(r1, r4);
  const ai = add<T>(i1, i4);
  const br = add<T>(r2, r3);
  const bi = add<T>(i2, i3);
  const xr = sub<T>(r1, r4);
  const xi = sub<T>(i1, i4);
  const yr = sub<T>(r2, r3);
  const yi = sub<T>(i2, i3);
  const r0 = v128.load(p0);
  const i0 = v128.load(p0, 16);
  put(p0, add<T>(r0, add<T>(ar, br)), add<T>(i0, add<T>(ai, bi)));
  putPair<T>(
    p1,
    p4,
    add<T>(r0, weigh<T>(ar, C1, br, C2)),
    add<T>(i0, weigh<T>(ai, C1, bi, C2)),
    weigh<T>(xr, S1, yr, S2),
    weigh<T>(xi, S1, yi, S2),
  );
  putPair<T>(
    p2,
    p3,
    add<T>(r0, weigh<T>(ar, C2, br, C1)),
    add<T>(i0, weigh<T>(ai, C2, bi, C1)),
    weigh<T>(xr, S2, yr, -S1),
    weigh<T>(xi, S2, yi, -S1),
  );
}

// @inline
function weighThree<T extends number>(a: v128, x: f64, b: v128, y: f64, c: v128, z: f64): v128 {
  return add<T>(weigh<T>(a, x, b, y), times<T>(c, z));
}

// @inline
export function butterfly7<T extends number>(p0: usize, gap: usize, turns: usize, isTurned: bool): void {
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
  const t = 2 * sizeof<T>();
  const r1 = real<T>(p1, turns, isTurned);
  const i1 = imaginary<T>(p1, turns, isTurned);
  const r6 = real<T>(p6, turns + 5 * t, isTurned);
  const i6 = imaginary<T>(p6, turns + 5 * t, isTurned);
  const ar = add<T>(r1, r6);
  const ai = add<T>(i1, i6);
  const xr = sub<T>(r1, r6);
  const xi = sub<T>(i1, i6);
  const r2 = real<T>(p2, turns + t, isTurned);
  const i2 = imaginary<T>(p2, turns + t, isTurned);
  const r5 = real<T>(p5, turns + 4 * t, isTurned);
  const i5 = imaginary<T>(p5, turns + 4 * t, isTurned);
  const br = add<T>(r2, r5);
  const bi = add<T>(i2, i5);
  const yr = sub<T>(r2, r5);
  const yi = sub<T>(i2, i5);
  const r3 = real<T>(p3, turns + 2 * t, isTurned);
  const i3 = imaginary<T>(p3, turns + 2 * t, isTurned);
  const r4 = real<T>(p4, turns + 3 * t, isTurned);
  const i4 = imaginary<T>(p4, turns + 3 * t, isTurned);
  const cr = add<T>(r3, r4);
  const ci = add<T>(i3, i4);
  const zr = sub<T>(r3, r4);
  const zi = sub<T>(i3, i4);
  const r0 = v128.load(p0);
  const i0 = v128.load(p0, 16);
  put(p0, add<T>(add<T>(r0, ar), add<T>(br, cr)), add<T>(add<T>(i0, ai), add<T>(bi, ci)));
  putPair<T>(
    p1,
    p6,
    add<T>(r0, weighThree<T>(ar, C1, br, C2, cr, C3)),
    add<T>(i0, weighThree<T>(ai, C1, bi, C2, ci, C3)),
    weighThree<T>(xr, S1, yr, S2, zr, S3),
    weighThree<T>(xi, S1, yi, S2, zi, S3),
  );
  putPair<T>(
    p2,
    p5,
    add<T>(r0, weighThree<T>(ar, C2, br, C3, cr, C1)),
    add<T>(i0, weighThree<T>(ai, C2, bi, C3, ci, C1)),
    weighThree<T>(xr, S2, yr, -S3, zr, -S1),
    weighThree<T>(xi, S2, yi, -S3, zi, -S1),
  );
  putPair<T>(
    p3,
    p4,
    add<T>(r0, weighThree<T>(ar, C3, br, C1, cr, C2)),
    add<T>(i0, weighThree<T>(ai, C3, bi, C1, ci, C2)),
    weighThree<T>(xr, S3, yr, -S1, zr, S2),
    weighThree<T>(xi, S3, yi, -S1, zi, S2),
  );
}
