import FFT from 'fft.js';
import { readExcerpt, type Recording } from '../../audio/recording';
import { clamp } from '../../base/numbers';
import type { Sources } from '../../riff/source';
import { FLOOR_DECIBELS, frequencyAt, type FrequencyScale } from './spectrogram-scale';

export interface SpectrogramView {
  /** The frames at the left and right edges; they need not be whole. */
  readonly start: number;
  readonly end: number;
  readonly columns: number;
  /** For each channel. */
  readonly rows: number;
  readonly channels: readonly number[];
  readonly scale: FrequencyScale;
}

const SHORTEST_WINDOW_SECONDS = 0.01;
const LONGEST_WINDOW_SECONDS = 0.04;
const COLUMNS_PER_WINDOW = 16;
/** Far out, a column shows the loudest of a few windows, so that the cost does not grow with the file. */
const MOST_TRANSFORMS_PER_COLUMN = 4;

/** Closer in, the window shortens: detail in time is then worth more than detail in frequency. */
function windowSize(framesPerColumn: number, sampleRate: number): number {
  const wanted = framesPerColumn * COLUMNS_PER_WINDOW;
  const frames = clamp(wanted, sampleRate * SHORTEST_WINDOW_SECONDS, sampleRate * LONGEST_WINDOW_SECONDS);
  return 2 ** clamp(Math.round(Math.log2(frames)), 6, 13);
}

class PowerSpectrum {
  private readonly fft: FFT;
  private readonly taper: Float64Array;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  constructor(size: number) {
    this.fft = new FFT(size);
    // A Hann window, scaled so that a full-scale sine has a power of 1.
    this.taper = Float64Array.from(
      { length: size },
      (_, index) => (4 / size) * Math.sin((Math.PI * index) / size) ** 2,
    );
    this.input = new Float64Array(size);
    this.output = new Float64Array(size * 2);
  }

  /** Raises each bin of `powers` to its power in one channel of the samples. */
  raise(powers: Float64Array, samples: Float64Array, channel: number, channels: number): void {
    const { input, output, taper } = this;
    for (let index = 0; index < input.length; index++)
      input[index] = samples[index * channels + channel]! * taper[index]!;
    this.fft.realTransform(output, input);
    for (let bin = 0; bin < powers.length; bin++) {
      const power = output[bin * 2]! ** 2 + output[bin * 2 + 1]! ** 2;
      if (power > powers[bin]!) powers[bin] = power;
    }
  }
}

/** The strongest bin from `low` to `high`, or where there is none, the power between the two nearest. */
function powerBetween(powers: Float64Array, low: number, high: number): number {
  const middle = (low + high) / 2;
  const below = Math.floor(middle);
  let power = powers[below]! + (powers[below + 1]! - powers[below]!) * (middle - below);
  for (let bin = Math.ceil(low); bin < high; bin++) power = Math.max(power, powers[bin]!);
  return power;
}

/** A picture of levels, row by row: each channel in turn, with its highest frequency first. */
export function spectrogram(
  sources: Sources,
  recording: Recording,
  { start, end, columns, rows, channels, scale }: SpectrogramView,
): Uint8ClampedArray {
  const { channels: stride, sampleRate } = recording.format;
  const framesPerColumn = (end - start) / columns;
  const size = windowSize(framesPerColumn, sampleRate);
  const windows = Math.ceil(Math.min((2 * framesPerColumn) / size, MOST_TRANSFORMS_PER_COLUMN / channels.length));
  const spectrum = new PowerSpectrum(size);
  const edges = Float64Array.from(
    { length: rows + 1 },
    (_, row) => (frequencyAt(1 - row / rows, sampleRate, scale) * size) / sampleRate,
  );
  const lanes = channels.map(() => new Float64Array(size / 2 + 1));
  const levels = new Uint8ClampedArray(channels.length * rows * columns);

  for (let column = 0; column < columns; column++) {
    for (let part = 0; part < windows; part++) {
      const centre = Math.round(start + (column + (part + 0.5) / windows) * framesPerColumn);
      const samples = readExcerpt(sources, recording, centre - size / 2, size);
      lanes.forEach((powers, lane) => spectrum.raise(powers, samples, channels[lane]!, stride));
    }
    lanes.forEach((powers, lane) => {
      for (let row = 0; row < rows; row++) {
        const decibels = 10 * Math.log10(powerBetween(powers, edges[row + 1]!, edges[row]!));
        levels[(lane * rows + row) * columns + column] = 255 * (1 - decibels / FLOOR_DECIBELS);
      }
      powers.fill(0);
    });
  }
  return levels;
}
