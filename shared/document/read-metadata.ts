import { decode } from '../base/layout';
import { enforceLimit } from '../base/limits';
import type { ChunkContext } from '../chunks/chunk-kind';
import { kindOfChunk, METADATA_CHUNKS } from '../chunks/chunk-table';
import { csetLayout } from '../chunks/cset';
import type { MetadataChunk } from '../chunks/metadata-chunk';
import type { Metadata } from '../model/document';
import { canonicalId, findChunk, type Chunk } from '../riff/chunk';
import type { Form } from '../riff/probe';
import type { Problem } from '../riff/problem';
import { readBody } from '../riff/walk';

/** The chunks whose content the document shows for this kind. */
export function chunksOfKind(kind: MetadataChunk, chunks: readonly Chunk[]): Chunk[] {
  const matching = chunks.filter(({ id }) => kind.ids.includes(canonicalId(id)));
  return kind.repeats ? matching : matching.slice(0, 1);
}

/** 0 if the file declares none. */
export function declaredCodePageIn(form: Form, chunks: readonly Chunk[]): number {
  const cset = findChunk(chunks, 'CSET');
  return cset ? decode(csetLayout, readBody(form, cset), form.bigEndian).codePage : 0;
}

interface ReadMetadata {
  fields: Record<string, string>;
  loops: Metadata['loops'];
  foreignMarkers: Metadata['foreignMarkers'];
  unread: Chunk[];
}

export function readMetadata(form: Form, chunks: readonly Chunk[], context: ChunkContext): ReadMetadata {
  const present = new Set(chunks.map(({ id }) => kindOfChunk(id)));
  const read: ReadMetadata = { fields: {}, loops: [], foreignMarkers: [], unread: [] };
  let bytes = 0;
  for (const kind of METADATA_CHUNKS) {
    if (!present.has(kind)) continue;
    for (const chunk of chunksOfKind(kind, chunks)) {
      enforceLimit('metadataBytes', (bytes += chunk.size));
      const { fields, loops, foreignMarkers, unread } = kind.read(readBody(form, chunk), context);
      for (const key in fields) read.fields[key] ??= fields[key]!;
      if (loops) read.loops = read.loops.concat(loops);
      if (foreignMarkers) read.foreignMarkers = read.foreignMarkers.concat(foreignMarkers);
      if (unread) read.unread.push(chunk);
    }
  }
  return read;
}

export function faultIn(form: Form, chunk: Chunk): Problem | undefined {
  // A chunk that the file cuts short has been reported already.
  const message =
    chunk.state === 'cut' ? undefined : kindOfChunk(chunk.id)?.fault?.(readBody(form, chunk), form.bigEndian);
  const remedy = 'Repair the file to keep what is there. The audio is not affected.';
  return message === undefined ? undefined : { code: 'content-damaged', offset: chunk.offset, message, remedy };
}
