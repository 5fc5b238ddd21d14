import { Failure } from '@shared/base/errors';
import { carryOver, type Whereabouts } from '@shared/document/edits/carry-over';
import { originalOf, type ParsedWav } from '@shared/document/read';
import { withoutChunk } from '@shared/document/remove-chunk';
import type { WavDocument } from '@shared/model/document';
import type { Chunk } from '@shared/riff/chunk';
import type { ByteRange } from '@shared/riff/source';
import { copyPiece } from '@shared/riff/write';
import { openWav, type OpenedWav } from '../files/open-wav';
import type { SourceFile } from '../files/source-file';
import type { SourceStore } from '../files/source-store';
import type { Session } from './session';

/** Whether a file is the newer version's, or the one that it was written over. */
function isAt({ path, source }: OpenedWav, file: SourceFile): boolean {
  return file === source || (file.path === path && !file.isIntact());
}

function whereabouts(store: SourceStore, { file, audioPrint }: Session, newer: OpenedWav): Whereabouts {
  const placeOf = (range: ByteRange): string | undefined => {
    const [first, ...others] = store.resolve(range);
    if (first?.part.kind !== 'file' || others.length > 0) return undefined;
    const { file, offset } = first.part;
    return `${isAt(newer, file) ? newer.path : file.identity} ${offset + first.skip} ${first.size}`;
  };
  const audioSize = file?.parsed.audio.chunk?.size;
  return {
    isSamePlace: (one, other) => placeOf(one) !== undefined && placeOf(one) === placeOf(other),
    isOverwritten: (range) => store.filesOf([copyPiece(range)]).some((file) => isAt(newer, file) && !file.isIntact()),
    startsWithOldAudio: newer.source.printOfAudio(audioSize) === audioPrint,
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

function merged(store: SourceStore, session: Session, newer: OpenedWav): WavDocument {
  const { document: edited, parsed } = session;
  const base = originalOf(store, { ...parsed.document, fallbackCodePage: edited.fallbackCodePage }, parsed).document;
  const theirs = withoutRemovedChunks(store, parsed, edited, newer.parsed);
  const result = carryOver(base, edited, theirs, whereabouts(store, session, newer));
  // Recovered edits to the audio still read the file that was written over, where the audio has kept its place.
  const isOverwritten = (file: SourceFile): boolean => file !== newer.source && isAt(newer, file);
  if (store.filesBehind(result).some(isOverwritten)) store.redirect(session.sources, isOverwritten, newer.source);
  return result;
}

/** The file as it now is on disk, alone or with the unsaved edits laid over it. */
export async function reloadSession(store: SourceStore, session: Session, keepEdits: boolean): Promise<WavDocument> {
  const { document, file } = session;
  if (!file) throw new Failure('invalid', 'This file has not been saved yet.');
  const newer = await openWav(store, file.path, document.fallbackCodePage);
  session.sources.add(newer.parsed.document.source);
  const result = keepEdits ? merged(store, session, newer) : newer.parsed.document;
  session.standOn(newer);
  session.decoded = undefined;
  return result;
}
