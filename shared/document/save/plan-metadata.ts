import { piecesToBytes } from '../../audio/pieces';
import { sameValue } from '../../base/equality';
import { NO_BYTES } from '../../base/layout';
import { withoutUndefined } from '../../base/records';
import { METADATA_CHUNKS } from '../../chunks/chunk-table';
import { fieldsOfKind } from '../../chunks/field-groups';
import { typedXmlKey, type MetadataChunk } from '../../chunks/metadata-chunk';
import type { Metadata } from '../../model/document';
import { HEADER_BYTES, isList, type Chunk } from '../../riff/chunk';
import { readBody } from '../../riff/walk';
import { UTF_8 } from '../../text/code-pages';
import { chunksOfKind, readMetadata } from '../read-metadata';
import { rewrittenChunk } from './carry-chunk';
import type { Draft } from './draft';
import { plannedForeignMarkers } from './plan-copies';

function partOf({ fields, loops, foreignMarkers }: Metadata, kind: MetadataChunk): Metadata {
  return {
    fields: fieldsOfKind(fields, kind),
    loops: kind.holdsLoops ? loops : [],
    foreignMarkers: foreignMarkers
      .filter(({ origin }) => origin === kind.group)
      .map(({ origin, index, position, length, label, note }) => ({ origin, index, position, length, label, note })),
  };
}

/** A chunk's content in the byte order being written. */
function bodyToEdit(draft: Draft, chunk: Chunk): Uint8Array {
  const { file } = draft.original;
  if (!draft.swapsByteOrder) return readBody(file, chunk);
  const { pieces, size } = rewrittenChunk(chunk, draft);
  return piecesToBytes(file.reader.sources, pieces).subarray(
    HEADER_BYTES + (isList(chunk.id) ? 4 : 0),
    HEADER_BYTES + size,
  );
}

/** What the edits are laid over: the XML that the user typed, or else the chunk as it was. */
function startOf(
  draft: Draft,
  kind: MetadataChunk,
  chunk: Chunk | undefined,
  before: Metadata,
  after: Metadata,
): [body: Uint8Array, Metadata] {
  const key = typedXmlKey(kind.group);
  const typed = kind.isXml ? after.fields[key] : undefined;
  if (typed === undefined) return [chunk ? bodyToEdit(draft, chunk) : NO_BYTES, before];
  const body = draft.context.text.encode(typed, UTF_8);
  const { fields, foreignMarkers = [] } = kind.read(body, draft.context);
  return [body, { fields: { ...fields, [key]: typed }, foreignMarkers, loops: [] }];
}

function rewrite(draft: Draft, kind: MetadataChunk, chunk: Chunk | undefined, before: Metadata, after: Metadata): void {
  const id = chunk && !isList(kind.ids[0]!) ? chunk.id : kind.ids[0]!;
  const context = { ...draft.context, notify: (notice: string) => void draft.notices.push(notice) };
  draft.put(id, chunk, kind.write(...startOf(draft, kind, chunk, before, after), after, context));
}

/** Rewrites each metadata chunk whose part of the document has changed. */
export function planMetadata(draft: Draft): void {
  const { original } = draft;
  const wanted = { ...draft.document, foreignMarkers: plannedForeignMarkers(draft) };
  for (const kind of METADATA_CHUNKS) {
    const before = partOf(original.document, kind);
    const after = partOf(wanted, kind);
    if (sameValue(before, after)) continue;
    const [first, ...later] = chunksOfKind(kind, draft.originals());
    rewrite(draft, kind, first, before, after);

    // Later copies follow changes to what they hold; new values go into the first alone.
    for (const chunk of later) {
      const own = readMetadata(original.file, [chunk], original.context);
      const followed = Object.keys(own.fields).map(
        (key) => [key, (before.fields[key] === after.fields[key] ? own : after).fields[key]] as const,
      );
      const fields = withoutUndefined(Object.fromEntries(followed));
      if (!sameValue(fields, own.fields)) rewrite(draft, kind, chunk, own, { ...own, fields });
    }
  }
}
