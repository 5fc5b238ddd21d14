/** Cubic interpolation between four neighbouring rows of the table gives the filter for any phase. */
// @inline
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

// @inline
function tap<T>(sample: usize, weight: usize): v128 {
  return v128.mul<T>(v128.load(sample), v128.load_splat<T>(weight));
}

/** Filters a vector of channels at a time. What spills past a frame is overwritten by the next. */
// @inline
function filterFrame<T>(samples: usize, frameSize: usize, filter: usize, taps: i32, output: usize): void {
  const end = filter + taps * sizeof<T>();
  let offset: usize = 0;
  do {
    let even = v128.splat<i32>(0);
    let odd = even;
    let at = samples + offset;
    let weights = filter;
    do {
      even = v128.add<T>(even, v128.add<T>(tap<T>(at, weights), tap<T>(at + frameSize, weights + sizeof<T>())));
      at += 2 * frameSize;
      weights += 2 * sizeof<T>();
      odd = v128.add<T>(odd, v128.add<T>(tap<T>(at, weights), tap<T>(at + frameSize, weights + sizeof<T>())));
      at += 2 * frameSize;
    } while ((weights += 2 * sizeof<T>()) < end);
    v128.store(output + offset, v128.add<T>(even, odd));
  } while ((offset += 16) < frameSize);
}

export function interpolate(
  size: i32,
  samples: usize,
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
  const frameSize = channels * size;
  for (; frames > 0; frames--, position += fromRate, output += frameSize) {
    const frame = floor(position / toRate);
    const phase = ((position - frame * toRate) * phases) / toRate;
    const rows = table + <i32>phase * rowBytes;
    const first = samples + <i32>frame * frameSize;
    if (size === 4) {
      blendRows<f32>(rows, rowBytes, phase - floor(phase), filter);
      filterFrame<f32>(first, frameSize, filter, taps, output);
    } else {
      blendRows<f64>(rows, rowBytes, phase - floor(phase), filter);
      filterFrame<f64>(first, frameSize, filter, taps, output);
    }
  }
}

function byRows<T>(
  samples: usize,
  frameSize: usize,
  table: usize,
  taps: i32,
  phase: i32,
  from: i32,
  to: i32,
  frames: i32,
  output: usize,
): void {
  const wholeStep = (from / to) * frameSize;
  const phaseStep = from % to;
  for (const end = output + frames * frameSize; output < end; output += frameSize) {
    filterFrame<T>(samples, frameSize, table + phase * taps * sizeof<T>(), taps, output);
    samples += wholeStep;
    if ((phase += phaseStep) < to) continue;
    phase -= to;
    samples += frameSize;
  }
}

export function filterByRows(
  size: i32,
  samples: usize,
  channels: i32,
  table: usize,
  taps: i32,
  phase: i32,
  from: i32,
  to: i32,
  frames: i32,
  output: usize,
): void {
  if (size === 4) byRows<f32>(samples, channels * size, table, taps, phase, from, to, frames, output);
  else byRows<f64>(samples, channels * size, table, taps, phase, from, to, frames, output);
}
