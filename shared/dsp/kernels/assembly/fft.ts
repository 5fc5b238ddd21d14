/**
 * An in-place decimation-in-time FFT, pass by pass. Each lane of a point belongs to a transform of its own, so the
 * butterflies need no shuffles.
 */
import {
  butterfly2,
  butterfly3,
  butterfly4,
  butterfly5,
  butterfly7,
  butterfly8,
  turnedButterfly3,
  turnedButterfly4,
} from './butterflies';
import { cosine, put, sine, turnedIm, turnedRe } from './complex';
import { sweepLargePrime } from './large-prime';
import { multiplyRows } from './rader';

/** Inlined with a constant `radix`, so each loop holds one butterfly and no branch. */
// @inline
function sweep<T extends number>(at: usize, end: usize, gap: usize, twiddles: usize, radix: i32, isTurned: bool): void {
  do {
    const groupEnd = at + gap;
    let factors = twiddles;
    do {
      if (isTurned && radix === 3) turnedButterfly3<T>(at, gap, factors);
      else if (isTurned) turnedButterfly4<T>(at, gap, factors);
      else if (radix === 2) butterfly2<T>(at, gap);
      else if (radix === 3) butterfly3<T>(at, gap);
      else if (radix === 4) butterfly4<T>(at, gap);
      else if (radix === 5) butterfly5<T>(at, gap);
      else if (radix === 7) butterfly7<T>(at, gap);
      else butterfly8<T>(at, gap);
      factors += (radix - 1) * 2 * sizeof<T>();
    } while ((at += 32) < groupEnd);
  } while ((at += (radix - 1) * gap) < end);
}

/** Applies the twiddle factors ahead of butterflies that have no registers to spare for them. */
function turn<T>(at: usize, end: usize, gap: usize, twiddles: usize, radix: i32): void {
  for (let offset: usize = 0; offset < gap; offset += 32, twiddles += (radix - 1) * 2 * sizeof<T>()) {
    // The first butterfly of a group has no angle.
    for (let leg = 1; leg < radix && offset > 0; leg++) {
      const cos = cosine<T>(twiddles, leg);
      const sin = sine<T>(twiddles, leg);
      for (let point = at + offset + leg * gap; point < end; point += radix * gap) {
        put(point, turnedRe<T>(point, cos, sin), turnedIm<T>(point, cos, sin));
      }
    }
  }
}

function pass<T extends number>(at: usize, end: usize, gap: usize, twiddles: usize, radix: i32): void {
  if (twiddles && (radix === 5 || radix === 7)) turn<T>(at, end, gap, twiddles, radix);
  if (twiddles && radix === 3) sweep<T>(at, end, gap, twiddles, 3, true);
  else if (twiddles && radix === 4) sweep<T>(at, end, gap, twiddles, 4, true);
  else if (radix === 2) sweep<T>(at, end, gap, 0, 2, false);
  else if (radix === 3) sweep<T>(at, end, gap, 0, 3, false);
  else if (radix === 4) sweep<T>(at, end, gap, 0, 4, false);
  else if (radix === 5) sweep<T>(at, end, gap, 0, 5, false);
  else if (radix === 7) sweep<T>(at, end, gap, 0, 7, false);
  else if (radix === 8) sweep<T>(at, end, gap, 0, 8, false);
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
