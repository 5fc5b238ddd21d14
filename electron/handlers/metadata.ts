import { PICTURE_EXTENSIONS, pictureKind } from '@shared/base/picture-kind';
import type { Cover } from '@shared/chunks/id3-cover';
import { xmlKind } from '@shared/document/edits/xml-text';
import { emptyXml, extractCover, extractXml } from '@shared/document/inspect/extract';
import { chunksOnPath, entriesOf, inspectChunk, xmlContent } from '@shared/document/inspect/inspect';
import { patchBetween } from '@shared/document/patch';
import { originalOf, type ParsedWav } from '@shared/document/read';
import { legacyTexts, withFallbackCodePage } from '@shared/document/recode';
import { withoutChunk } from '@shared/document/remove-chunk';
import type { metadataCalls } from '@shared/ipc/metadata';
import { bodyOf } from '@shared/riff/chunk';
import { bytesPiece, copyPiece } from '@shared/riff/write';
import { safeStem } from '@shared/text/file-name';
import type { AppContext } from '../app/context';
import { filtersFor } from '../app/paths';
import type { Handlers } from '../app/requests';
import { loadCover } from '../files/load-metadata';
import { writePlanned } from '../files/write-file';

const EXTENSIONS = new Map(Object.entries({ iXML: 'xml', axml: 'xml', _PMX: 'xmp', 'id3 ': 'id3', 'ID3 ': 'id3' }));

/** The file that the tab's chunk list describes: after an undo, that may be the file as it was before a save. */
function sourceOf(handle: number, { store, sessions }: AppContext): ParsedWav {
  const { document, parsed } = sessions.get(handle);
  return originalOf(store, document, parsed);
}

function xmlOf(handle: number, group: string, context: AppContext): string | undefined {
  return extractXml(context.store, context.sessions.get(handle).document, sourceOf(handle, context), xmlKind(group));
}

function coverOf(handle: number, context: AppContext): Cover | undefined {
  return extractCover(context.sessions.get(handle).document, sourceOf(handle, context));
}

export const metadataHandlers: Handlers<typeof metadataCalls> = {
  'metadata.view': ({ handle, group }, context) => {
    const markup = xmlOf(handle, group, context);
    return markup ? xmlContent(markup) : undefined;
  },
  'metadata.xml': ({ handle, group }, context) =>
    xmlOf(handle, group, context) || emptyXml(xmlKind(group), sourceOf(handle, context)),
  'metadata.cover': ({ handle }, context) => {
    const cover = coverOf(handle, context);
    // A view would take the whole of its buffer along.
    return cover && { ...cover, bytes: new Uint8Array(cover.bytes) };
  },
  'metadata.loadCover': async ({ token }, { paths }) => {
    const options = { title: 'Choose a Cover', filters: filtersFor('Pictures', PICTURE_EXTENSIONS) };
    const [path] =
      token === undefined ? await paths.askToOpen({ ...options, properties: ['openFile'] }) : [paths.pathOf(token)];
    return path && loadCover(path);
  },
  'metadata.saveCover': async ({ handle }, context) => {
    const cover = coverOf(handle, context);
    if (!cover) return;
    const { stem, place } = context.sessions.get(handle);
    const name = `${safeStem(`${stem} cover`)}.${pictureKind(cover.bytes)?.extension ?? 'dat'}`;
    const target = await context.paths.askToSave('Save Cover', { ...place, name });
    if (target !== undefined)
      await writePlanned(target, context.store, { pieces: [bytesPiece(cover.bytes)] }, { replace: true });
  },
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
    await writePlanned(
      target,
      context.store,
      { pieces: [copyPiece(source.file.reader.range(offset, size))] },
      { replace: true },
    );
  },
  'chunks.remove': ({ handle, offset }, { store, sessions }) => {
    const { document, parsed } = sessions.get(handle);
    return patchBetween(document, withoutChunk(store, document, offset, parsed));
  },
};
