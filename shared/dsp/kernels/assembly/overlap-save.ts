/** Resamples consecutive blocks in the lanes of a transform, which takes a `unit` of 4 or 8 bytes from each frame. */
import { im, put, re } from './complex';
import { fft } from './fft';
import { loadLanes } from './lanes';

export function locatePoints(places: usize, count: i32, points: usize): void {
  for (const end = places + count * 4; places < end; places += 4) store<usize>(places, points + load<u32>(places) * 32);
}

// @inline
function storeLanes<T>(at: usize, hop: usize, lanes: v128): void {
  v128.store_lane<T>(at, lanes, 0);
  v128.store_lane<T>(at + hop, lanes, 1);
  if (sizeof<T>() === 8) return;
  v128.store32_lane(at + 2 * hop, lanes, 2);
  v128.store32_lane(at + 3 * hop, lanes, 3);
}

function gather<T>(input: usize, stride: usize, hop: usize, places: usize, count: i32): void {
  for (const end = places + count * 4; places < end; places += 4, input += stride) {
    const point = load<usize>(places);
    v128.store(point, loadLanes<T>(input, 2 * hop));
    v128.store(point, loadLanes<T>(input + hop, 2 * hop), 16);
  }
}

function scatter<T>(places: usize, count: i32, stride: usize, output: usize): void {
  const hop = count * stride;
  for (const end = places + count * 4; places < end; places += 4, output += stride) {
    const point = load<usize>(places);
    storeLanes<T>(output, 2 * hop, v128.load(point));
    storeLanes<T>(output + hop, 2 * hop, v128.load(point, 16));
  }
}

/** Where a frame is one unit of 8 bytes, as in stereo, two of them move at a time. */
function gatherPairs(input: usize, hop: usize, places: usize, count: i32): void {
  const end = places + count * 4;
  do {
    const one = load<usize>(places);
    const other = load<usize>(places, 4);
    const a = v128.load(input);
    const b = v128.load(input + hop);
    const c = v128.load(input + 2 * hop);
    const d = v128.load(input + 3 * hop);
    put(one, v128.shuffle<i64>(a, c, 0, 2), v128.shuffle<i64>(b, d, 0, 2));
    put(other, v128.shuffle<i64>(a, c, 1, 3), v128.shuffle<i64>(b, d, 1, 3));
    input += 16;
  } while ((places += 8) < end);
}

function scatterPairs(places: usize, count: i32, output: usize): void {
  const hop = count * 8;
  const end = places + count * 4;
  do {
    const one = load<usize>(places);
    const other = load<usize>(places, 4);
    const oneRe = re(one);
    const oneIm = im(one);
    const otherRe = re(other);
    const otherIm = im(other);
    v128.store(output, v128.shuffle<i64>(oneRe, otherRe, 0, 2));
    v128.store(output + hop, v128.shuffle<i64>(oneIm, otherIm, 0, 2));
    v128.store(output + 2 * hop, v128.shuffle<i64>(oneRe, otherRe, 1, 3));
    v128.store(output + 3 * hop, v128.shuffle<i64>(oneIm, otherIm, 1, 3));
    output += 16;
  } while ((places += 8) < end);
}

// @inline
function weigh<T>(point: usize, gain: v128, to: usize): void {
  put(to, v128.mul<T>(re(point), gain), v128.mul<T>(im(point), gain));
}

function map<T>(places: usize, gains: usize, count: i32, to: usize): void {
  const end = places + count * 4;
  do {
    weigh<T>(load<usize>(places), v128.load_splat<T>(gains), to);
    weigh<T>(load<usize>(places, 4), v128.load_splat<T>(gains, sizeof<T>()), to + 32);
    gains += 2 * sizeof<T>();
    to += 64;
  } while ((places += 8) < end);
}

/** The words of a `Side`. */
const HOP = 0;
const PLACES = 4;
const POINTS = 8;
const COUNT = 12;
const PASSES = 16;

// @inline
function transform(size: i32, side: usize): void {
  fft(size, load<usize>(side, POINTS), load<i32>(side, COUNT), load<usize>(side, PASSES));
}

export function resampleBatches(
  size: i32,
  unit: i32,
  stride: usize,
  oldFrames: usize,
  batches: i32,
  newFrames: usize,
  from: usize,
  to: usize,
  bins: usize,
  gains: usize,
): void {
  const filtered = load<usize>(to, POINTS);
  const oldHop = load<usize>(from, HOP) * stride;
  const newHop = load<i32>(to, HOP);
  const blocks = 32 / unit;
  const takesPairs = stride === 8 && unit === 8 && (newHop & 1) === 0;
  for (let batch = 0; batch < batches; batch++) {
    for (let offset: usize = 0; offset < stride; offset += unit) {
      const input = oldFrames + batch * blocks * oldHop + offset;
      const output = newFrames + batch * blocks * newHop * stride + offset;
      if (takesPairs) gatherPairs(input, oldHop, load<usize>(from, PLACES), load<i32>(from, COUNT));
      else if (unit === 4) gather<f32>(input, stride, oldHop, load<usize>(from, PLACES), load<i32>(from, COUNT));
      else gather<f64>(input, stride, oldHop, load<usize>(from, PLACES), load<i32>(from, COUNT));
      transform(size, from);
      if (size === 4) map<f32>(bins, gains, load<i32>(to, COUNT), filtered);
      else map<f64>(bins, gains, load<i32>(to, COUNT), filtered);
      transform(size, to);
      if (takesPairs) scatterPairs(load<usize>(to, PLACES), newHop, output);
      else if (unit === 4) scatter<f32>(load<usize>(to, PLACES), newHop, stride, output);
      else scatter<f64>(load<usize>(to, PLACES), newHop, stride, output);
    }
  }
}
