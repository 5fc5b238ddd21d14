import { expect, test } from 'vitest';
import { importForeignMarkers } from '@shared/document/edits/foreign-markers';
import { addMarkers, removeMarkers, updateMarker } from '@shared/document/edits/markers';
import { importableMarkers } from '@shared/document/foreign-markers';
import {
  adtl,
  bodyIn,
  cart,
  field,
  id3Chapter,
  id3Tag,
  labl,
  r64m,
  u64,
  wavWith,
  xmp,
  xmpMarker,
} from '../../../support/chunks';
import { exiftool } from '../../../support/readers';
import { chunk, cue, open, u32 } from '../../../support/wav';

const cues = [cue([1, 480], [2, 960]), adtl(labl(1, 'One'), labl(2, 'Two'))];
const mirrors = [
  r64m([480, 'One'], [960, 'Two']),
  xmp('', xmpMarker(10000, 'One') + xmpMarker(20000, 'Two'), 'f1000000'),
];

test('markers that only other chunks hold are offered once, and importing them changes those chunks not at all', () => {
  const wav = wavWith(...mirrors, cart('', ['SEGs', 2000], ['SEGe', 2500], ['INTe', 100]));
  const { document, save } = open(wav);
  const imported = importForeignMarkers(document);
  expect(imported.markers.map(({ position, length, label }) => [position, length, label])).toEqual([
    [100, 0, 'Intro end'],
    [480, 0, 'One'],
    [960, 0, 'Two'],
    [2000, 500, 'Segue'],
  ]);
  expect(importableMarkers(imported)).toEqual([]);
  for (const id of ['r64m', '_PMX', 'cart']) expect(bodyIn(save(imported), id)).toEqual(bodyIn(wav, id));
});

test('a copy is not offered, even after its marker has moved', () => {
  expect(importableMarkers(updateMarker(open(wavWith(...cues, ...mirrors)).document, 1, { position: 5 }))).toEqual([]);
});

test('an r64m entry may keep its label in the list', () => {
  const { document } = open(
    wavWith(chunk('r64m', u32(9), u64(2 ** 33), field('', 272), u32(7), field('', 32)), adtl(labl(7, 'Far'))),
  );
  expect(importableMarkers(document)).toMatchObject([{ position: 2 ** 33, label: 'Far' }]);
});

test('r64m and XMP follow a move, a new name, a removal and an addition', () => {
  const { document, save, plan } = open(wavWith(...cues, ...mirrors));
  const edited = addMarkers(removeMarkers(updateMarker(document, 2, { position: 48, label: 'A & B' }), [1]), [
    { position: 2400, length: 48, label: 'New' },
  ]);
  expect(bodyIn(save(edited), 'r64m')).toEqual(r64m([48, 'A & B'], [2400, 'New']).subarray(8));
  expect(exiftool(save(edited), '-struct').Tracks[0].Markers).toEqual([
    { StartTime: 1000, Name: 'A & B' },
    { StartTime: 50000, Duration: 1000, Name: 'New' },
  ]);
  expect(plan(edited).notices).toEqual([]);
});

test('chapters are left alone, and the save says that they no longer match', () => {
  const wav = wavWith(...cues, chunk('id3 ', id3Tag(id3Chapter('a', 10, 20, 'One'), id3Chapter('b', 20, 100, 'Two'))));
  const { document, save, plan } = open(wav);
  expect(plan(updateMarker(document, 1, { note: 'still there' })).notices).toEqual([]);
  for (const edited of [updateMarker(document, 1, { position: 0 }), addMarkers(document, [{ position: 9 }])]) {
    expect(plan(edited).notices).toEqual([
      'The markers no longer match the ID3 chapters, which are left as they were.',
    ]);
    expect(bodyIn(save(edited), 'id3 ')).toEqual(bodyIn(wav, 'id3 '));
  }
});
