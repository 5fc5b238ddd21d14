function ramp<T extends number>(at: usize, frames: i32, channels: i32, from: f64, slope: f64, frame: f64): void {
  for (const end = at + frames * channels * sizeof<T>(); at < end; frame++) {
    const gain = from + slope * frame;
    for (const frameEnd = at + channels * sizeof<T>(); at < frameEnd; at += sizeof<T>()) {
      store<T>(at, <T>(<f64>load<T>(at) * gain));
    }
  }
}

export function applyRamp(
  size: i32,
  samples: usize,
  frames: i32,
  channels: i32,
  from: f64,
  slope: f64,
  firstFrame: f64,
): void {
  if (size === 4) ramp<f32>(samples, frames, channels, from, slope, firstFrame);
  else ramp<f64>(samples, frames, channels, from, slope, firstFrame);
}

function mix<T extends number>(
  input: usize,
  inputChannels: i32,
  frames: i32,
  gain: T,
  adds: bool,
  output: usize,
  outputChannels: i32,
): void {
  for (; frames > 0; frames--, input += inputChannels * sizeof<T>(), output += outputChannels * sizeof<T>()) {
    const part = load<T>(input) * gain;
    store<T>(output, adds ? load<T>(output) + part : part);
  }
}

export function mixChannel(
  size: i32,
  input: usize,
  inputChannels: i32,
  frames: i32,
  gain: f64,
  adds: bool,
  output: usize,
  outputChannels: i32,
): void {
  if (size === 4) mix<f32>(input, inputChannels, frames, <f32>gain, adds, output, outputChannels);
  else mix<f64>(input, inputChannels, frames, gain, adds, output, outputChannels);
}

function largest<T extends number>(at: usize, count: i32): f64 {
  const end = at + count * sizeof<T>();
  let most = v128.splat<T>(0);
  v128.store(end, most);
  for (; at < end; at += 16) most = v128.pmax<T>(most, v128.abs<T>(v128.load(at)));
  most = v128.pmax<T>(most, v128.shuffle<i32>(most, most, 2, 3, 0, 1));
  return max<f64>(v128.extract_lane<T>(most, 0), v128.extract_lane<T>(most, 1));
}

export function largestMagnitude(size: i32, samples: usize, count: i32): f64 {
  return size === 4 ? largest<f32>(samples, count) : largest<f64>(samples, count);
}

function finite<T extends number>(at: usize, count: i32): bool {
  const end = at + count * sizeof<T>();
  const infinity = v128.splat<T>(Infinity);
  let all = i32x4.splat(-1);
  for (; at + 16 <= end; at += 16) {
    const samples = v128.load(at);
    const kept = v128.lt<T>(v128.abs<T>(samples), infinity);
    all = v128.and(all, kept);
    v128.store(at, v128.and(samples, kept));
  }
  let metAny = !i32x4.all_true(all);
  // One at a time, since what lies past the end must not count.
  for (; at < end; at += sizeof<T>()) {
    if (isFinite<T>(load<T>(at))) continue;
    store<T>(at, 0);
    metAny = true;
  }
  return metAny;
}

export function makeFinite(size: i32, samples: usize, count: i32): bool {
  return size === 4 ? finite<f32>(samples, count) : finite<f64>(samples, count);
}
