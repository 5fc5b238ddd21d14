/**
 * An in-place decimation-in-frequency FFT, pass by pass. Each lane of a point belongs to a transform of its own, so the
 * butterflies need no shuffles.
 */
import { butterfly2, butterfly3, butterfly4, butterfly8, half5, half7 } from './butterflies';
import { sweepLargePrime } from './large-prime';
import { multiplyRows } from './rader';

/** Neighbours that share their twiddle factors. With a constant `radix` and `turns`, the loop has no branch. */
// @inline
function butterflies<T extends number>(
  at: usize,
  end: usize,
  gap: usize,
  factors: usize,
  radix: i32,
  turns: i32,
): usize {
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
  } while ((at += 32) < end);
  return at;
}

/** The first `run` of each group turns by no angle. In a pass without twiddle factors it is the whole group. */
// @inline
function sweep<T extends number>(at: usize, end: usize, gap: usize, run: usize, twiddles: usize, radix: i32): void {
  do {
    const groupEnd = at + gap;
    at = butterflies<T>(at, at + run, gap, 0, radix, 0);
    if (radix !== 2 && radix !== 8)
      for (let factors = twiddles; at < groupEnd; factors += (radix - 1) * 32)
        at = butterflies<T>(at, at + run, gap, factors, radix, 1);
  } while ((at += (radix - 1) * gap) < end);
}

// A function for each radix, so that V8 compiles only those that a transform has.
function sweep2<T extends number>(at: usize, end: usize, gap: usize, run: usize, twiddles: usize): void {
  sweep<T>(at, end, gap, run, twiddles, 2);
}

function sweep3<T extends number>(at: usize, end: usize, gap: usize, run: usize, twiddles: usize): void {
  sweep<T>(at, end, gap, run, twiddles, 3);
}

function sweep4<T extends number>(at: usize, end: usize, gap: usize, run: usize, twiddles: usize): void {
  sweep<T>(at, end, gap, run, twiddles, 4);
}

function sweep5<T extends number>(at: usize, end: usize, gap: usize, run: usize, twiddles: usize): void {
  sweep<T>(at, end, gap, run, twiddles, 5);
}

function sweep7<T extends number>(at: usize, end: usize, gap: usize, run: usize, twiddles: usize): void {
  sweep<T>(at, end, gap, run, twiddles, 7);
}

function sweep8<T extends number>(at: usize, end: usize, gap: usize, run: usize, twiddles: usize): void {
  sweep<T>(at, end, gap, run, twiddles, 8);
}

function pass<T extends number>(at: usize, end: usize, gap: usize, run: usize, twiddles: usize, radix: i32): void {
  if (radix === 2) sweep2<T>(at, end, gap, run, twiddles);
  else if (radix === 3) sweep3<T>(at, end, gap, run, twiddles);
  else if (radix === 4) sweep4<T>(at, end, gap, run, twiddles);
  else if (radix === 5) sweep5<T>(at, end, gap, run, twiddles);
  else if (radix === 7) sweep7<T>(at, end, gap, run, twiddles);
  else if (radix === 8) sweep8<T>(at, end, gap, run, twiddles);
  else if (sizeof<T>() === 4) sweepLargePrime(at, end, gap, radix);
  else multiplyRows(at, end, gap, twiddles);
}

export function fft(size: i32, points: usize, count: i32, passes: usize): void {
  for (let radix: i32; (radix = load<i32>(passes)); passes += 24) {
    const gap = load<usize>(passes, 4) * 32;
    const run = load<usize>(passes, 8) * 32;
    const twiddles = load<usize>(passes, 12);
    const skip = load<usize>(passes, 16) * 32;
    const period = load<usize>(passes, 20) * 32;
    for (let at = points; at < points + count * 32; at += period) {
      if (size === 4) pass<f32>(at + skip, at + period, gap, run, twiddles, radix);
      else pass<f64>(at + skip, at + period, gap, run, twiddles, radix);
    }
  }
}
