import { expect, test } from 'vitest';
import { wholeClip, type FrameRange } from '@shared/audio/spans';
import { overwriteAudio } from '@shared/document/edits/audio';
import { renderCrossfade } from '@shared/dsp/convert/crossfade';
import { samplesBySox } from '../../../support/readers';
import { whiteNoise } from '../../../support/samples';
import { open, synthesise } from '../../../support/wav';

function crossfaded(wav: Uint8Array, loop: FrameRange, length: number) {
  const plain = open(wav);
  const { start, bytes, frames, format } = renderCrossfade(plain.sources, plain.document, loop, length);
  const { document, save } = open(wav, bytes);
  return samplesBySox(
    save(overwriteAudio(document, start, [wholeClip({ source: 1, offset: 0, size: bytes.length, frames, format })])),
  );
}

const largestStep = (samples: number[]) =>
  Math.max(...samples.slice(1).map((sample, index) => Math.abs(sample - samples[index]!)));
const tone = synthesise({}, 6000, (frame) => Math.sin((2 * Math.PI * frame) / 200) / 2);

test.each([
  { where: 'in the middle', start: 1050, end: 4130 },
  { where: 'near the start of the file', start: 250, end: 4130 },
  { where: 'at the start of the file', start: 0, end: 4050 },
  { where: 'at the end of the file', start: 1050, end: 6000 },
])('a loop $where is entered, repeated and left without a step', ({ start, end }) => {
  const played = (samples: number[]) => [...samples.slice(0, end), ...samples.slice(start)];
  expect(largestStep(played(samplesBySox(tone)))).toBeGreaterThan(10000);
  expect(largestStep(played(crossfaded(tone, { start, end }, 500)))).toBeLessThan(800);
});

test('only the samples around the seam change', () => {
  const after = crossfaded(tone, { start: 1050, end: 4130 }, 500);
  expect(after.toSpliced(3630, 1000)).toEqual(samplesBySox(tone).toSpliced(3630, 1000));
});

test('the level stays steady, whether the two sides are alike or unrelated', () => {
  const noise = whiteNoise();
  const level = (samples: number[]) => Math.hypot(...samples.slice(34000, 36000));
  for (const wav of [
    synthesise({}, 50000, () => noise() / 4),
    synthesise({}, 50000, (frame) => Math.sin((Math.PI * frame) / 50) / 4),
  ]) {
    expect(level(crossfaded(wav, { start: 10000, end: 40000 }, 10000)) / level(samplesBySox(wav))).toBeCloseTo(1, 1);
  }
});

test('a crossfade without room is refused', () => {
  expect(() => crossfaded(tone, { start: 0, end: 6000 }, 10)).toThrow('before the loop or after it');
  expect(() => crossfaded(tone, { start: 100, end: 5800 }, 201)).toThrow('from 1 to 200 frames');
});
