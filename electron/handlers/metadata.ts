import { chunksOnPath, entriesOf, inspectChunk, inspectGroup } from '@shared/document/inspect/inspect';
import { patchBetween } from '@shared/document/patch';
import { originalOf, type ParsedWav } from '@shared/document/read';
import { legacyTexts, withFallbackCodePage } from '@shared/document/recode';
import { withoutChunk } from '@shared/document/remove-chunk';
import type { metadataCalls } from '@shared/ipc/metadata';
import { bodyOf } from '@shared/riff/chunk';
import { copyPiece } from '@shared/riff/write';
import { safeStem } from '@shared/text/file-name';
import type { AppContext } from '../app/context';
import type { Handlers } from '../app/requests';
import { writePiecesTo } from '../files/write-file';

const EXTENSIONS = new Map(Object.entries({ iXML: 'xml', axml: 'xml', _PMX: 'xmp', 'id3 ': 'id3', 'ID3 ': 'id3' }));

/** The file that the tab's chunk list describes: after an undo, that may be the file as it was before a save. */
function sourceOf(handle: number, { store, sessions }: AppContext): ParsedWav {
  const { document, parsed } = sessions.get(handle);
  return originalOf(store, document, parsed);
}

export const metadataHandlers: Handlers<typeof metadataCalls> = {
  'metadata.view': ({ handle, group }, context) =>
    inspectGroup(context.store, context.sessions.get(handle).document, sourceOf(handle, context), group),
  'metadata.previewCodePage': ({ handle, codePage }, { store, sessions }) => {
    const { document, parsed } = sessions.get(handle);
    return legacyTexts(store, document, codePage, parsed);
  },
  'metadata.setCodePage': ({ handle, codePage }, { store, sessions }) => {
    const { document, parsed } = sessions.get(handle);
    return patchBetween(document, withFallbackCodePage(store, document, codePage, parsed));
  },

  'chunks.entries': ({ handle, path }, context) => {
    const source = sourceOf(handle, context);
    return entriesOf(source, chunksOnPath(source, path).at(-1)!);
  },
  'chunks.inspect': ({ handle, path }, context) => inspectChunk(sourceOf(handle, context), path),
  'chunks.bytes': ({ handle, offset, size }, context) =>
    sourceOf(handle, context).file.reader.read(offset, size).slice(),
  'chunks.saveOut': async ({ handle, path }, context) => {
    const source = sourceOf(handle, context);
    const chunk = chunksOnPath(source, path).at(-1)!;
    const { stem, place } = context.sessions.get(handle);
    const name = `${safeStem(`${stem} ${chunk.id.slice(-4).trim() || 'bytes'}`)}.${EXTENSIONS.get(chunk.id) ?? 'bin'}`;
    const target = await context.paths.askToSave('Save Chunk', { ...place, name });
    if (target === undefined) return;
    const { offset, size } = bodyOf(chunk);
    await writePiecesTo(target, context.store, [copyPiece(source.file.reader.range(offset, size))], { replace: true });
  },
  'chunks.remove': ({ handle, offset }, { store, sessions }) => {
    const { document, parsed } = sessions.get(handle);
    return patchBetween(document, withoutChunk(store, document, offset, parsed));
  },
};
