import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FrameMap } from '@shared/model/frame-map';

const deletion = FrameMap.splice({ start: 100, end: 200 }, 0);

test.each([
  { region: 'before it stays put', from: { start: 10, end: 100 }, to: { start: 10, end: 100 } },
  { region: 'after it moves left', from: { start: 250, end: 300 }, to: { start: 150, end: 200 } },
  { region: 'across its start is clipped', from: { start: 90, end: 150 }, to: { start: 90, end: 100 } },
  { region: 'around it shrinks', from: { start: 90, end: 210 }, to: { start: 90, end: 110 } },
  { region: 'within it goes', from: { start: 100, end: 200 }, to: undefined },
])('after a deletion, a region $region', ({ from, to }) => {
  expect(deletion.range(from)).toEqual(to);
});

test('a point goes with its frame', () => {
  expect([99, 100, 199, 200].map((frame) => deletion.point(frame))).toEqual([99, undefined, undefined, 100]);
});

test('a trim adds the removed head to the time reference, at the new rate', () => {
  expect(
    FrameMap.keeping([{ start: 480, end: 960 }], 2000)
      .atRate(48000, 44100)
      .timeReference(48000),
  ).toBe(44541);
});

test('a loop keeps its length to the nearest frame under a new rate, where a region keeps its ends', () => {
  const map = FrameMap.identity.atRate(3, 2);
  expect(map.range({ start: 2, end: 4 })).toEqual({ start: 1, end: 3 });
  expect(map.range({ start: 2, end: 4 }, true)).toEqual({ start: 1, end: 2 });
});

const anyRange = fc.tuple(fc.nat(40), fc.nat(15)).map(([start, length]) => ({ start, end: start + length }));

test('bisection finds what a plain scan finds, whatever is kept twice or out of order', () => {
  fc.assert(
    fc.property(fc.array(anyRange, { minLength: 2, maxLength: 8 }), anyRange, (ranges, { start, end }) => {
      // Each new frame, as the old one that it was.
      const frames = ranges.flatMap((range) =>
        Array.from({ length: range.end - range.start }, (_, index) => range.start + index),
      );
      const placeOf = (isWanted: (old: number) => boolean) => {
        const place = frames.findIndex(isWanted);
        return place < 0 ? undefined : place;
      };
      const map = FrameMap.keeping(ranges, 100);
      const own = placeOf((old) => old === start);
      expect(map.point(start)).toBe(own);
      const firstLeft = placeOf((old) => old >= start && old < end);
      expect(map.range({ start, end })?.start).toBe(start < end ? (own ?? firstLeft) : undefined);
    }),
    { numRuns: 1000 },
  );
});
