import { describe, expect, test } from 'vitest';
import { SPEEDS, type Monitor } from '@shared/playback/monitor';
import { Rendition } from '@shared/playback/rendition';
import type { FormatChoice } from '@shared/samples/codecs';
import { open, synthesise } from '../../support/wav';

const RATE = 48000;
type Wave = (frame: number, channel: number) => number;

/** Everything that is heard of a file, read in blocks as the player reads it. */
function listen(choice: Partial<FormatChoice>, frames: number, wave: Wave, how: Partial<Monitor> = {}, block = 4096) {
  const { sources, document } = open(synthesise({ encoding: 'float', ...choice }, frames, wave));
  const channels = Array.from({ length: document.format.channels }, (_, channel) => channel);
  const performance = { sources, recording: document, program: [{ start: 0, end: frames }] };
  const rendition = new Rendition(performance, { channels, volume: 0, speed: 1, keepsPitch: true, ...how }, 0, RATE);
  const [left, right]: [number[], number[]] = [[], []];
  while (rendition.playedAt(left.length) < frames) {
    const sides = rendition.read(left.length, block);
    left.push(...sides[0]);
    right.push(...sides[1]);
  }
  while (rendition.playedAt(left.length - 1) >= frames) [left, right].forEach((side) => side.pop());
  return { left, right, rendition };
}

const tone =
  (hertz: number, rate = RATE) =>
  (frame: number) =>
    0.5 * Math.sin((2 * Math.PI * hertz * frame) / rate);
const peakOf = (samples: number[]) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
const noise: Wave = (frame, channel) => (((frame * 7919 + channel * 104_729) ** 2 % 65_521) - 32_760) / 2 ** 17;

/** The amplitude at a frequency, over the middle of the samples. It falls if the pitch is off or the phase jumps. */
function amplitudeAt(hertz: number, samples: number[]) {
  const middle = samples.slice(samples.length / 8, -samples.length / 8);
  const along = (wave: typeof Math.sin) =>
    middle.reduce((sum, sample, frame) => sum + sample * wave((2 * Math.PI * hertz * frame) / RATE), 0);
  return (2 * Math.hypot(along(Math.sin), along(Math.cos))) / middle.length;
}

describe('channels', () => {
  const samplesOf = (channel: number) => Array.from({ length: 9000 }, (_, frame) => noise(frame, channel));
  /** The share of each channel in the left and the right. */
  const mixOf = (choice: Partial<FormatChoice>, how: Partial<Monitor>) => {
    const { left, right } = listen(choice, choice.channels!, (frame, channel) => +(frame === channel), how);
    return [left, right];
  };

  test('at the defaults, stereo is bit-exact', () => {
    expect(listen({ channels: 2, encoding: 'pcm', bits: 24 }, 9000, noise)).toMatchObject({
      left: samplesOf(0),
      right: samplesOf(1),
    });
  });

  test.each([0, 3, 7])('channel %i of 7.1, soloed, is bit-exact in both ears', (channel) => {
    const heard = listen({ channels: 8, channelMask: 0x63f }, 9000, noise, { channels: [channel] });
    expect(heard).toMatchObject({ left: samplesOf(channel), right: samplesOf(channel) });
  });

  test.each<{ name: string; how: Partial<Monitor>; left: number[]; right: number[] }>([
    {
      name: 'a mute leaves the rest on their sides',
      how: { channels: [0, 1, 3] },
      left: [0.5, 0, 0, 0],
      right: [0, 0.5, 0, 0.5],
    },
    {
      name: 'tracks of one side go to the middle',
      how: { channels: [0, 2] },
      left: [0.5, 0, 0.5, 0],
      right: [0.5, 0, 0.5, 0],
    },
    { name: 'all muted is silence', how: { channels: [] }, left: [0, 0, 0, 0], right: [0, 0, 0, 0] },
    {
      name: 'AmbiX is decoded from W and Y',
      how: { decoding: 'ambix' },
      left: [0.5, 0.5, 0, 0],
      right: [0.5, -0.5, 0, 0],
    },
    {
      name: 'a soloed pair is decoded',
      how: { channels: [2, 3], decoding: 'mid-side' },
      left: [0, 0, 0.5, 0.5],
      right: [0, 0, 0.5, -0.5],
    },
    {
      name: 'half of a pair is not',
      how: { channels: [1], decoding: 'mid-side' },
      left: [0, 1, 0, 0],
      right: [0, 1, 0, 0],
    },
  ])('$name', ({ how, left, right }) => {
    expect(mixOf({ channels: 4, channelMask: 0 }, how)).toEqual([left, right]);
  });
});

describe('volume', () => {
  test('a quiet float recording is turned up by 48 dB, and the least volume is silence', () => {
    expect(listen({}, 10, () => 0.001, { volume: 48 }).left[0]).toBeCloseTo(0.2512, 4);
    expect(peakOf(listen({}, 10, () => 1, { volume: -60 }).left)).toBe(0);
  });

  test('a float recording over full scale is turned down before it is clipped', () => {
    expect(listen({}, 10, () => 5, { volume: -20 }).left[0]).toBeCloseTo(0.5, 6);
  });

  test('nothing beyond full scale reaches the speakers, and the meters tell of it', () => {
    const { left, rendition } = listen(
      { channels: 2 },
      4,
      (frame, channel) => (channel ? 0.25 : [0.5, 900, NaN, -Infinity][frame]!),
      { channels: [0] },
    );
    expect(left).toEqual([0.5, 1, 0, 0]);
    expect(rendition.takeLevels(4)).toEqual({ channels: [900, 0.25], output: [900, 900] });
  });

  test('the meters show a peak when it is heard, and once', () => {
    const { rendition } = listen({}, RATE, (frame) => (frame === 24_000 ? 0.5 : 0.125), { speed: 2 });
    expect([11_000, 12_100, 13_000].map((frame) => rendition.takeLevels(frame).channels)).toEqual([
      [0.125],
      [0.5],
      [0.125],
    ]);
  });
});

describe('speed', () => {
  const STRETCHED = SPEEDS.filter((speed) => speed >= 0.5 && speed !== 1);

  test.each(STRETCHED)('at %f times, a tone keeps its pitch and level, and its time is divided', (speed) => {
    const { left } = listen({}, RATE, tone(440), { speed });
    expect(left).toHaveLength(Math.ceil(RATE / speed));
    expect(amplitudeAt(440, left)).toBeGreaterThan(0.48);
  });

  test.each([0.5, 1.5, 3])('at %f times, a deep voice keeps its harmonics', (speed) => {
    const harmonics = [85, 170, 425, 850];
    const voice = (frame: number) => harmonics.reduce((sum, hertz) => sum + tone(hertz)(frame) / 2.5, 0);
    const { left } = listen({}, RATE / 2, voice, { speed });
    for (const hertz of harmonics) expect(amplitudeAt(hertz, left), `${hertz} Hz`).toBeGreaterThan(0.18);
  });

  test.each([...STRETCHED.map((speed) => [speed, RATE]), [2, 44_100], [3, 96_000]])(
    'at %f times and %i Hz, each click is heard once, within 5 ms of the playhead',
    (speed, sampleRate) => {
      const clicks = Array.from({ length: 12 }, (_, index) => Math.round(sampleRate * (0.05 + index * 0.1013)));
      const wave = (frame: number) =>
        clicks.some((click) => frame >= click && frame < click + 4) ? 0.8 : noise(frame, 0) / 100;
      const { left, rendition } = listen({ sampleRate }, Math.round(sampleRate * 1.25), wave, { speed });
      const heard = [...left.keys()].filter(
        (frame) => Math.abs(left[frame]!) > 0.1 && peakOf(left.slice(frame - 20, frame)) <= 0.1,
      );
      expect(heard).toHaveLength(clicks.length);
      heard.forEach((frame, index) => {
        expect(peakOf(left.slice(frame, frame + 20))).toBeGreaterThan(0.6);
        expect(Math.abs(rendition.playedAt(frame) - clicks[index]!) / sampleRate).toBeLessThan(0.005);
      });
    },
  );

  test('the size of the blocks does not show in the sound', () => {
    const bursts: Wave = (frame) => (frame % 20_000 < 2000 ? noise(frame, 0) : 0);
    const heard = (block: number) => listen({}, RATE, bursts, { speed: 1.5, silenceLevel: -50 }, block).left;
    expect(heard(333)).toEqual(heard(4096));
  });

  test.each([
    { speed: 0.1, sampleRate: 384_000, from: 45_000, keepsPitch: true },
    { speed: 2, sampleRate: 44_100, from: 440, keepsPitch: false },
    { speed: 1, sampleRate: 4000, from: 200, keepsPitch: true },
    { speed: 1, sampleRate: 384_000, from: 2000, keepsPitch: true },
  ])('as on tape, $from Hz at $speed times is a pure tone at that times the pitch', ({ sampleRate, from, ...how }) => {
    const { left } = listen({ sampleRate }, sampleRate * how.speed * 0.1, tone(from, sampleRate), how);
    const errors = left.map((sample, frame) => sample - tone(from * how.speed)(frame));
    expect(peakOf(errors.slice(500, -500))).toBeLessThan(2e-4);
  });
});

describe('skipping silence', () => {
  /** Half a second of sound at the start, after a short pause, and after a long one. */
  const talk = (level: number) => (frame: number) =>
    [0, 0.8, 20].some((start) => frame >= start * RATE && frame < (start + 0.5) * RATE) ? level : level / 1000;
  const [frames, silenceLevel] = [20.5 * RATE, -50];

  test('a long pause is cut short, and no sound or short pause is touched', () => {
    const { left, rendition } = listen({}, frames, talk(0.5), { silenceLevel });
    expect(left.filter((sample) => sample === 0.5)).toHaveLength(1.5 * RATE);
    expect(left.indexOf(0.5, 0.5 * RATE)).toBe(0.8 * RATE);
    const resumes = left.indexOf(0.5, 1.3 * RATE);
    expect(resumes / RATE - 1.3).toBeGreaterThanOrEqual(0.4);
    expect(resumes / RATE - 1.3).toBeLessThan(0.5);
    expect(rendition.playedAt(resumes)).toBe(20 * RATE);
  });

  test('silence is judged on the heard channels, as they are turned up', () => {
    const wave: Wave = (frame, channel) => (channel ? 0.5 : talk(0.001)(frame));
    const { left } = listen({ channels: 2 }, frames, wave, { silenceLevel, channels: [0], volume: 40 });
    expect(left.filter((sample) => sample > 0.09)).toHaveLength(1.5 * RATE);
    expect(left.length).toBeLessThan(2.5 * RATE);
  });
});
