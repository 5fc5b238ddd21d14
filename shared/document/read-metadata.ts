import { enforceLimit } from '../base/limits';
import { sumOf } from '../base/numbers';
import type { ChunkContext } from '../chunks/chunk-kind';
import { kindOfChunk, METADATA_CHUNKS } from '../chunks/chunk-table';
import type { MetadataChunk, Reading } from '../chunks/metadata-chunk';
import type { Metadata } from '../model/document';
import { canonicalId, type Chunk } from '../riff/chunk';
import type { Form } from '../riff/probe';
import type { Problem } from '../riff/problem';
import { readBody } from '../riff/walk';

/** The chunks whose content the document shows for this kind. */
export function chunksOfKind(kind: MetadataChunk, chunks: readonly Chunk[]): Chunk[] {
  const matching = chunks.filter(({ id }) => kind.ids.includes(canonicalId(id)));
  return kind.repeats ? matching : matching.slice(0, 1);
}

export function readMetadata(
  form: Form,
  chunks: readonly Chunk[],
  context: ChunkContext,
): Metadata & { unread: Chunk[] } {
  const present = new Set(chunks.map(({ id }) => kindOfChunk(id)));
  const found = METADATA_CHUNKS.filter((kind) => present.has(kind)).flatMap((kind) =>
    chunksOfKind(kind, chunks).map((chunk) => ({ kind, chunk })),
  );
  enforceLimit(
    'metadataBytes',
    sumOf(found, ({ chunk }) => chunk.size),
  );
  const parts = found.map(({ kind, chunk }): Reading => kind.read(readBody(form, chunk), context));
  const fields: Record<string, string> = {};
  for (const part of parts) for (const [key, value] of Object.entries(part.fields ?? {})) fields[key] ??= value;
  return {
    fields,
    loops: parts.flatMap((part) => part.loops ?? []),
    foreignMarkers: parts.flatMap((part) => part.foreignMarkers ?? []),
    unread: found.flatMap(({ chunk }, index) => (parts[index]!.unread ? [chunk] : [])),
  };
}

export function faultIn(form: Form, chunk: Chunk): Problem | undefined {
  // A chunk that the file cuts short has been reported already.
  const message =
    chunk.state === 'cut' ? undefined : kindOfChunk(chunk.id)?.fault?.(readBody(form, chunk), form.bigEndian);
  const remedy = 'Repair the file to keep what is there. The audio is not affected.';
  return message === undefined ? undefined : { code: 'content-damaged', offset: chunk.offset, message, remedy };
}
