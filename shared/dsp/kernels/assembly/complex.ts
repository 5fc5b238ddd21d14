/** Arithmetic on points of a transform: a vector of real parts, followed by a vector of imaginary parts. */

// @inline
export function re(point: usize): v128 {
  return v128.load(point);
}

// @inline
export function im(point: usize): v128 {
  return v128.load(point, 16);
}

// @inline
export function part(point: usize, isReal: bool): v128 {
  return isReal ? re(point) : im(point);
}

// @inline
export function putPart(point: usize, isReal: bool, value: v128): void {
  if (isReal) v128.store(point, value);
  else v128.store(point, value, 16);
}

// @inline
export function put(point: usize, real: v128, imaginary: v128): void {
  v128.store(point, real);
  v128.store(point, imaginary, 16);
}

// @inline
export function add<T>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

// @inline
export function sub<T>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

// @inline
export function times<T extends number>(a: v128, factor: f64): v128 {
  return v128.mul<T>(a, v128.splat<T>(<T>factor));
}

// @inline
export function putProduct<T>(point: usize, real: v128, imaginary: v128, cos: v128, sin: v128): void {
  v128.store(point, sub<T>(v128.mul<T>(real, cos), v128.mul<T>(imaginary, sin)));
  v128.store(point, add<T>(v128.mul<T>(real, sin), v128.mul<T>(imaginary, cos)), 16);
}

/** Turned by the twiddle factor of a butterfly's `leg`, which is a constant. Leg 0 has none. */
// @inline
export function putTurned<T>(point: usize, real: v128, imaginary: v128, twiddles: usize, leg: i32): void {
  const factor = twiddles + (leg - 1) * 32;
  if (leg === 0) put(point, real, imaginary);
  else putProduct<T>(point, real, imaginary, re(factor), im(factor));
}

/** Two outputs, `a - ib` and `a + ib`, turned as legs `low` and `high`. */
// @inline
export function putMirrored<T>(
  first: usize,
  second: usize,
  aRe: v128,
  aIm: v128,
  bRe: v128,
  bIm: v128,
  twiddles: usize,
  low: i32,
  high: i32,
): void {
  putTurned<T>(first, add<T>(aRe, bIm), sub<T>(aIm, bRe), twiddles, low);
  putTurned<T>(second, sub<T>(aRe, bIm), add<T>(aIm, bRe), twiddles, high);
}
