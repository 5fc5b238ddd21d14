import { expect, test } from 'vitest';
import { packed, unpacked } from '@shared/ipc/packed-document';
import { everyChunk } from '../../support/chunks';
import { open } from '../../support/wav';

test.each([0, 1, 4096, 4097])('a document with %i more markers arrives as it was sent', (count) => {
  const { document } = open(everyChunk());
  const more = Array.from({ length: count }, (_, id) => ({ ...document.markers[0]!, id, label: `"\ud800\0${id}` }));
  const sent = { ...document, markers: [...document.markers, ...more] };
  for (const part of ['texts', 'files'] as const)
    expect(sent.markers.flatMap<unknown>((marker) => marker[part])).not.toEqual([]);
  expect(unpacked(structuredClone(packed(sent)))).toEqual(sent);
});
