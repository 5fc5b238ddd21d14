import type { MetadataChunk } from '../../chunks/metadata-chunk';
import { METADATA_CHUNKS } from '../../chunks/metadata-chunks';
import { sameValue } from '../../equality';
import { piecesToBytes } from '../../audio/pieces';
import { HEADER_BYTES, isList, type Chunk } from '../../riff/chunk';
import { NO_BYTES } from '../../riff/layout';
import { readBody } from '../../riff/walk';
import type { Metadata } from '../model';
import { chunksOfKind, readMetadata } from '../read-metadata';
import { carryChunk } from './carry-chunk';
import type { Draft } from './draft';

function partOf({ fields, loops, foreignMarkers }: Metadata, { group }: MetadataChunk): Metadata {
  return {
    fields: Object.fromEntries(Object.entries(fields).filter(([key]) => key.startsWith(`${group}.`))),
    loops: group === 'smpl' ? loops : [],
    foreignMarkers: foreignMarkers.filter(({ origin }) => origin === group),
  };
}

/** A chunk's content in the byte order being written. */
function bodyToEdit(draft: Draft, chunk: Chunk): Uint8Array {
  const { file } = draft.original;
  if (!draft.swapsByteOrder || chunk.state === 'cut') return readBody(file, chunk);
  const { pieces, size } = carryChunk(chunk, draft);
  return piecesToBytes(file.reader.sources, pieces).subarray(
    HEADER_BYTES + (isList(chunk.id) ? 4 : 0),
    HEADER_BYTES + size,
  );
}

/** Rewrites each metadata chunk whose part of the document has changed. */
export function planMetadata(draft: Draft): void {
  const { original, document } = draft;
  for (const kind of METADATA_CHUNKS) {
    const chunks = chunksOfKind(kind, draft.originals());
    const before = readMetadata(original.file, chunks, original.context, [kind]);
    const after = partOf(document, kind);
    if (sameValue(before, after)) continue;
    const [first, ...later] = chunks;
    const idFor = (chunk?: Chunk): string => (chunk && !isList(kind.ids[0]!) ? chunk.id : kind.ids[0]!);
    draft.put(
      idFor(first),
      first,
      kind.write(first ? bodyToEdit(draft, first) : NO_BYTES, before, after, draft.context),
    );
    // Later copies follow changes to what they hold; new values go into the first alone.
    const withoutAdditions = { ...before, fields: { ...after.fields, ...before.fields } };
    for (const chunk of later) {
      draft.put(idFor(chunk), chunk, kind.write(bodyToEdit(draft, chunk), withoutAdditions, after, draft.context));
    }
  }
}
