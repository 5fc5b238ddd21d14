import { Failure } from '@shared/base/errors';
import { carryOver, type Whereabouts } from '@shared/document/edits/carry-over';
import { originalOf, type ParsedWav } from '@shared/document/read';
import { withoutChunk } from '@shared/document/remove-chunk';
import type { WavDocument } from '@shared/model/document';
import type { Chunk } from '@shared/riff/chunk';
import type { ByteRange } from '@shared/riff/source';
import { openWav, type OpenedWav } from '../files/open-wav';
import type { SourceStore } from '../files/source-store';
import type { Session } from './session';

function whereabouts(store: SourceStore, newer: OpenedWav): Whereabouts {
  const placeOf = (range: ByteRange): string | undefined => {
    const [first, ...others] = store.resolve(range);
    if (first?.part.kind !== 'file' || others.length > 0) return undefined;
    return `${first.part.file.identity} ${first.part.offset + first.skip} ${first.size}`;
  };
  return {
    isSamePlace: (one, other) => placeOf(one) !== undefined && placeOf(one) === placeOf(other),
    isOverwritten: (range) =>
      store.resolve(range).some(({ part }) => part.kind === 'file' && part.file.identity === newer.stamp.identity),
  };
}

/** The newer version without the chunks that the user removed. The nth of an id there is taken for the nth here. */
function withoutRemovedChunks(store: SourceStore, base: ParsedWav, edited: WavDocument, newer: ParsedWav): WavDocument {
  if (edited.source !== base.document.source) return newer.document;
  const kept = new Set(edited.chunks.map(({ offset }) => offset));
  const withId = ({ file }: ParsedWav, id: string): Chunk[] => file.chunks.filter((chunk) => chunk.id === id);
  return base.file.chunks
    .filter(({ offset }) => !kept.has(offset))
    .flatMap((removed) => withId(newer, removed.id)[withId(base, removed.id).indexOf(removed)] ?? [])
    .reduce((document, { offset }) => withoutChunk(store, document, offset, newer), newer.document);
}

function merged(store: SourceStore, edited: WavDocument, { parsed }: OpenedWav, newer: OpenedWav): WavDocument {
  const base = originalOf(store, { ...parsed.document, fallbackCodePage: edited.fallbackCodePage }, parsed).document;
  return carryOver(base, edited, withoutRemovedChunks(store, parsed, edited, newer.parsed), whereabouts(store, newer));
}

/** The file as it now is on disk, alone or with the unsaved edits laid over it. */
export async function reloadSession(store: SourceStore, session: Session, keepEdits: boolean): Promise<WavDocument> {
  const { document, file } = session;
  if (!file) throw new Failure('invalid', 'This file has not been saved yet.');
  const newer = await openWav(store, file.path, document.fallbackCodePage);
  session.sources.add(newer.parsed.document.source);
  const result = keepEdits ? merged(store, document, file, newer) : newer.parsed.document;
  session.catchUpWith(newer);
  return result;
}
