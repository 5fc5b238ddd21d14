import { expect, test } from 'vitest';
import { setFields } from '@shared/document/edits/fields';
import { withoutChunk } from '@shared/document/remove-chunk';
import { bext, chunksOf, everyChunk, wavWith } from '../../support/chunks';
import { open } from '../../support/wav';

test('removing any chunk leaves a file that reads as the document does', () => {
  const { sources, document, save } = open(everyChunk());
  for (const { id, offset } of document.chunks.filter(({ id }) => id !== 'fmt ' && id !== 'data')) {
    const without = withoutChunk(sources, document, offset);
    const { fields, loops, playlist, markers, chunks, problems } = open(save(without)).document;
    expect(chunks.map((chunk) => chunk.id)).not.toContain(id);
    expect({ fields, loops, playlist, problems }, id).toEqual({
      fields: without.fields,
      loops: without.loops,
      playlist: without.playlist,
      problems: [],
    });
    expect(markers.map(({ label, length }) => [label, length])).toEqual(
      without.markers.map(({ label, length }) => [label, length]),
    );
    if (id !== 'cue ')
      expect(chunksOf(save(without))).toEqual(chunksOf(everyChunk()).filter(([other]) => other !== id));
  }
});

test('an edited chunk goes with its edits, and a second of its kind takes over unchanged', () => {
  const { sources, document, save } = open(wavWith(bext('First'), bext('Second')));
  const [, , first, second] = document.chunks;
  const one = withoutChunk(sources, setFields(document, { 'bext.description': 'Edited' }), first!.offset);
  expect(save(one)).toEqual(wavWith(bext('Second')));
  expect(save(withoutChunk(sources, setFields(one, { 'bext.originationTime': '10:00:00' }), second!.offset))).toEqual(
    wavWith(),
  );
});

test('the format and the audio cannot be removed', () => {
  const { sources, document } = open(wavWith());
  for (const { offset } of document.chunks)
    expect(() => withoutChunk(sources, document, offset)).toThrow('The audio cannot');
});
