/** Chunks decoded for looking at. Nothing here is used for editing. */
import { Failure } from '../../base/errors';
import { counted, grouped, printable } from '../../base/wording';
import type { ChunkContext, Row } from '../../chunks/chunk-kind';
import { kindOfChunk, kindOfEntry } from '../../chunks/chunk-table';
import { fieldFor } from '../../chunks/field-groups';
import { inWords, MOST_ROWS, rowsOfLayout } from '../../chunks/rows';
import { bodyOf, hasEntries, type Chunk } from '../../riff/chunk';
import { walkList } from '../../riff/walk';
import { xmlText } from '../../text/xml-encoding';
import type { ParsedWav } from '../read';

export interface ChunkContent {
  readonly rows: readonly Row[];
  /** For a chunk that is XML. */
  readonly text?: string;
  /** Whether there is more than is shown. */
  readonly isPartial: boolean;
}

const MOST_ENTRIES_SHOWN = 10_000;
const MOST_BYTES = 2 ** 20;
/** The frames of a tag may lie behind a picture of any size. */
const MOST_BYTES_FOR_ROWS = 64 * MOST_BYTES;

export function entriesOf({ file }: ParsedWav, list: Chunk): Chunk[] {
  return hasEntries(list.id) ? walkList(file, list, MOST_ENTRIES_SHOWN) : [];
}

/** The chunks on the way to one, from the offset of each. */
export function chunksOnPath(parsed: ParsedWav, path: readonly number[]): Chunk[] {
  const found: Chunk[] = [];
  for (const offset of path) {
    const parent = found.at(-1);
    const chunk = (parent ? entriesOf(parsed, parent) : parsed.file.chunks).find((one) => one.offset === offset);
    if (!chunk) throw new Failure('invalid', `No chunk starts at byte ${offset}.`);
    found.push(chunk);
  }
  return found;
}

function decodedRows(id: string, body: Uint8Array, context: ChunkContext, parent: string | undefined): Row[] {
  const entry = parent ? kindOfEntry(id) : undefined;
  // The entries of a list of metadata are texts.
  if (parent && kindOfChunk(parent)?.role === 'metadata') return [[entry?.name ?? 'Text', context.text.decode(body)]];
  const kind = parent ? undefined : kindOfChunk(id);
  if (kind?.rows) return kind.rows(body, context);
  if (kind?.role === 'metadata') {
    const { fields = {}, foreignMarkers = [] } = kind.read(body, context);
    const rows = Object.entries(fields).map(([key, value]): Row => [
      fieldFor(key)?.label ?? inWords(key.split('.').at(-1)!),
      value,
    ]);
    return [
      ...rows,
      ...foreignMarkers.map(({ label, position }): Row => [printable(label) || 'Marker', `frame ${position}`]),
    ];
  }
  const layout = (entry ?? kind)?.layout;
  return layout ? rowsOfLayout(layout, body, context) : [];
}

/** Without the blank lines that XML is padded with. */
export function xmlContent(markup: string, isCut = false): ChunkContent {
  const lines = markup.slice(0, MOST_BYTES).split('\n');
  return {
    rows: [],
    text: lines.filter((line) => line.trim() !== '').join('\n'),
    isPartial: isCut || markup.length > MOST_BYTES,
  };
}

function contentOf(id: string, body: Uint8Array, size: number, context: ChunkContext, parent?: string): ChunkContent {
  if (kindOfChunk(id)?.isXml) return xmlContent(xmlText(body, context.text), size > body.length);
  const rows = decodedRows(id, body, context, parent);
  return { rows: rows.slice(0, MOST_ROWS), isPartial: rows.length > MOST_ROWS };
}

function mostBytesOf(id: string): number {
  return kindOfChunk(id)?.rows ? MOST_BYTES_FOR_ROWS : MOST_BYTES;
}

/** The last chunk of a path, as it is in the file. */
export function inspectChunk(parsed: ParsedWav, path: readonly number[]): ChunkContent {
  const [chunk, parent] = chunksOnPath(parsed, path).reverse() as [Chunk, Chunk?];
  const { offset, size } = bodyOf(chunk);
  const audio = parsed.audio.spans.find((span) => span.kind === 'clip' && span.clip.offset === offset);
  if (audio) return { rows: [['Length', counted(audio.frames, 'frame')]], isPartial: false };
  const entries = kindOfChunk(chunk.id)?.role === 'metadata' ? [] : entriesOf(parsed, chunk);
  if (entries.length > 0) {
    const isAll = entries.at(-1)!.end >= offset + size;
    return {
      rows: [['Entries', isAll ? grouped(entries.length) : `the first ${grouped(entries.length)} are listed`]],
      isPartial: false,
    };
  }
  const body = parsed.file.reader.read(offset, Math.min(size, mostBytesOf(chunk.id)));
  return contentOf(chunk.id, body, size, parsed.context, parent?.id);
}
