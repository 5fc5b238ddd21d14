/** Cubic interpolation between four neighbouring rows of the table gives the filter for any phase. */
function blendRows<T extends number>(rows: usize, rowBytes: usize, x: f64, filter: usize): void {
  const first = v128.splat<T>(<T>((-x * (x - 1) * (x - 2)) / 6));
  const second = v128.splat<T>(<T>(((x + 1) * (x - 1) * (x - 2)) / 2));
  const third = v128.splat<T>(<T>((-(x + 1) * x * (x - 2)) / 2));
  const fourth = v128.splat<T>(<T>(((x + 1) * x * (x - 1)) / 6));
  for (const end = rows + rowBytes; rows < end; rows += 16, filter += 16) {
    const outer = v128.add<T>(v128.mul<T>(v128.load(rows), first), v128.mul<T>(v128.load(rows + 3 * rowBytes), fourth));
    const inner = v128.add<T>(
      v128.mul<T>(v128.load(rows + rowBytes), second),
      v128.mul<T>(v128.load(rows + 2 * rowBytes), third),
    );
    v128.store(filter, v128.add<T>(outer, inner));
  }
}

function dot<T extends number>(samples: usize, filter: usize, bytes: usize): T {
  let even = v128.splat<T>(0);
  let odd = even;
  for (const end = filter + bytes; filter < end; filter += 32, samples += 32) {
    even = v128.add<T>(even, v128.mul<T>(v128.load(samples), v128.load(filter)));
    odd = v128.add<T>(odd, v128.mul<T>(v128.load(samples, 16), v128.load(filter, 16)));
  }
  even = v128.add<T>(even, odd);
  if (sizeof<T>() === 4) even = f32x4.add(even, v128.shuffle<i32>(even, even, 2, 3, 0, 1));
  return v128.extract_lane<T>(even, 0) + v128.extract_lane<T>(even, 1);
}

export function interpolate(
  size: i32,
  planes: usize,
  planeFrames: i32,
  channels: i32,
  table: usize,
  taps: i32,
  phases: i32,
  filter: usize,
  position: f64,
  fromRate: f64,
  toRate: f64,
  frames: i32,
  output: usize,
): void {
  const rowBytes = taps * size;
  for (; frames > 0; frames--, position += fromRate) {
    const frame = floor(position / toRate);
    const phase = ((position - frame * toRate) * phases) / toRate;
    const rows = table + <i32>phase * rowBytes;
    if (size === 4) blendRows<f32>(rows, rowBytes, phase - floor(phase), filter);
    else blendRows<f64>(rows, rowBytes, phase - floor(phase), filter);
    for (let channel = 0; channel < channels; channel++, output += size) {
      const samples = planes + (channel * planeFrames + <i32>frame) * size;
      if (size === 4) store<f32>(output, dot<f32>(samples, filter, rowBytes));
      else store<f64>(output, dot<f64>(samples, filter, rowBytes));
    }
  }
}
