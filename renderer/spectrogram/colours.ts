import { toDecibels } from '@shared/base/numbers';
import { FLOOR_DECIBELS } from '@shared/dsp/waveform/spectrogram-scale';
import type { Palette } from '../app/palette';

const LEVELS = 256;
/** The lowest 20 dB show only when magnified, which leaves the colours to the sound rather than its noise. */
const HIDDEN_LEVELS = LEVELS / 6;

/** From quiet to loud, after the background. Each runs steadily away from it in lightness, so marker lines stay visible. */
const RAMPS = {
  dark: ['#1b1f45', '#4a2a7d', '#a8377b', '#f0744a', '#fcd271', '#fffbe6'],
  light: ['#e6f3f0', '#8fd0cb', '#3a95b8', '#2a4f9c', '#2a1766', '#0d0620'],
};

/** A pixel for each level. `magnification` brings quiet sound up, as it does on the waveform. */
function colourTable({ well, isDark }: Palette, magnification: number): Uint32Array {
  const context = new OffscreenCanvas(LEVELS, 1).getContext('2d')!;
  const shift = (LEVELS * toDecibels(magnification)) / FLOOR_DECIBELS;
  const gradient = context.createLinearGradient(Math.max(0, HIDDEN_LEVELS + shift), 0, LEVELS + shift, 0);
  [well, ...RAMPS[isDark ? 'dark' : 'light']].forEach((colour, index, all) =>
    gradient.addColorStop(index / (all.length - 1), colour),
  );
  context.fillStyle = gradient;
  context.fillRect(0, 0, LEVELS, 1);
  return new Uint32Array(context.getImageData(0, 0, LEVELS, 1).data.buffer);
}

export function coloured(
  levels: Uint8ClampedArray,
  columns: number,
  palette: Palette,
  magnification: number,
): OffscreenCanvas {
  const table = colourTable(palette, magnification);
  const image = new ImageData(columns, levels.length / columns);
  const pixels = new Uint32Array(image.data.buffer);
  for (let index = 0; index < levels.length; index++) pixels[index] = table[levels[index]!]!;
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas;
}
