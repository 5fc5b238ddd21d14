import { describe, expect, test } from 'vitest';
import type { FrameRange } from '@shared/audio/spans';
import { fromDecibels, toDecibels } from '@shared/base/numbers';
import { detectGrid, detectSilence, detectTransients } from '@shared/dsp/analysis/detect';
import { DEFAULT_SILENCE, DEFAULT_TRANSIENTS } from '@shared/dsp/analysis/detect-settings';
import { levelStep } from '@shared/dsp/analysis/envelope';
import { measureEnvelope } from '../../../support/measured';
import { whiteNoise } from '../../../support/samples';
import { open, synthesise } from '../../../support/wav';

const RATE = 44_100;

/** Repeatable values from 0 to 1. */
function seeded(seed: number) {
  const noise = whiteNoise(seed);
  return () => (noise() / 2 + 1) % 1;
}

function envelopeOf(samples: ArrayLike<number>, range = { start: 0, end: samples.length }) {
  const wav = synthesise({ encoding: 'float', sampleRate: RATE }, samples.length, (frame) => samples[frame]!);
  const { sources, document } = open(wav);
  return measureEnvelope(sources, document, range);
}

interface Material {
  noiseDb: number;
  /** How much of the last noise sample stays in the next: 0 is white, near 1 a rumble. */
  colour?: number;
  humDb?: number;
  gapSeconds: number;
}

/** 200 struck tones and noise bursts of -24 to -6 dBFS, with attacks of up to 3 ms, over noise of the given RMS level. */
function strikes({ noiseDb, colour = 0, humDb = -Infinity, gapSeconds }: Material) {
  const random = seeded(7);
  let at = 0;
  const onsets = Array.from({ length: 200 }, () => (at += Math.round(RATE * gapSeconds * (1 + random()))));
  let noise = 0;
  const [gain, hum] = [fromDecibels(noiseDb) * Math.sqrt(12 * (1 - colour ** 2)), fromDecibels(humDb)];
  const samples = new Float32Array(at + RATE).map((_, frame) => {
    noise = colour * noise + random() - 0.5;
    return gain * noise + hum * Math.sin((2 * Math.PI * 50 * frame) / RATE);
  });
  for (const onset of onsets) {
    const [level, hertz, isBurst] = [fromDecibels(-6 - 18 * random()), 60 * 100 ** random(), random() < 0.3];
    const [attack, decay] = [1 + 0.003 * RATE * random(), RATE * (0.01 + 0.03 * random())];
    for (let frame = 0; frame < 10 * decay; frame++) {
      const wave = isBurst ? 2 * random() - 1 : Math.sin((2 * Math.PI * hertz * frame) / RATE);
      samples[onset + frame]! += level * Math.min(1, frame / attack) * Math.exp(-frame / decay) * wave;
    }
  }
  return { onsets, envelope: envelopeOf(samples) };
}

function expectFound(found: FrameRange[], onsets: number[]) {
  const hits = onsets.filter((onset) => found.some(({ start }) => Math.abs(start - onset) <= 0.005 * RATE)).length;
  const figures = `${hits} of ${onsets.length} found, ${found.length - hits} false`;
  expect(hits / onsets.length, figures).toBeGreaterThanOrEqual(0.95);
  expect((found.length - hits) / found.length, figures).toBeLessThanOrEqual(0.05);
}

describe('at least 95% of onsets are found within 5 ms, and at most 5% are false', () => {
  test.each<[string, Material]>([
    ['quiet white noise', { noiseDb: -60, gapSeconds: 0.15 }],
    ['loud white noise', { noiseDb: -36, gapSeconds: 0.15 }],
    ['rumble and hum', { noiseDb: -45, colour: 0.99, humDb: -40, gapSeconds: 0.15 }],
    ['deep rumble', { noiseDb: -36, colour: 0.998, gapSeconds: 0.3 }],
    ['the tail of the last sound', { noiseDb: -50, gapSeconds: 0.1 }],
  ])('as transients over %s', (_, material) => {
    const { onsets, envelope } = strikes(material);
    expectFound(detectTransients(envelope, DEFAULT_TRANSIENTS, false), onsets);
  });

  test('as the ends of silences', () => {
    const { onsets, envelope } = strikes({ noiseDb: -55, gapSeconds: 0.3 });
    expectFound(detectSilence(envelope, { ...DEFAULT_SILENCE, minSilenceSeconds: 0.1, minSoundSeconds: 0 }), onsets);
  });
});

test('steady noise has no transients, but a hit on the first frame is one', () => {
  const random = seeded(1);
  const noise = new Float32Array(RATE * 10).map(() => 0.02 * (random() - 0.5));
  expect(detectTransients(envelopeOf(noise), DEFAULT_TRANSIENTS, false)).toEqual([]);
  const struck = noise.map((sample, frame) => sample * (1 + 40 * Math.exp(-frame / 1000)));
  expect(detectTransients(envelopeOf(struck), DEFAULT_TRANSIENTS, true)).toEqual([{ start: 0, end: RATE * 10 }]);
});

describe('silence', () => {
  const HOP = 44;
  const hops = (...ranges: number[][]) => ranges.map(([start, end]) => ({ start: start! * HOP, end: end! * HOP }));
  const sounds = hops([500, 700], [800, 1000], [1500, 1505], [2000, 2500]);
  const samples = new Float32Array(3000 * HOP).map((_, frame) =>
    sounds.some(({ start, end }) => frame >= start && frame < end) ? 0.1 : 0,
  );
  const envelope = envelopeOf(samples);

  test.each([
    [{}, hops([500, 1000], [2000, 2500])],
    [{ minSilenceSeconds: 0.05, minSoundSeconds: 0 }, sounds],
    [{ thresholdDb: -19 }, []],
    [{ mark: 'starts' as const }, hops([500, 500], [2000, 2000])],
    [{ mark: 'silences' as const }, hops([0, 500], [1000, 2000], [2500, 3000])],
    [{ paddingSeconds: 0.6 }, hops([0, 1500], [1500, 3000])],
  ])('with %j', (settings, expected) => {
    expect(detectSilence(envelope, { ...DEFAULT_SILENCE, ...settings })).toEqual(expected);
  });

  test('is looked for only within the range', () => {
    expect(detectSilence(envelopeOf(samples, hops([900, 2200])[0]), DEFAULT_SILENCE)).toEqual(
      hops([900, 1000], [2000, 2200]),
    );
  });
});

test.each([
  [{ count: 3 }, [100, 433, 767]],
  [{ intervalSeconds: 0.5 }, [100, 600]],
  [{ tempo: 400, beats: 2 }, [100, 400, 700, 1000]],
])('a grid of %j starts with its range and stops short of the end', (grid, starts) => {
  expect(detectGrid({ start: 100, end: 1100 }, 1000, grid, false).map(({ start }) => start)).toEqual(starts);
});

test('a grid finer than a frame is refused', () => {
  expect(() => detectGrid({ start: 0, end: 10 }, 1000, { count: 11 }, false)).toThrow(/at least one frame/);
});

test.each([1, 2, 3])('hits in the last of %i channels are found alike however the audio is divided', (channels) => {
  const noise = whiteNoise();
  const hit = (frame: number) => noise() * (frame % 5292 < 900 && frame > 5000 ? 0.5 : 0.001);
  const { sources, document } = open(
    synthesise({ channels, sampleRate: RATE }, RATE * 2, (frame, channel) =>
      channel === channels - 1 ? hit(frame) : 0,
    ),
  );
  const [whole, divided] = [undefined, 120].map((hops) =>
    measureEnvelope(sources, document, { start: 0, end: RATE * 2 }, hops),
  );
  const hits = detectTransients(whole!, DEFAULT_TRANSIENTS, false);
  expect(hits.map(({ start }) => Math.round(start / 5292))).toEqual(
    Array.from({ length: 16 }, (_, index) => index + 1),
  );
  expect(detectTransients(divided!, DEFAULT_TRANSIENTS, false)).toEqual(hits);
  expect(divided!.levels).toEqual(whole!.levels);
});

test('each hop has the level step of its peak, from silence to far past full scale', () => {
  const sweep = Array.from({ length: 1500 }, (_, index) => fromDecibels(index / 10.3 - 135));
  const peaks = Float32Array.of(0, 1e-44, 1, 3e38, ...sweep);
  const hopFrames = Math.round(RATE / 1000);
  const { levels } = envelopeOf([...peaks].flatMap((peak) => [...Array<number>(hopFrames - 1).fill(peak / 2), -peak]));
  expect(levels).toEqual(Uint8Array.from(peaks, (peak) => levelStep(toDecibels(peak))));
});
