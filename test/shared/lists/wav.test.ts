import { expect, test } from 'vitest';
import { copyMarkers } from '@shared/document/edits/copy-markers';
import { entriesOfWav } from '@shared/lists/formats/wav';
import { importList } from '@shared/lists/import-list';
import { chunksOf, labels } from '../../support/chunks';
import { chunk, countingData, cue, fmt, open, riff } from '../../support/wav';

test('a marker that another file holds in two chunks is imported once', () => {
  const marked = open(riff(fmt(), countingData(9600), cue([1, 4800]), labels('Door')));
  const copied = chunksOf(marked.save(copyMarkers(marked.document, ['xmp', 'id3'])));
  const kept = copied.filter(([id]) => id !== 'cue ' && !id.startsWith('LIST'));
  const { sources, document } = open(riff(...kept.map(([id, body]) => chunk(id, body))));
  expect(document.foreignMarkers).toHaveLength(2);
  const timeline = { sampleRate: 48000, frames: 9600, keep: () => ({ source: 0, offset: 0, size: 0 }) };
  const { markers } = importList(timeline, (context) => ({
    format: 'wav',
    entries: entriesOfWav(sources, document, context),
  }));
  expect(markers.map(({ position, label }) => [position, label])).toEqual([[4800, 'Door']]);
});
