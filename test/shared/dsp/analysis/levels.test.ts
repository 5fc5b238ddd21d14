import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { fromDecibels } from '@shared/base/numbers';
import { measureLevels } from '../../../support/measured';
import { whiteNoise } from '../../../support/samples';
import { open, synthesise } from '../../../support/wav';
import { need } from '../../../support/programs';

function levelsOf(wav: Uint8Array, segmentFrames?: number) {
  const { sources, document } = open(wav);
  return measureLevels(sources, document, segmentFrames);
}

function levelsByFfmpeg(wav: Uint8Array) {
  need('ffmpeg');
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

test.each([0, 1, 2, 3, 4])('the true peak finds a crest between the samples of channel %i of five', (loud) => {
  const tone = (frame: number) => Math.sin((Math.PI * frame) / 4000) * Math.sin((Math.PI * (frame + 0.5)) / 2);
  const wav = synthesise({ channels: 5, encoding: 'float' }, 4000, (frame, channel) =>
    channel === loud ? tone(frame) : 0,
  );
  expect(levelsOf(wav)).toMatchObject({ peak: expect.closeTo(-3.01, 1), truePeak: expect.closeTo(0, 1) });
});

test.each([0, 7999, 15998])('the true peak finds a crest after frame %i, at the edge of a segment', (edge) => {
  const wav = synthesise({ sampleRate: 8000 }, 16000, (frame) => (frame === edge || frame === edge + 1 ? 0.5 : 0));
  // Two equal samples make a crest of 4 / pi between them.
  expect(levelsOf(wav, 8000).truePeak).toBeCloseTo(20 * Math.log10(2 / Math.PI), 1);
});

test('loudness is the same however the audio is divided, even for a low tone', () => {
  const wav = synthesise({ sampleRate: 11025, channels: 3 }, 11025 * 7 + 5, (frame) => 0.4 + Math.sin(frame / 70) / 2);
  const [whole, divided] = [levelsOf(wav), levelsOf(wav, 11025)];
  for (const [name, level] of Object.entries(whole))
    expect(divided[name as keyof typeof whole], name).toBeCloseTo(level, 5);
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
