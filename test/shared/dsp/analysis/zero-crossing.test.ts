import { expect, test } from 'vitest';
import { nearestZeroCrossing } from '@shared/dsp/analysis/zero-crossing';
import { open, synthesise } from '../../../support/wav';

function snapper(channels: number, sample: (frame: number, channel: number) => number) {
  const { sources, document } = open(synthesise({ channels }, 10_000, sample));
  return (frame: number) => nearestZeroCrossing(sources, document, frame);
}

const square = (frame: number) => (Math.floor(frame / 1000) % 2 === 0 ? 0.5 : -0.5);

test.each([
  { from: 1400, to: 1000 },
  { from: 1600, to: 2000 },
  { from: 2000, to: 2000 },
  { from: 0, to: 0 },
  { from: 9990, to: 9000 },
  { from: 10_000, to: 10_000 },
])('frame $from of a wave that turns every 1,000 frames snaps to $to', ({ from, to }) => {
  expect(snapper(1, square)(from)).toBe(to);
});

test('channels in opposite phase, or a silent one, do not hide the crossing', () => {
  expect(snapper(2, (frame, channel) => square(frame) * (channel ? -1 : 1))(1400)).toBe(1000);
  expect(snapper(2, (frame, channel) => square(frame) * channel)(1400)).toBe(1000);
});

test('a frame stays where there is no crossing within reach', () => {
  expect(snapper(1, (frame) => (frame < 9000 ? 0.5 : -0.5))(3000)).toBe(3000);
});
