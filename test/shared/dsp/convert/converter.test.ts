import FFT from 'fft.js';
import { expect, test } from 'vitest';
import { SHAPING_FRAMES } from '@shared/dsp/convert/encoder';
import { createFormat } from '@shared/samples/codecs';
import { convert, decibelsOf, noise } from '../../../support/convert';
import { synthesise } from '../../../support/wav';

const tone = (hertz: number, rate: number) => (frame: number) => 0.9 * Math.sin((2 * Math.PI * hertz * frame) / rate);

test.each([
  { from: 48000, to: 44100, hertz: 997 },
  { from: 48000, to: 44100, hertz: 19500 },
  { from: 48000, to: 44100, hertz: 22100 },
  { from: 96000, to: 44100, hertz: 30000 },
  { from: 44100, to: 48000, hertz: 19000 },
  { from: 48000, to: 44056, hertz: 15000 },
  { from: 48000, to: 47952, hertz: 21000 },
  { from: 48048, to: 48000, hertz: 21000 },
  { from: 48000, to: 47000, hertz: 21000 },
  { from: 48000, to: 47000, hertz: 23600 },
])('$hertz Hz from $from to $to comes out on time and clean, or not at all', ({ from, to, hertz }) => {
  const wav = synthesise({ encoding: 'float', sampleRate: from }, from / 2, tone(hertz, from));
  const expected = hertz < to / 2 ? tone(hertz, to) : () => 0;
  const errors = convert(wav, { sampleRate: to })
    .floats()
    .map((sample, frame) => sample - expected(frame));
  expect(decibelsOf(errors.slice(200, -200))).toBeLessThan(-133);
});

test('20 kHz keeps its level at 44.1 kHz', () => {
  const wav = synthesise({ encoding: 'float' }, 24000, tone(20000, 48000));
  const level = decibelsOf(convert(wav, { sampleRate: 44100 }).floats().slice(441, -441));
  expect(level).toBeCloseTo(20 * Math.log10(0.9), 2);
});

test('a silent channel stays exactly silent beside a loud one', () => {
  const wav = synthesise({ channels: 2 }, 5000, (frame, channel) => channel * noise(frame));
  const left = convert(wav, { sampleRate: 44100 })
    .floats()
    .filter((_, index) => index % 2 === 0);
  expect(decibelsOf(left)).toBe(-Infinity);
});

test.each([
  { encoding: 'pcm', sampleRate: 48000, dither: 'tpdf' },
  { encoding: 'pcm', sampleRate: 44100, dither: 'shaped' },
  { encoding: 'float', sampleRate: 44100, dither: 'none' },
  { encoding: 'float', sampleRate: 44101, dither: 'none' },
  { encoding: 'float', sampleRate: 47000, dither: 'none' },
  { encoding: 'ms-adpcm', sampleRate: 32000, dither: 'none' },
] as const)('%o gives the same bytes at any block size and in any order', ({ dither, ...choice }) => {
  const wav = synthesise({ bits: 24, channels: 3 }, 40_000, noise);
  const segmentFrames = dither === 'shaped' ? SHAPING_FRAMES : createFormat({ ...choice, channels: 3 }).blockFrames * 7;
  const whole = convert(wav, choice, { dither }).bytes;
  expect(convert(wav, choice, { dither, blockSamples: 1001, segmentFrames }).bytes.equals(whole)).toBe(true);
});

/** The power of the dithered silence in each of 512 bands, in squared steps. */
function ditherSpectrum(dither: 'tpdf' | 'shaped') {
  const { bytes } = convert(
    synthesise({ bits: 24 }, 2 ** 18, () => 0),
    { encoding: 'pcm' },
    { dither },
  );
  const steps = new Int16Array(bytes.buffer);
  const fft = new FFT(1024);
  const bins = fft.createComplexArray();
  const power = new Float64Array(512);
  for (let at = 0; at < steps.length; at += 1024) {
    fft.realTransform(bins, steps.subarray(at, at + 1024));
    power.forEach((_, bin) => (power[bin]! += (bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2) / steps.length));
  }
  return power;
}

test('TPDF dither is white, with a quarter of a squared step', () => {
  const power = ditherSpectrum('tpdf');
  expect(Math.min(...power)).toBeGreaterThan(0.25 * 0.75);
  expect(Math.max(...power)).toBeLessThan(0.25 * 1.3);
});

test('shaped dither is at least 12 dB quieter where the ear is keenest', () => {
  const near4kHz = ditherSpectrum('shaped').subarray(75, 95);
  expect(Math.max(...near4kHz)).toBeLessThan(0.25 / 16);
});
