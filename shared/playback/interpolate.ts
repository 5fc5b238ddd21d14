/** Rate conversion for listening, when the device will not run at the file's rate. Any block can be made on its own. */
const ZERO_CROSSINGS = 16;
const TABLE_STEPS = 512;
const BANDWIDTH = 0.92;

/** Half of a Blackman-windowed sinc. */
const KERNEL = Float32Array.from({ length: ZERO_CROSSINGS * TABLE_STEPS + 2 }, (_, index) => {
  const x = (Math.PI * index) / TABLE_STEPS;
  const window = 0.42 + 0.5 * Math.cos(x / ZERO_CROSSINGS) + 0.08 * Math.cos((2 * x) / ZERO_CROSSINGS);
  return index === 0 ? 1 : (Math.sin(x) / x) * window;
});

/** The input frames needed on each side of a position, at `step` input frames per output frame. */
export function interpolationReach(step: number): number {
  return step === 1 ? 0 : Math.ceil((ZERO_CROSSINGS * Math.max(1, step)) / BANDWIDTH) + 1;
}

/** Reads `input` at `first`, `first + step` and so on. */
export function interpolate(
  input: Float32Array,
  first: number,
  step: number,
  frames: number,
): Float32Array<ArrayBuffer> {
  if (step === 1) return input.slice(first, first + frames);
  const cutoff = BANDWIDTH / Math.max(1, step);
  const reach = ZERO_CROSSINGS / cutoff;
  return Float32Array.from({ length: frames }, (_, frame) => {
    const centre = first + frame * step;
    let sum = 0;
    for (let index = Math.ceil(centre - reach); index <= centre + reach; index++) {
      const place = Math.abs(index - centre) * cutoff * TABLE_STEPS;
      const below = Math.floor(place);
      sum += (input[index] ?? 0) * (KERNEL[below]! + (KERNEL[below + 1]! - KERNEL[below]!) * (place - below));
    }
    return sum * cutoff;
  });
}
