import { expect, test } from 'vitest';
import { setFields } from '@shared/document/edits/fields';
import { addMarkers, removeMarkers, updateMarker } from '@shared/document/edits/markers';
import { adtl, bodyIn, idsOf, labl, ltxt, smpl, wavWith } from '../../../support/chunks';
import { ffprobe } from '../../../support/readers';
import { chunk, cue, open, u32 } from '../../../support/wav';

const reaperRegion = wavWith(cue([3, 100]), adtl(labl(3, 'Verse')), smpl([3, 100, 199]));

test('a REAPER region is a region, and is edited in its loop', () => {
  const { document, save } = open(reaperRegion);
  expect(document.markers).toMatchObject([{ position: 100, length: 100, label: 'Verse' }]);
  const saved = save(updateMarker(document, 3, { position: 50, length: 20 }));
  expect(bodyIn(saved, 'smpl')).toEqual(smpl([3, 50, 69]).subarray(8));
  expect(bodyIn(saved, 'LIST/adtl')).toEqual(bodyIn(reaperRegion, 'LIST/adtl'));
});

test('removing the last REAPER region leaves no empty lists', () => {
  const { document, save } = open(reaperRegion);
  expect(idsOf(save(removeMarkers(document, [3])))).toEqual(['fmt ', 'data']);
});

test('the sampler chunk outlasts its last loop if it holds anything else', () => {
  const { document, save } = open(reaperRegion);
  const edited = removeMarkers(setFields(document, { 'smpl.smpteFormat': '25' }), [3]);
  expect(bodyIn(save(edited), 'smpl')).toEqual(u32(0, 0, 20833, 0, 0, 25, 0, 0, 0));
});

test('a region stored as both text and loop changes in both, and in the playlist', () => {
  const { document } = open(
    wavWith(cue([1, 10]), chunk('plst', u32(1, 1, 90, 2)), adtl(ltxt(1, 90)), smpl([1, 10, 99])),
  );
  expect(updateMarker(document, 1, { length: 40 })).toMatchObject({
    markers: [{ texts: [{ length: 40 }] }],
    loops: [{ start: 10, end: 49 }],
    playlist: [{ length: 40 }],
  });
});

test('a removed marker takes its entries and playlist segments along', () => {
  const { document, save } = open(
    wavWith(
      cue([1, 10], [2, 20]),
      chunk('plst', u32(2, 1, 5, 1, 2, 5, 1)),
      adtl(labl(1, 'a'), ltxt(1, 5), labl(2, 'b')),
    ),
  );
  expect(save(removeMarkers(document, [1]))).toEqual(
    wavWith(cue([2, 20]).fill(0, 16, 20), chunk('plst', u32(1, 2, 5, 1)), adtl(labl(2, 'b'))),
  );
});

test('ffprobe reads every label, though the file had them between other entries and before the cues', () => {
  const { document, save } = open(
    wavWith(adtl(ltxt(1, 5), labl(1, 'One'), chunk('note', u32(1), 'n\0'), labl(2, 'Two')), cue([1, 10], [2, 20])),
  );
  const saved = save(addMarkers(document, [{ position: 30, length: 9, label: '三', note: 'new' }]));
  expect(ffprobe(saved).chapters).toEqual([
    [10, 'One'],
    [20, 'Two'],
    [30, '三'],
  ]);
});

test('a new id is used by no cue, loop or stray entry, even beside the largest id', () => {
  expect(open(wavWith(cue([1, 0]), adtl(labl(7, 'orphan')), smpl([5, 0, 9]))).document.nextId).toBe(8);
  expect(open(wavWith(cue([1, 0], [0xffffffff, 5]))).document.nextId).toBe(2);
});

test('cues that share an id go on sharing it until one of them is edited', () => {
  const { document, save } = open(wavWith(cue([1, 10], [1, 20]), adtl(labl(1, 'Same'))));
  expect(bodyIn(save(addMarkers(document, [{ position: 30 }])), 'cue ')).toEqual(
    cue([1, 10], [1, 20], [3, 30]).subarray(8),
  );
  const renamed = open(save(updateMarker(document, 2, { label: 'Own' }))).document;
  expect(renamed).toMatchObject({ problems: [], markers: [{ label: 'Same' }, { label: 'Own' }] });
});

test('positions that are only in the play-order field are read from it, but ids there are not positions', () => {
  const only = (playOrder: number) =>
    open(wavWith(chunk('cue ', u32(1, 4, playOrder), 'data', u32(0, 0, 0)))).document.markers[0]!;
  expect([only(300).position, only(4).position]).toEqual([300, 0]);
});

test('a second cue list does not come to life when the last marker is removed', () => {
  const { document, save } = open(wavWith(cue([1, 10]), cue([2, 20])));
  expect(open(save(removeMarkers(document, [1]))).document.markers).toEqual([]);
});

test.each([-1, 0.5, 2 ** 32, NaN])('%d is refused as a position', (position) => {
  expect(() => addMarkers(open(wavWith()).document, [{ position }])).toThrow('whole number of frames');
});
