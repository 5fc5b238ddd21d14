import { blockShapeFor, FftResampler } from './fft-resampler';
import { LOW_PASS, SHORT_FILTER } from './low-pass';
import { SincResampler } from './sinc-resampler';
import type { Line, Stage } from './stage';

/** Takes the fastest way that suits the rates. All three apply the same filter. */
export function resampled(line: Line, input: Stage, fromRate: number, toRate: number): Stage {
  const lowerRate = Math.min(fromRate, toRate);
  const shape = blockShapeFor(fromRate, toRate, lowerRate, input.channels);
  if (shape) return new FftResampler(line, input, shape);

  // Filter by FFT to a rate that is octaves from the old one and at least twice the band, and interpolate from there.
  const octaves = Math.ceil(Math.log2((2 * lowerRate) / fromRate));
  const whole = 2 ** Math.max(0, -octaves);
  const middleRate = fromRate * whole * 2 ** octaves;
  const halfway = blockShapeFor(fromRate * whole, middleRate, lowerRate * whole, input.channels);
  if (halfway)
    return new SincResampler(line, new FftResampler(line, input, halfway), middleRate, toRate * whole, SHORT_FILTER);

  const narrowing = lowerRate / fromRate;
  const filter = { bandwidth: LOW_PASS.bandwidth * narrowing, reach: LOW_PASS.reach / narrowing };
  return new SincResampler(line, input, fromRate, toRate, filter);
}
