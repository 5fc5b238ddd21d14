import { expect, test } from 'vitest';
import {
  importMarkers,
  numberMarkers,
  pointsToRegions,
  regionsToPoints,
  replaceInMarkers,
  shiftMarkers,
  snapMarkers,
} from '@shared/document/edits/bulk-markers';
import { addMarkers, BLANK_TEXT } from '@shared/document/edits/markers';
import type { WavDocument } from '@shared/model/document';
import { countingData, fmt, open, riff } from '../../../support/wav';

const file = open(riff(fmt({ rate: 1000 }), countingData(1000)));
const document = addMarkers(file.document, [
  { position: 100, label: 'Door (1)', note: 'the door' },
  { position: 300, length: 50, label: 'Bird', texts: [{ ...BLANK_TEXT, length: 50, text: 'A door' }] },
  { position: 800, label: 'Wind' },
]);
const ids = document.markers.map(({ id }) => id);
const all = new Set(ids);
const saved = (edited: WavDocument) => open(file.save(edited)).document.markers;
const extents = (edited: WavDocument) => saved(edited).map(({ position, length }) => [position, length]);
const labels = (edited: WavDocument) => saved(edited).map(({ label }) => label);

test('a shift moves only the chosen markers', () => {
  expect(extents(shiftMarkers(document, new Set([ids[1]!]), -250))).toEqual([
    [50, 50],
    [100, 0],
    [800, 0],
  ]);
});

test.each([-101, 201])('a shift by %i, which would leave the audio, is refused', (frames) => {
  expect(() => shiftMarkers(document, all, frames)).toThrow(/would move past/);
});

test('numbering fills the pattern in order of position', () => {
  expect(labels(numberMarkers(document, new Set(ids.slice(1)), '{nn} {label} {time}', 9))).toEqual([
    'Door (1)',
    '09 Bird 0:00:00.300',
    '10 Wind 0:00:00.800',
  ]);
});

test('a replacement reaches labels, notes and captions', () => {
  const [first, second] = saved(replaceInMarkers(document, all, { find: 'door', replacement: 'gate' }));
  expect([first!.label, first!.note, second!.texts[0]!.text, second!.length]).toEqual([
    'gate (1)',
    'the gate',
    'A gate',
    50,
  ]);
});

test.each([
  [{ find: '(1)', replacement: '$&' }, 'Door $&'],
  [{ find: 'door', replacement: 'x', matchCase: true }, 'Door (1)'],
  [{ find: '(\\w+) \\((\\d)\\)', replacement: '$2-$1', isPattern: true }, '1-Door'],
])('replacing %j gives %s', (replacement, label) => {
  expect(labels(replaceInMarkers(document, all, replacement))[0]).toBe(label);
});

test('a broken regular expression is refused', () => {
  expect(() => replaceInMarkers(document, all, { find: '(', replacement: '', isPattern: true })).toThrow(
    /regular expression/,
  );
});

test('points become regions up to the next marker or the end, and regions points', () => {
  const regions = pointsToRegions(document, all);
  expect(extents(regions)).toEqual([
    [100, 200],
    [300, 50],
    [800, 200],
  ]);
  expect(extents(regionsToPoints(regions, all))).toEqual([
    [100, 0],
    [300, 0],
    [800, 0],
  ]);
});

test('snapping moves both ends, and spares a region that would vanish', () => {
  const toMultiple = (step: number) => (frame: number) => Math.round(frame / step) * step;
  expect(extents(snapMarkers(document, all, toMultiple(70)))).toEqual([
    [70, 0],
    [280, 70],
    [770, 0],
  ]);
  expect(extents(snapMarkers(document, all, toMultiple(400)))).toEqual([
    [0, 0],
    [300, 50],
    [800, 0],
  ]);
});

test('an edit that changes nothing leaves no step to undo', () => {
  expect(shiftMarkers(document, all, 0)).toBe(document);
  expect(replaceInMarkers(document, all, { find: 'absent', replacement: '' })).toBe(document);
});

test('merging skips what is there already, and replacing starts afresh', () => {
  const listed = [
    { position: 800, length: 0, label: 'Wind', note: '' },
    { position: 900, length: 0, label: 'Rain', note: '' },
  ];
  expect(labels(importMarkers(document, listed, false))).toEqual(['Door (1)', 'Bird', 'Wind', 'Rain']);
  expect(labels(importMarkers(document, listed, true))).toEqual(['Wind', 'Rain']);
});
