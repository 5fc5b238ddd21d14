/** Moves consecutive blocks into and out of the lanes of a transform, a `unit` of 4 or 8 bytes from each frame. */

// @inline
function loadLanes<T>(at: usize, hop: usize): v128 {
  if (sizeof<T>() === 8) return v128.load64_lane(at + hop, v128.load64_zero(at), 1);
  const two = v128.load32_lane(at + hop, v128.load32_zero(at), 1);
  return v128.load32_lane(at + 3 * hop, v128.load32_lane(at + 2 * hop, two, 2), 3);
}

// @inline
function storeLanes<T>(at: usize, hop: usize, lanes: v128): void {
  v128.store_lane<T>(at, lanes, 0);
  v128.store_lane<T>(at + hop, lanes, 1);
  if (sizeof<T>() === 8) return;
  v128.store32_lane(at + 2 * hop, lanes, 2);
  v128.store32_lane(at + 3 * hop, lanes, 3);
}

function gather<T>(input: usize, stride: usize, hop: usize, places: usize, count: i32, points: usize): void {
  for (const end = places + count * 4; places < end; places += 4, input += stride) {
    const point = points + load<u32>(places) * 32;
    v128.store(point, loadLanes<T>(input, 2 * hop));
    v128.store(point, loadLanes<T>(input + hop, 2 * hop), 16);
  }
}

export function gatherBlocks(
  unit: i32,
  input: usize,
  stride: usize,
  hopFrames: i32,
  places: usize,
  count: i32,
  points: usize,
): void {
  if (unit === 4) gather<f32>(input, stride, hopFrames * stride, places, count, points);
  else gather<f64>(input, stride, hopFrames * stride, places, count, points);
}

function scatter<T>(points: usize, places: usize, count: i32, stride: usize, output: usize): void {
  const hop = count * stride;
  for (const end = places + count * 4; places < end; places += 4, output += stride) {
    const point = points + load<u32>(places) * 32;
    storeLanes<T>(output, 2 * hop, v128.load(point));
    storeLanes<T>(output + hop, 2 * hop, v128.load(point, 16));
  }
}

export function scatterBlocks(
  unit: i32,
  points: usize,
  places: usize,
  hopFrames: i32,
  stride: usize,
  output: usize,
): void {
  if (unit === 4) scatter<f32>(points, places, hopFrames, stride, output);
  else scatter<f64>(points, places, hopFrames, stride, output);
}

function map<T>(from: usize, places: usize, gains: usize, count: i32, to: usize): void {
  for (const end = places + count * 4; places < end; places += 4, gains += sizeof<T>(), to += 32) {
    const point = from + load<u32>(places) * 32;
    const gain = v128.load_splat<T>(gains);
    v128.store(to, v128.mul<T>(v128.load(point), gain));
    v128.store(to, v128.mul<T>(v128.load(point, 16), gain), 16);
  }
}

export function mapSpectrum(size: i32, from: usize, places: usize, gains: usize, count: i32, to: usize): void {
  if (size === 4) map<f32>(from, places, gains, count, to);
  else map<f64>(from, places, gains, count, to);
}
