import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addMarkers, removeMarkers, updateMarker } from '@shared/document/edits/markers';
import { applyPatch, patchBetween } from '@shared/document/patch';
import { patchSchema } from '@shared/ipc/document-schema';
import { countingData, fmt, open, riff } from '../../support/wav';

const blank = open(riff(fmt(), countingData(100))).document;
const marked = addMarkers(
  blank,
  Array.from({ length: 50 }, (_, index) => ({ position: index * 2 })),
);

test('one edit among many markers is a patch of one marker', () => {
  const patch = patchBetween(marked, updateMarker(marked, 20, { label: 'Here' }));
  expect(patch).toMatchObject({
    changed: {},
    markers: { keepFirst: 19, keepLast: 30, between: [{ id: 20, label: 'Here' }] },
  });
});

test('a patch that has passed validation turns either document into the other', () => {
  const ids = fc.integer({ min: 1, max: 50 });
  const edited = fc.tuple(ids, fc.nat(100), fc.array(ids), fc.array(fc.nat(100))).map(([id, position, gone, added]) =>
    addMarkers(
      removeMarkers(updateMarker(marked, id, { position }), gone),
      added.map((at) => ({ position: at, length: 3 })),
    ),
  );
  fc.assert(
    fc.property(edited, edited, (from, to) => {
      expect(applyPatch(from, patchSchema.parse(patchBetween(from, to)))).toEqual(to);
    }),
    { seed: 11 },
  );
});
