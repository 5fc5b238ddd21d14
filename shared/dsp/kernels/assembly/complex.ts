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
export function cosine<T>(twiddles: usize, leg: i32): v128 {
  return v128.load_splat<T>(twiddles + (2 * leg - 2) * sizeof<T>());
}

// @inline
export function sine<T>(twiddles: usize, leg: i32): v128 {
  return v128.load_splat<T>(twiddles + (2 * leg - 1) * sizeof<T>());
}

// @inline
export function turnedRe<T>(point: usize, cos: v128, sin: v128): v128 {
  return sub<T>(v128.mul<T>(re(point), cos), v128.mul<T>(im(point), sin));
}

// @inline
export function turnedIm<T>(point: usize, cos: v128, sin: v128): v128 {
  return add<T>(v128.mul<T>(re(point), sin), v128.mul<T>(im(point), cos));
}

/** Two outputs: `a + b` and `a - b`. */
// @inline
export function putSums<T>(first: usize, second: usize, aRe: v128, aIm: v128, bRe: v128, bIm: v128): void {
  put(first, add<T>(aRe, bRe), add<T>(aIm, bIm));
  put(second, sub<T>(aRe, bRe), sub<T>(aIm, bIm));
}

/** Two outputs: `a - ib` and `a + ib`. */
// @inline
export function putMirrored<T>(first: usize, second: usize, aRe: v128, aIm: v128, bRe: v128, bIm: v128): void {
  put(first, add<T>(aRe, bIm), sub<T>(aIm, bRe));
  put(second, sub<T>(aRe, bIm), add<T>(aIm, bRe));
}
