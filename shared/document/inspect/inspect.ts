/** Chunks decoded for looking at. Nothing here is used for editing. */
import { piecesToBytes } from '../../audio/pieces';
import { Failure } from '../../base/errors';
import { decode, u32, struct, type Layout } from '../../base/layout';
import { counted, grouped, printable } from '../../base/wording';
import { cueText, embeddedFile, labeledText } from '../../chunks/adtl';
import { readId3Rows } from '../../chunks/id3';
import { layoutOf } from '../../chunks/layouts';
import type { ChunkContext } from '../../chunks/metadata-chunk';
import { kindOfChunk } from '../../chunks/metadata-chunks';
import type { WavDocument } from '../../model/document';
import { fieldFor } from '../../model/field-table';
import { bodyOf, hasEntries, HEADER_BYTES, type Chunk } from '../../riff/chunk';
import type { Sources } from '../../riff/source';
import { walkList } from '../../riff/walk';
import { describeFormat } from '../../samples/format';
import { toHex } from '../../text/bytes';
import { UTF_16_BE, UTF_16_LE } from '../../text/code-pages';
import type { TextCodec } from '../../text/text-codec';
import type { ParsedWav } from '../read';
import { planSave } from '../save/plan';

export type Row = readonly [name: string, value: string];

export interface ChunkContent {
  readonly rows: readonly Row[];
  /** For a chunk that is XML. */
  readonly text?: string;
  /** Whether there is more than is shown. */
  readonly isPartial: boolean;
}

const MOST_ENTRIES_SHOWN = 10_000;
const MOST_ROWS = 500;
const MOST_BYTES = 2 ** 20;
const XML_IDS = ['iXML', '_PMX', 'axml'];
const ENTRY_LAYOUTS = new Map<string, Layout<unknown>>([
  ['labl', cueText],
  ['note', cueText],
  ['ltxt', labeledText],
  ['file', embeddedFile],
  ['slnt', struct({ frames: u32 })],
]);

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

function inWords(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/^./, (first) => first.toUpperCase());
}

function rowsOf(name: string, value: unknown, text: TextCodec): Row[] {
  const shown = (key: string, item: unknown, codePage?: number): string => {
    if (!(item instanceof Uint8Array)) return String(item);
    if (key === 'text' || key === 'label') return text.decode(item, codePage);
    return item.some((byte) => byte !== 0) ? `${toHex(item.subarray(0, 64), ' ')}${item.length > 64 ? ' …' : ''}` : '';
  };
  if (Array.isArray(value)) {
    return value.slice(0, MOST_ROWS + 1).map((item: object, index) => {
      const parts = Object.entries(item).map(([key, part]) => [inWords(key).toLowerCase(), shown(key, part)]);
      const line = parts.filter(([, part]) => part !== '').map((pair) => pair.join(' '));
      return [`${inWords(name).replace(/ies$/, 'y').replace(/s$/, '')} ${index + 1}`, line.join(', ')];
    });
  }
  const record = value as Record<string, unknown>;
  return Object.entries(record).flatMap(([key, item]): Row[] => {
    if (typeof item === 'object' && !(item instanceof Uint8Array)) return rowsOf(key, item, text);
    const line = shown(key, item, record.codePage as number | undefined);
    return line === '' ? [] : [[inWords(key), line]];
  });
}

function decodedRows(id: string, body: Uint8Array, context: ChunkContext, parent: string | undefined): Row[] {
  if (parent?.endsWith('INFO')) return [[fieldFor(`info.${id}`)?.label ?? 'Text', context.text.decode(body)]];
  const kind = parent ? undefined : kindOfChunk(id);
  if (kind?.group === 'id3') return readId3Rows(body, context);
  if (kind && kind.group !== 'smpl' && kind.group !== 'r64m') {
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
  const layout = parent ? ENTRY_LAYOUTS.get(id) : layoutOf(id);
  const rows = layout ? rowsOf(id, decode(layout, body, context.bigEndian), context.text) : [];
  return id === 'fmt ' ? [['Format', describeFormat(context.format)], ...rows] : rows;
}

function contentOf(id: string, body: Uint8Array, size: number, context: ChunkContext, parent?: string): ChunkContent {
  if (XML_IDS.includes(id)) {
    const codePage = body[0] === 0xff ? UTF_16_LE : body[0] === 0xfe ? UTF_16_BE : 0;
    const text = codePage ? context.text.decode(body, codePage) : context.text.guess(body);
    return {
      rows: [],
      text: text
        .split('\n')
        .filter((line) => line.trim() !== '')
        .join('\n'),
      isPartial: size > body.length,
    };
  }
  const rows = decodedRows(id, body, context, parent);
  return { rows: rows.slice(0, MOST_ROWS), isPartial: rows.length > MOST_ROWS };
}

/** The last chunk of a path, as it is in the file. */
export function inspectChunk(parsed: ParsedWav, path: readonly number[]): ChunkContent {
  const [chunk, parent] = chunksOnPath(parsed, path).reverse() as [Chunk, Chunk?];
  const { offset, size } = bodyOf(chunk);
  const audio = parsed.audio.spans.find((span) => span.kind === 'clip' && span.clip.offset === offset);
  if (audio) return { rows: [['Length', counted(audio.frames, 'frame')]], isPartial: false };
  const entries = kindOfChunk(chunk.id) ? [] : entriesOf(parsed, chunk);
  if (entries.length > 0) {
    const isAll = entries.at(-1)!.end >= offset + size;
    return {
      rows: [['Entries', isAll ? grouped(entries.length) : `the first ${grouped(entries.length)} are listed`]],
      isPartial: false,
    };
  }
  // A tag's frames may lie behind a picture of any size.
  const body = parsed.file.reader.read(
    offset,
    Math.min(size, kindOfChunk(chunk.id)?.group === 'id3' ? 64 * MOST_BYTES : MOST_BYTES),
  );
  return contentOf(chunk.id, body, size, parsed.context, parent?.id);
}

/** The chunk of a metadata group as a save would write it now; `undefined` if there is none. */
export function inspectGroup(
  sources: Sources,
  document: WavDocument,
  original: ParsedWav,
  group: string,
): ChunkContent | undefined {
  const planned = planSave(sources, document, original).form.chunks.find(({ id }) => kindOfChunk(id)?.group === group);
  if (!planned) return undefined;
  const body = piecesToBytes(sources, planned.pieces).subarray(HEADER_BYTES, HEADER_BYTES + planned.size);
  return contentOf(planned.id, group === 'id3' ? body : body.subarray(0, MOST_BYTES), planned.size, original.context);
}
