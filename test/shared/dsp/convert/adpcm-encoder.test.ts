import { expect, test } from 'vitest';
import { AdpcmEncoder, hasAdpcmKernel } from '@shared/dsp/convert/adpcm-encoder';
import { createFormat, encodeSamples } from '@shared/samples/codecs';
import { bytesForFrames } from '@shared/samples/format';
import { convert, noise, workspace } from '../../../support/convert';
import { synthesise } from '../../../support/wav';

/** Silence, a tone, quiet noise, loud noise and a square wave past full scale, in turn. */
function trying(frame: number, channel: number) {
  const kinds = [
    0,
    Math.sin(frame / (9 + channel)) / 2,
    noise(frame, channel) / 900,
    noise(frame, channel),
    frame & 8 ? 1.2 : -1.2,
  ];
  return Math.round(kinds[Math.floor(frame / 1500 + channel) % 5]! * 2 ** 17) / 2 ** 17;
}

const CHOICES = (['ima-adpcm', 'ms-adpcm'] as const).flatMap((encoding) => [
  { encoding, channels: 1, sampleRate: 8000 },
  { encoding, channels: 2, sampleRate: 48000 },
  { encoding, channels: 3, sampleRate: 22050 },
  { encoding, channels: 5, sampleRate: 44100 },
]);

test.each(CHOICES)('the kernel writes the same bytes as the codec for %o', (choice) => {
  const { channels, sampleRate } = choice;
  const [format, frames] = [createFormat(choice), 45_001];
  const samples = Float32Array.from({ length: frames * channels }, (_, at) =>
    trying(Math.floor(at / channels), at % channels),
  );
  const { bytes, clipped } = convert(synthesise({ encoding: 'float', channels, sampleRate }, frames, trying), choice);
  expect(hasAdpcmKernel(format)).toBe(true);
  expect(bytes.equals(encodeSamples(format, samples))).toBe(true);
  expect(clipped).toBe(samples.filter((sample) => Math.abs(sample) > 1).length);
});

test.each(CHOICES)('one group of blocks takes no more room than its own for %o', (choice) => {
  const format = createFormat(choice);
  workspace.reset();
  const encoder = new AdpcmEncoder(workspace, format);
  const samples = workspace.keep(new Float32Array(encoder.grain * format.channels));
  const groupBytes = bytesForFrames(format, encoder.grain);
  const output = workspace.keep(new Uint8Array(2 * groupBytes).fill(7));
  encoder.encode(samples, encoder.grain, output);
  expect(workspace.bytes(output, 2 * groupBytes).findLastIndex((byte) => byte !== 7)).toBe(groupBytes - 1);
});

test("another program's blocks and weights are kept", () => {
  const usual = createFormat({ encoding: 'ms-adpcm', channels: 1, sampleRate: 48000 });
  const wav = synthesise({ encoding: 'float' }, 9000, trying);
  const samples = Float32Array.from({ length: 9000 }, (_, frame) => trying(frame, 0));
  for (const to of [
    { ...usual, blockBytes: 9, blockFrames: 6 },
    { ...usual, coefficients: [200, 9] },
  ])
    expect(convert(wav, {}, { to }).bytes.equals(encodeSamples(to, samples))).toBe(true);
});
