import { bothSides, type Signal } from './signal';

const ZERO_CROSSINGS = 16;
const PHASES = 4096;
const BANDWIDTH = 0.92;

/** Rate conversion for listening. It keeps no history, so any block can be made on its own. */
class Interpolator {
  /** The input frames needed on each side of a position. */
  readonly reach: number;
  private readonly cutoff: number;
  private readonly kernels = new Map<number, Float32Array>();

  /** `step` is input frames per output frame. */
  constructor(readonly step: number) {
    this.cutoff = BANDWIDTH / Math.max(1, step);
    this.reach = Math.ceil(ZERO_CROSSINGS / this.cutoff) + 1;
  }

  /** Reads `input` at `first`, `first + step` and so on. */
  read(input: Float32Array, first: number, frames: number): Float32Array {
    const out = new Float32Array(frames);
    for (let frame = 0; frame < frames; frame++) {
      const centre = first + frame * this.step;
      const whole = Math.floor(centre);
      const kernel = this.kernelFor(Math.round((centre - whole) * PHASES));
      const start = whole - this.reach;
      let sum = 0;
      for (let tap = 0; tap < kernel.length; tap++) sum += input[start + tap]! * kernel[tap]!;
      out[frame] = sum;
    }
    return out;
  }

  /** A Blackman-windowed sinc. */
  private kernelFor(phase: number): Float32Array {
    let kernel = this.kernels.get(phase);
    if (kernel) return kernel;
    kernel = Float32Array.from({ length: 2 * this.reach + 1 }, (_, tap) => {
      const x = Math.PI * (tap - this.reach - phase / PHASES) * this.cutoff;
      const angle = Math.min(Math.abs(x) / ZERO_CROSSINGS, Math.PI);
      return (
        this.cutoff * (x === 0 ? 1 : Math.sin(x) / x) * (0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle))
      );
    });
    this.kernels.set(phase, kernel);
    return kernel;
  }
}

/** Its kernels take long to make, and each turn of the volume would make them again. */
let latest: Interpolator | undefined;

/** The signal read at `step` of its frames for each new one, which moves speed and pitch together. */
export function resampled(input: Signal, step: number): Signal {
  if (step === 1) return input;
  const interpolator = (latest = latest?.step === step ? latest : new Interpolator(step));
  const { reach } = interpolator;
  return {
    playedAt: (frame) => input.playedAt(frame * step),
    read(from, frames) {
      const start = Math.floor(from * step) - reach;
      const sides = input.read(start, Math.ceil(frames * step) + 2 * reach + 1);
      return bothSides((side) => interpolator.read(sides[side], from * step - start, frames));
    },
  };
}
