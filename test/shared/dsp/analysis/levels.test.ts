import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { fromDecibels } from '@shared/base/numbers';
import { measureLevels } from '@shared/dsp/analysis/levels';
import { TruePeakMeter } from '@shared/dsp/analysis/true-peak';
import { whiteNoise } from '../../../support/samples';
import { open, synthesise } from '../../../support/wav';

function levelsOf(wav: Uint8Array) {
  const { sources, document } = open(wav);
  return measureLevels(sources, document);
}

function levelsByFfmpeg(wav: Uint8Array) {
  const filter = 'ebur128=metadata=1:peak=true,ametadata=print:file=-';
  const { stdout } = spawnSync('ffmpeg', ['-v', 'error', '-i', '-', '-af', filter, '-f', 'null', '-'], {
    input: wav,
    encoding: 'utf8',
  });
  const values = (key: string) =>
    [...stdout.matchAll(new RegExp(`r128\\.${key}=(\\S+)`, 'g'))].map((match) => Number(match[1]));
  return {
    integrated: values('I').at(-1)!,
    range: values('LRA').at(-1)!,
    maxMomentary: Math.max(...values('M')),
    maxShortTerm: Math.max(...values('S')),
    truePeak: 20 * Math.log10(Math.max(...values('true_peaks_ch\\d+'))),
  };
}

test.each([
  { sampleRate: 8000, channels: 1 },
  { sampleRate: 11025, channels: 2 },
  { sampleRate: 44100, channels: 2 },
  { sampleRate: 48000, channels: 2, bits: 24 },
  { sampleRate: 96000, channels: 1, encoding: 'float' as const },
  { sampleRate: 22050, channels: 4, channelMask: 0x33 },
  { sampleRate: 32000, channels: 6, channelMask: 0x60f },
  { sampleRate: 16000, channels: 6 },
  { sampleRate: 16000, channels: 8, channelMask: 0x63f },
])('levels are within 0.1 of ffmpeg at %j', (choice) => {
  // Tones and noise that swell and sink, with a pause for the gates, and another level on each channel.
  const noise = whiteNoise();
  const wav = synthesise(choice, choice.sampleRate * 12, (frame, channel) => {
    const time = frame / choice.sampleRate;
    const swell = time > 5 && time < 6.5 ? 0.002 : 0.3 + 0.25 * Math.sin(time * 0.9);
    const tones = Math.sin(2 * Math.PI * 55 * time) + Math.sin(2 * Math.PI * (1800 + 130 * channel) * time);
    return swell * (0.4 + 0.05 * channel) * (tones + 0.05 * noise());
  });
  const ours = levelsOf(wav);
  for (const [name, theirs] of Object.entries(levelsByFfmpeg(wav))) {
    expect(Math.abs(ours[name as keyof typeof ours]! - theirs), name).toBeLessThan(0.1);
  }
});

test('a stereo 1 kHz tone at -23 dBFS measures -23 LUFS', () => {
  const levels = levelsOf(
    synthesise({ channels: 2, bits: 24 }, 48000 * 4, (frame) => fromDecibels(-23) * Math.sin((frame * Math.PI) / 24)),
  );
  for (const level of [levels.integrated, levels.maxMomentary, levels.maxShortTerm, levels.peak])
    expect(level).toBeCloseTo(-23, 1);
  expect(levels.range).toBeCloseTo(0, 2);
});

test('the true peak finds a crest between samples, however the audio is divided into blocks', () => {
  const tone = Float64Array.from(
    { length: 4000 },
    (_, frame) => Math.sin((Math.PI * frame) / 4000) * Math.sin((Math.PI * (frame + 0.5)) / 2),
  );
  const peaks = [4000, 7].map((size) => {
    const meter = new TruePeakMeter(1);
    for (let at = 0; at < tone.length; at += size) meter.add(tone.subarray(at, at + size));
    return meter.finish();
  });
  expect(Math.max(...tone)).toBeLessThan(0.71);
  expect(peaks[0]).toBeCloseTo(1, 2);
  expect(peaks[1]).toBe(peaks[0]);
});

test('silence has no levels, and a short sound has only those that fit', () => {
  expect(levelsOf(synthesise({}, 48000, () => 0))).toEqual({});
  expect(levelsOf(synthesise({}, 0, () => 0))).toEqual({});
  const short = levelsOf(synthesise({}, 48000, (frame) => Math.sin(frame / 8) / 2));
  expect(short).toMatchObject({ integrated: expect.any(Number), range: undefined, maxShortTerm: undefined });
});

test('a sample that is not a number does not spoil the measurement', () => {
  const tone = (flaw: number) =>
    levelsOf(synthesise({ encoding: 'float' }, 48000, (frame) => (frame === 99 ? flaw : Math.sin(frame / 8) / 2)));
  expect(tone(NaN)).toEqual(tone(0));
  expect(tone(Infinity)).toEqual(tone(0));
});
