import { expect, test } from 'vitest';
import { searchFor } from '@shared/batch/search';
import { everyChunk, r64m, wavWith } from '../../support/chunks';
import { listed, unreadable } from './support';

test.each([
  ['RAIN', [{ key: 'file', text: 'rain.wav' }]],
  ['day', []],
  ['TU\u0308R STRASSE', [{ key: 'info.ICMT', text: 'Tür\nStraße' }]],
  ['Caption', [{ marker: 2, position: 200, text: 'caption' }]],
  ['one', [{ marker: 1, position: 48, text: 'One' }]],
  [' ', []],
])('%j is found in names, fields and markers', (text, hits) => {
  expect(searchFor(text)(listed('day/rain.wav', { 'info.ICMT': 'Tür\nStraße' }, everyChunk()))).toEqual(hits);
});

test('a marker that only another chunk holds is found, and so is the name of a file that cannot be read', () => {
  expect(searchFor('owl')(listed('a.wav', {}, wavWith(r64m([7, 'Owl']))))).toEqual([{ position: 7, text: 'Owl' }]);
  expect(searchFor('owl')(unreadable('owl.wav'))).toHaveLength(1);
});
