import { frameCount } from '@shared/audio/spans';
import { Converter, type Conversion } from '@shared/dsp/convert/converter';
import { createFormat, type FormatChoice } from '@shared/samples/codecs';
import { bytesForFrames } from '@shared/samples/format';
import { createWorkspace } from '../../electron/engine/load-kernels';
import { open } from './wav';

export const workspace = createWorkspace();

/** Repeatable values from -1 to 1. */
export function noise(index: number, channel = 0) {
  return (Math.sin(index * 12.9898 + channel * 78.233 + 1) * 43758.5453) % 1;
}

export function decibelsOf(samples: ArrayLike<number>) {
  return 10 * Math.log10((2 * Array.from(samples).reduce((sum, value) => sum + value * value, 0)) / samples.length);
}

/** Converts a WAV's audio on this thread, `segmentFrames` at a time and last segment first. */
export function convert(
  wav: Uint8Array,
  choice: Partial<FormatChoice>,
  {
    blockSamples,
    segmentFrames = 2 ** 30,
    ...recipe
  }: Partial<Conversion> & { blockSamples?: number; segmentFrames?: number } = {},
) {
  const { sources, document } = open(wav);
  const from = document.format;
  const to =
    recipe.to ?? createFormat({ encoding: 'float', channels: from.channels, sampleRate: from.sampleRate, ...choice });
  const conversion = { audio: document.audio, from, to, gain: 1, dither: 'none' as const, ...recipe };
  const frames = Math.round((frameCount(conversion.audio) * to.sampleRate) / from.sampleRate);
  const converter = new Converter(workspace, sources, conversion, blockSamples);
  const bytes = Buffer.alloc(bytesForFrames(to, frames));
  let clipped = 0;
  for (let start = Math.floor(frames / segmentFrames) * segmentFrames; start >= 0; start -= segmentFrames) {
    clipped += converter.convert({ start, end: Math.min(frames, start + segmentFrames) }, (part, at) =>
      bytes.set(part, at),
    );
  }
  const floats = () => [...new (to.validBits === 64 ? Float64Array : Float32Array)(bytes.buffer)];
  return { bytes, clipped, floats, peak: () => converter.peakOf({ start: 0, end: frames }) };
}
