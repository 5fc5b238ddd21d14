import { expect, test } from 'vitest';
import { updateMarker } from '@shared/document/edits/markers';
import { addSegments, moveSegment, removeSegments, updateSegment } from '@shared/document/edits/playlist';
import { playOrder } from '@shared/document/play-order';
import { chunk, countingData, cue, fmt, open, riff, u32 } from '../../../support/wav';

const file = open(riff(fmt(), countingData(100), cue([1, 10], [2, 40], [3, 70])));
const marked = updateMarker(file.document, 2, { length: 5 });
const document = addSegments(marked, marked.markers);

test('a region plays for its length, and a point up to the next marker or the end', () => {
  expect(playOrder(document)).toEqual([
    { start: 10, end: 40, times: 1 },
    { start: 40, end: 45, times: 1 },
    { start: 70, end: 100, times: 1 },
  ]);
});

test('segments are reordered, changed and removed, and saved as plst', () => {
  const edited = removeSegments(updateSegment(moveSegment(document, 2, 0), 0, { length: 7, loops: 4 }), new Set([1]));
  expect(file.save(edited).includes(chunk('plst', u32(2), u32(3, 7, 4), u32(2, 5, 1)))).toBe(true);
});

test('moving the first segment up changes nothing', () => {
  expect(moveSegment(document, 0, -1)).toBe(document);
});

test('values that cannot be stored are refused', () => {
  expect(() => updateSegment(document, 0, { loops: 1.5 })).toThrow('number of plays');
  expect(() => updateSegment(document, 0, { length: -1 })).toThrow('length');
  expect(() => updateSegment(document, 0, { loops: 0 })).toThrow('number of plays');
  expect(() => moveSegment(document, 3, 0)).toThrow('no segment 4');
});
