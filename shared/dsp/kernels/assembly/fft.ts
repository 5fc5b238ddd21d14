/**
 * An in-place decimation-in-frequency FFT, pass by pass. Each lane of a point belongs to a transform of its own, so the
 * butterflies need no shuffles.
 */
import { butterfly2, butterfly3, butterfly4, butterfly8, half5, half7 } from './butterflies';
import { sweepLargePrime } from './large-prime';
import { multiplyRows } from './rader';

/** Inlined with a constant `radix` and `turns`, so each loop holds one butterfly and no branch. */
// @inline
function sweep<T extends number>(at: usize, end: usize, gap: usize, twiddles: usize, radix: i32, turns: i32): void {
  do {
    const groupEnd = at + gap;
    let factors = twiddles;
    do {
      if (radix === 2) butterfly2<T>(at, gap);
      else if (radix === 3) butterfly3<T>(at, gap, factors, turns);
      else if (radix === 4) butterfly4<T>(at, gap, factors, turns);
      else if (radix === 8) butterfly8<T>(at, gap);
      else if (radix === 5) {
        half5<T>(at, gap, true, factors, turns);
        half5<T>(at, gap, false, factors, turns);
      } else {
        half7<T>(at, gap, true, factors, turns);
        half7<T>(at, gap, false, factors, turns);
      }
      factors += (radix - 1) * 2 * sizeof<T>();
    } while ((at += 32) < groupEnd);
  } while ((at += (radix - 1) * gap) < end);
}

// @inline
function sweepOf<T extends number>(at: usize, end: usize, gap: usize, twiddles: usize, radix: i32): void {
  if (twiddles) sweep<T>(at, end, gap, twiddles, radix, 1);
  else sweep<T>(at, end, gap, 0, radix, 0);
}

function pass<T extends number>(at: usize, end: usize, gap: usize, twiddles: usize, radix: i32): void {
  if (radix === 2) sweep<T>(at, end, gap, 0, 2, 0);
  else if (radix === 3) sweepOf<T>(at, end, gap, twiddles, 3);
  else if (radix === 4) sweepOf<T>(at, end, gap, twiddles, 4);
  else if (radix === 5) sweepOf<T>(at, end, gap, twiddles, 5);
  else if (radix === 7) sweepOf<T>(at, end, gap, twiddles, 7);
  else if (radix === 8) sweep<T>(at, end, gap, 0, 8, 0);
  else if (sizeof<T>() === 4) sweepLargePrime(at, end, gap, radix);
  else multiplyRows(at, end, gap, twiddles);
}

export function fft(size: i32, points: usize, count: i32, passes: usize): void {
  for (let radix: i32; (radix = load<i32>(passes)); passes += 20) {
    const gap = load<usize>(passes, 4) * 32;
    const twiddles = load<usize>(passes, 8);
    const skip = load<usize>(passes, 12) * 32;
    const period = load<usize>(passes, 16) * 32;
    for (let at = points; at < points + count * 32; at += period) {
      if (size === 4) pass<f32>(at + skip, at + period, gap, twiddles, radix);
      else pass<f64>(at + skip, at + period, gap, twiddles, radix);
    }
  }
}
