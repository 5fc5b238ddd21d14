/**
 * One in-place pass of a decimation-in-time FFT. A point is a vector of real parts and a vector of imaginary parts;
 * each lane is a transform of its own, so the butterflies need no shuffles.
 */
import { butterfly2, butterfly3, butterfly4, butterfly5, butterfly7 } from './butterflies';

/** Inlined with a constant `radix` and `isTurned`, so each loop holds one butterfly and no branch. */
// @inline
function sweep<T extends number>(at: usize, end: usize, gap: usize, twiddles: usize, radix: i32, isTurned: bool): void {
  for (; at < end; at += (radix - 1) * gap) {
    let turns = twiddles;
    for (const groupEnd = at + gap; at < groupEnd; at += 32, turns += (radix - 1) * 2 * sizeof<T>()) {
      if (radix === 2) butterfly2<T>(at, gap, turns, isTurned);
      if (radix === 3) butterfly3<T>(at, gap, turns, isTurned);
      if (radix === 4) butterfly4<T>(at, gap, turns, isTurned);
      if (radix === 5) butterfly5<T>(at, gap, turns, isTurned);
      if (radix === 7) butterfly7<T>(at, gap, turns, isTurned);
    }
  }
}

// @inline
function sweepRadix<T extends number>(at: usize, end: usize, gap: usize, twiddles: usize, radix: i32): void {
  if (twiddles) sweep<T>(at, end, gap, twiddles, radix, true);
  else sweep<T>(at, end, gap, twiddles, radix, false);
}

function pass<T extends number>(at: usize, end: usize, gap: usize, twiddles: usize, radix: i32): void {
  if (radix === 2) sweepRadix<T>(at, end, gap, twiddles, 2);
  else if (radix === 3) sweepRadix<T>(at, end, gap, twiddles, 3);
  else if (radix === 4) sweepRadix<T>(at, end, gap, twiddles, 4);
  else if (radix === 5) sweepRadix<T>(at, end, gap, twiddles, 5);
  else sweepRadix<T>(at, end, gap, twiddles, 7);
}

export function fftPass(size: i32, points: usize, count: i32, radix: i32, gap: i32, twiddles: usize): void {
  if (size === 4) pass<f32>(points, points + count * 32, gap * 32, twiddles, radix);
  else pass<f64>(points, points + count * 32, gap * 32, twiddles, radix);
}
