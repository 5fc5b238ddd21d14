import { expect, test } from 'vitest';
import { programLength, type Program } from '@shared/playback/program';
import { readProgram } from '@shared/playback/read-program';
import { countingData, fmt, open, riff } from '../../support/wav';

function played(program: Program, from: number, frames: number, channels = 1) {
  const { sources, document } = open(riff(fmt({ channels }), countingData(20)));
  return [...readProgram(sources, document.audio, channels, program, from, frames)].map((sample) => sample * 0x8000);
}

test.each<{ name: string; program: Program; samples: number[] }>([
  { name: 'a range, then silence', program: [{ start: 2, end: 5 }], samples: [3, 4, 5, 0, 0, 0, 0, 0] },
  { name: 'an endless loop', program: [{ start: 0, end: 3, times: 0 }], samples: [1, 2, 3, 1, 2, 3, 1, 2] },
  {
    name: 'a playlist',
    program: [
      { start: 8, end: 10, times: 2 },
      { start: 4, end: 4, times: 0 },
      { start: 0, end: 3 },
    ],
    samples: [9, 10, 9, 10, 1, 2, 3, 0],
  },
  {
    name: 'a backward loop',
    program: [{ start: 0, end: 3, times: 2, direction: 'backward' }],
    samples: [3, 2, 1, 3, 2, 1, 0, 0],
  },
  {
    name: 'an alternating loop',
    program: [{ start: 0, end: 3, times: 0, direction: 'alternating' }],
    samples: [1, 2, 3, 3, 2, 1, 1, 2],
  },
])('$name plays in order, from any point', ({ program, samples }) => {
  expect(played(program, 0, 8)).toEqual(samples);
  expect(played(program, 4, 4)).toEqual(samples.slice(4));
  expect(played(program, -2, 4)).toEqual([0, 0, ...samples.slice(0, 2)]);
});

test('playing backward keeps left on the left', () => {
  expect(played([{ start: 0, end: 2, direction: 'backward' }], 0, 2, 2)).toEqual([3, 4, 1, 2]);
});

test('a program is as long as its passes', () => {
  expect(
    programLength([
      { start: 1, end: 4, times: 3 },
      { start: 0, end: 2 },
    ]),
  ).toBe(11);
  expect(programLength([{ start: 1, end: 4, times: 0 }])).toBe(Infinity);
});
