import { expect, test } from 'vitest';
import { adviseOnLoop } from '@shared/dsp/analysis/loop-points';
import { whiteNoise } from '../../../support/samples';
import { open, synthesise } from '../../../support/wav';

const wave = (frame: number, period: number) => Math.sin((2 * Math.PI * frame) / period);

test('the best suggestion is the length at which every channel repeats', () => {
  const { sources, document } = open(
    synthesise({ channels: 2 }, 20000, (frame, channel) => wave(frame, channel ? 170 : 110) / 2),
  );
  const { match, suggestions } = adviseOnLoop(sources, document, { start: 5000, end: 10550 }, 'forward');
  const [best] = suggestions;
  expect(best!.end - best!.start).toBe(3 * 1870);
  expect(best!.match).toBeCloseTo(1, 6);
  expect(match).toBeLessThan(0.1);
  expect(suggestions.map((each) => each.match)).toEqual(suggestions.map((each) => each.match).sort((a, b) => b - a));
  expect(new Set(suggestions.map(({ start, end }) => end - start)).size).toBe(6);
});

test('a loop over the whole file gets suggestions within it', () => {
  const noise = whiteNoise();
  const cycle = Array.from({ length: 3700 }, () => noise() / 2);
  const { sources, document } = open(synthesise({}, 4000, (frame) => cycle[frame % 3700]!));
  const { suggestions } = adviseOnLoop(sources, document, { start: 0, end: 4000 }, 'forward');
  expect(suggestions[0]).toEqual({ start: 0, end: 3700, match: 1 });
  expect(suggestions.every(({ start, end }) => start >= 0 && end <= 4000)).toBe(true);
});

test('an alternating loop is told to turn on crests', () => {
  const { sources, document } = open(synthesise({}, 8000, (frame) => wave(frame, 200) / 2));
  const { match, suggestions } = adviseOnLoop(sources, document, { start: 2000, end: 4001 }, 'alternating');
  expect(match).toBe(0);
  expect([suggestions[0]!.start % 100, (suggestions[0]!.end - 1) % 100]).toEqual([50, 50]);
});
