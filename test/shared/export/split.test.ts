import { expect, test } from 'vitest';
import { addMarkers } from '@shared/document/edits/markers';
import { splitNotices, splitParts } from '@shared/export/split';
import { countingData, fmt, open, riff } from '../../support/wav';

const marked = (...markers: { position: number; length?: number; label?: string }[]) =>
  addMarkers(open(riff(fmt({ channels: 2 }), countingData(200))).document, markers);

test('spans run from marker to marker, and cover the whole file', () => {
  const document = marked(
    { position: 10 },
    { position: 10, label: 'A' },
    { position: 60, label: 'B' },
    { position: 100 },
  );
  expect(splitParts(document, {}, {}, 'take').map(({ name, options }) => [name, options.range])).toEqual([
    ['take 01.wav', { start: 0, end: 10 }],
    ['take 02 A.wav', { start: 10, end: 60 }],
    ['take 03 B.wav', { start: 60, end: 100 }],
  ]);
});

test('regions come first, clipped to the range, and what falls in none is told', () => {
  const document = marked(
    { position: 5 },
    { position: 10, length: 30 },
    { position: 35 },
    { position: 70, length: 20 },
  );
  const options = { range: { start: 20, end: 80 } };
  const parts = splitParts(document, options, {}, 'take');
  expect(parts.map((part) => part.options.range)).toEqual([{ start: 20, end: 40 }, { start: 70, end: 80 }]); // prettier-ignore
  expect(splitNotices(document, options, parts)).toEqual(['1 marker outside the exported audio is left out.']);
});

test('labels become safe and unique file names', () => {
  const labels = ['../../up', 'Door', 'door', 'NUL', '', '-rf', 'a\nb: c?', '音'.repeat(200), '{n}'];
  const document = marked(...labels.map((label, position) => ({ position, label })));
  expect(splitParts(document, {}, { pattern: '{label}.wav' }, 'take').map(({ name }) => name)).toEqual(
    ['_.._up', 'Door', 'door (2)', '_', '05', 'rf', 'a b_ c_', '音'.repeat(60), '{n}'].map((stem) => `${stem}.wav`),
  );
});

test('a file per channel is named for its speaker', () => {
  expect(splitParts(marked(), {}, { by: 'channels' }, 'take')).toMatchObject([
    { name: 'take 01 L.wav', options: { channels: [0] } },
    { name: 'take 02 R.wav', options: { channels: [1] } },
  ]);
});

test('a split that cannot be made says why', () => {
  expect(() => splitParts(marked(), {}, {}, 'take')).toThrow('There are no markers to split at.');
  expect(() => splitParts(marked({ position: 1 }), {}, { by: 'regions' }, 'take')).toThrow('There are no regions');
  expect(() => splitParts(marked({ position: 1 }), {}, { pattern: '{title}' }, 'take')).toThrow('but not {title}.');
});
