/** Each kernel beside a plain statement of its arithmetic. The peak kernel is checked through the waveform's tiles. */
import { describe, expect, test } from 'vitest';
import { readFrames } from '@shared/audio/read-frames';
import { sliceAudio, type ClipSpan, type Span } from '@shared/audio/spans';
import { clamp } from '@shared/base/numbers';
import { keepPasses, planFft } from '@shared/dsp/convert/fft-plan';
import type { FormatChoice } from '@shared/samples/codecs';
import { convert, decibelsOf, noise, workspace } from '../../../support/convert';
import { open, synthesise } from '../../../support/wav';

const DOUBLE = { encoding: 'float', bits: 64 } as const;
const doubles = (samples: number[], channels = 1) =>
  synthesise(
    { ...DOUBLE, channels },
    samples.length / channels,
    (frame, channel) => samples[frame * channels + channel]!,
  );
const upTo = (length: number) => [...Array(length).keys()];

function plainSamples(wav: Uint8Array, count: number, audio?: Span[]) {
  const { sources, document } = open(wav);
  const samples = new Float64Array(count);
  readFrames(sources, audio ?? document.audio, document.format.channels, 0, samples);
  return [...samples];
}

/** Triangular, in steps. */
function plainDither(index: number) {
  const stir = (value: number, factor: number) => Math.imul(value ^ (value >>> 15), factor);
  const hash = stir(stir(Math.imul(index, 0x9e3779b9), 0x7feb352d), 0x846ca68b);
  return ((hash >> 16) + ((hash << 16) >> 16)) / 65536;
}

const REACH = 100;

function bessel(x: number) {
  let sum = 1;
  for (let k = 40; k > 0; k--) sum = 1 + (sum * x * x) / (4 * k * k);
  return sum;
}

function impulseAt(time: number) {
  if (Math.abs(time) >= REACH) return 0;
  const sinc = time === 0 ? 0.95 : Math.sin(Math.PI * 0.95 * time) / (Math.PI * time);
  return (sinc * bessel(15.6 * Math.sqrt(1 - (time / REACH) ** 2))) / bessel(15.6);
}

function nearestEven(value: number) {
  const rounded = Math.round(value);
  return (rounded - value === 0.5 ? rounded - (rounded & 1) : rounded) + 0;
}

function stepsIn(bytes: Buffer, bits: number, bigEndian = false) {
  const width = Math.ceil(bits / 8);
  const read = (at: number) =>
    width === 1 ? bytes[at]! - 128 : bigEndian ? bytes.readIntBE(at, width) : bytes.readIntLE(at, width);
  return upTo(bytes.length / width).map((index) => read(index * width) / 2 ** (width * 8 - bits));
}

describe.each([false, true])('with big-endian %s', (bigEndian) => {
  test.each<Partial<FormatChoice>>([
    ...[8, 12, 16, 24, 32, 48].map((bits) => ({ bits })),
    { encoding: 'float' },
    DOUBLE,
  ])('unpacking %o gives what the codec gives, in both precisions', (choice) => {
    const wav = synthesise({ ...choice, channels: 3, bigEndian }, 101, noise);
    const expected = plainSamples(wav, 303);
    expect(convert(wav, DOUBLE).floats()).toEqual(expected);
    expect(convert(wav, { bits: 32 }).floats()).toEqual(expected.map(Math.fround));
  });

  test.each([1, 4, 8, 12, 16, 17, 20, 24, 32])('packing to %i bits dithers, rounds, clips and counts', (bits) => {
    const steps = 2 ** (bits - 1);
    const precision = bits > 16 ? (value: number) => value : Math.fround;
    const usual = [1, -1, 0.5 / steps, 1.5 / steps, ...upTo(998).map((index) => noise(index) * 1.1)];
    for (const [dither, loudest] of [
      ['none', 1e9],
      ['tpdf', -64],
      ['tpdf', -400],
      ['tpdf', 1e9],
    ] as const) {
      const samples = [...usual, loudest];
      const { bytes, clipped } = convert(doubles(samples), { encoding: 'pcm', bits, bigEndian }, { dither });
      const wanted = samples.map((sample, index) =>
        precision(precision(sample) * steps + (dither === 'tpdf' ? plainDither(index) : 0)),
      );
      expect(stepsIn(bytes, bits, bigEndian)).toEqual(
        wanted.map((value) => clamp(nearestEven(value), -steps, steps - 1) + 0),
      );
      expect(clipped).toBe(samples.filter((sample) => Math.abs(sample) > 1).length);
    }
  });
});

test.each([4, 8] as const)('unpacking the last %i-byte sample of a region leaves the next region alone', (size) => {
  workspace.reset();
  const stored = workspace.keep(new Uint8Array(64).fill(0x55));
  const region = workspace.reserve(64);
  const next = workspace.keep(new Uint8Array(64));
  workspace.kernels.unpack(size, stored, 1, 3, false, false, region + 64 - size);
  expect(workspace.samples(size, region + 64 - size, 1)[0]).toBe(0x555555 / 2 ** 23);
  expect(workspace.bytes(next, 64)).toEqual(new Uint8Array(64));
});

test('shaping feeds each channel its own last five errors', () => {
  const weights = [2.033, -2.165, 1.959, -1.59, 0.6149];
  const samples = upTo(2000).map((index) => Math.fround(noise(index) / 2));
  const errors = [upTo(5).fill(0), upTo(5).fill(0)];
  const expected = samples.map((sample, index) => {
    const past = errors[index % 2]!;
    const wanted = weights.reduceRight((value, weight, age) => value - weight * past[age]!, sample * 32768);
    const step = nearestEven(wanted + plainDither(index));
    past.unshift(step - wanted);
    return step;
  });
  expect(stepsIn(convert(doubles(samples, 2), { encoding: 'pcm' }, { dither: 'shaped' }).bytes, 16)).toEqual(expected);
});

test('ramps and held silence come out as the plain reader has them', () => {
  const wav = synthesise({ bits: 24, channels: 2 }, 500, noise);
  const [clip] = sliceAudio(open(wav).document.audio, { start: 33, end: 400 }) as [ClipSpan];
  const ramps = [{ from: 0, to: 1 }, { from: 2, to: 0.5 }]; // prettier-ignore
  const audio: Span[] = [{ ...clip, ramps }, { kind: 'silence', frames: 7, levels: [0.25], slnt: false }, clip];
  const got = convert(wav, DOUBLE, { audio, blockSamples: 50 }).floats();
  expect(got).toEqual(plainSamples(wav, 741 * 2, audio).map((sample) => expect.closeTo(sample, 14)));
});

test.each([32, 64])('a mix is the weighted sum of its channels, in %i bits', (bits) => {
  const mix = [[{ channel: 2, gain: 0.5 }, { channel: 0, gain: -0.25 }], []]; // prettier-ignore
  const converted = convert(doubles([0.5, 9, 0.75, 1, 9, -1], 3), { bits, channels: 2 }, { mix, gain: 2 });
  expect([converted.floats(), converted.peak()]).toEqual([[0.5, 0, -1.5, 0], 0.75]);
});

test.each([16, 24])('not-a-number and infinity become silence in %i bits; float keeps both', (bits) => {
  const wav = doubles([NaN, Infinity, -Infinity, 0.5, NaN]);
  const steps = 2 ** (bits - 1);
  expect(stepsIn(convert(wav, { encoding: 'pcm', bits }).bytes, bits)).toEqual([0, 0, 0, steps / 2, 0]);
  expect(convert(wav, {}).floats()).toEqual([NaN, Infinity, -Infinity, 0.5, NaN]);
  expect(convert(wav, { sampleRate: 96000 }).floats().filter(Number.isFinite)).toHaveLength(10);
});

test.each([2, 3, 4, 5, 7, 8, 32, 45, 64, 98, 175, 840, 11, 13, 37, 222, 333, 429])(
  'an FFT of %i points is the DFT in every lane',
  (length) => {
    for (const size of [4, 8] as const) {
      workspace.reset();
      const lanes = 16 / size;
      const plan = planFft(length, size);
      const passes = keepPasses({ workspace, size, blockSamples: 1 }, plan);
      const address = workspace.reserve(length * 32);
      const points = workspace.samples(size, address, length * lanes * 2);
      plan.inputPlaces.forEach((place, n) =>
        points.set(
          upTo(lanes * 2).map((lane) => noise(n, lane)),
          place * lanes * 2,
        ),
      );
      workspace.kernels.fft(size, address, length, passes);
      let worst = 0;
      for (const lane of upTo(lanes)) {
        const input = upTo(length).map((n) => [noise(n, lane), noise(n, lane + lanes)] as const);
        plan.outputPlaces.forEach((place, k) => {
          let [re, im] = [points[place * lanes * 2 + lane]!, points[place * lanes * 2 + lanes + lane]!];
          input.forEach(([x, y], n) => {
            const angle = (-2 * Math.PI * ((n * k) % length)) / length;
            re -= x * Math.cos(angle) - y * Math.sin(angle);
            im -= x * Math.sin(angle) + y * Math.cos(angle);
          });
          worst = Math.max(worst, Math.hypot(re, im));
        });
      }
      expect(worst).toBeLessThan(size === 4 ? 3e-5 : 1e-12);
    }
  },
);

test.each([
  { from: 48000, to: 44100, channels: 1 },
  { from: 48000, to: 44100, channels: 2 },
  { from: 44100, to: 96000, channels: 3 },
  { from: 48000, to: 8000, channels: 4 },
  { from: 22050, to: 44101, channels: 2 },
  { from: 48000, to: 11127, channels: 1 },
  { from: 48000, to: 47952, channels: 2 },
  { from: 48000, to: 101, channels: 1 },
])('resampling $channels channels from $from to $to Hz is convolution with the filter', ({ from, to, channels }) => {
  const frames = 24_000;
  const wav = synthesise({ ...DOUBLE, channels, sampleRate: from }, frames, noise);
  const narrowing = Math.min(1, to / from);
  const convolved = (index: number) => {
    const time = (Math.floor(index / channels) * from) / to;
    let sum = 0;
    for (
      let n = Math.max(0, Math.floor(time - REACH / narrowing));
      n < Math.min(frames, time + REACH / narrowing);
      n++
    ) {
      sum += noise(n, index % channels) * narrowing * impulseAt((n - time) * narrowing);
    }
    return sum;
  };
  const [single, double] = [32, 64].map((bits) => convert(wav, { bits, sampleRate: to }).floats()) as [
    number[],
    number[],
  ];
  const probes = upTo(201).map((nth) => Math.floor((nth * (single.length - 1)) / 200));
  const expected = probes.map(convolved);
  expect(decibelsOf(probes.map((index, nth) => single[index]! - expected[nth]!))).toBeLessThan(-133);
  expect(decibelsOf(probes.map((index, nth) => double[index]! - expected[nth]!))).toBeLessThan(-150);
});
