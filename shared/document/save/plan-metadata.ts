import { piecesToBytes } from '../../audio/pieces';
import { sameValue } from '../../base/equality';
import { NO_BYTES } from '../../base/layout';
import { withoutUndefined } from '../../base/records';
import { changedFields, type MetadataChunk } from '../../chunks/metadata-chunk';
import { METADATA_CHUNKS } from '../../chunks/metadata-chunks';
import type { Metadata } from '../../model/document';
import { fieldsOfGroup } from '../../model/field';
import { HEADER_BYTES, isList, type Chunk } from '../../riff/chunk';
import { readBody } from '../../riff/walk';
import { chunksOfKind, readMetadata } from '../read-metadata';
import { rewrittenChunk } from './carry-chunk';
import type { Draft } from './draft';
import { plannedForeignMarkers } from './plan-copies';

function partOf({ fields, loops, foreignMarkers }: Metadata, { group }: MetadataChunk): Metadata {
  return {
    fields: fieldsOfGroup(fields, group),
    loops: group === 'smpl' ? loops : [],
    foreignMarkers: foreignMarkers
      .filter(({ origin }) => origin === group)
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

function rewrite(draft: Draft, kind: MetadataChunk, chunk: Chunk | undefined, before: Metadata, after: Metadata): void {
  const id = chunk && !isList(kind.ids[0]!) ? chunk.id : kind.ids[0]!;
  draft.put(id, chunk, kind.write(chunk ? bodyToEdit(draft, chunk) : NO_BYTES, before, after, draft.context));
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
    const changed = new Set(changedFields(before.fields, after.fields).map((name) => `${kind.group}.${name}`));
    for (const chunk of later) {
      const own = readMetadata(original.file, [chunk], original.context);
      const followed = Object.keys(own.fields).map(
        (key) => [key, (changed.has(key) ? after : own).fields[key]] as const,
      );
      const fields = withoutUndefined(Object.fromEntries(followed));
      if (!sameValue(fields, own.fields)) rewrite(draft, kind, chunk, own, { ...own, fields });
    }
  }
}
