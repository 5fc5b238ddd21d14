/** Judging whether bytes are a chunk header, for files whose sizes cannot be taken at their word. */
import { fourCCAt } from '../base/layout';
import { HEADER_BYTES } from './chunk';
import type { SourceReader } from './source';

export interface Form {
  readonly reader: SourceReader;
  readonly bigEndian: boolean;
  /** Where the RIFF header is, if something stands in front of it. */
  readonly start?: number;
}

export interface Header {
  readonly id: string;
  readonly size: number;
}

const ENTRY_IDS = ['labl', 'note', 'ltxt', 'file', 'slnt'];
const FAMILIAR_IDS = new Set(
  (
    'fmt |data|fact|cue |plst|LIST|list|bext|iXML|axml|cart|smpl|inst|acid|id3 |ID3 |_PMX|r64m|CSET|JUNK|junk|PAD |' +
    'FLLR|PEAK|levl|MD5 |DISP|chna|guan'
  )
    .split('|')
    .concat(ENTRY_IDS),
);
const SEARCH_BYTES = 2 ** 20;

const headerIn = (bigEndian: boolean) => (bytes: Uint8Array, at: number) => {
  let size = 0;
  for (let index = 0; index < 4; index++) size = (size << 8) | bytes[at + (bigEndian ? 4 + index : 7 - index)]!;
  return { id: fourCCAt(bytes, at), size: size >>> 0 };
};
const [BIG_HEADER, LITTLE_HEADER] = [headerIn(true), headerIn(false)];

export function headerAt({ reader, bigEndian }: Form, offset: number): Header | undefined {
  return reader.peek(offset, HEADER_BYTES, bigEndian ? BIG_HEADER : LITTLE_HEADER);
}

export function isPlausibleId(id: string): boolean {
  return /^[!-~][ -~]{3}$/.test(id);
}

export function isFamiliarId(id: string): boolean {
  return FAMILIAR_IDS.has(id);
}

/** Whether the id belongs inside a list. */
export function isEntryId(id: string): boolean {
  return ENTRY_IDS.includes(id);
}

/** 0 for no chunk, rising to 4 for one with a familiar id that fits before `end`. */
export function likelihood(form: Form, offset: number, end: number): number {
  const header = offset + HEADER_BYTES <= end ? headerAt(form, offset) : undefined;
  if (!header || !isPlausibleId(header.id)) return 0;
  return 1 + (isFamiliarId(header.id) ? 2 : 0) + (offset + HEADER_BYTES + header.size <= end ? 1 : 0);
}

/** Where the chunk after this body starts. Pad bytes are sometimes missing, and sometimes not zero. */
export function offsetAfter(form: Form, bodyEnd: number, size: number, end: number): number {
  if (size % 2 === 0 || bodyEnd >= end) return bodyEnd;
  if (form.reader.read(bodyEnd, 1)[0] === 0) return bodyEnd + 1;
  return likelihood(form, bodyEnd, end) > likelihood(form, bodyEnd + 1, end) ? bodyEnd : bodyEnd + 1;
}

/** The first familiar chunk header in the megabyte from `from` that `accept` agrees with. */
export function searchForChunk(
  form: Form,
  from: number,
  end: number,
  accept: (offset: number) => boolean,
): number | undefined {
  const bytes = form.reader.read(from, Math.min(end - from, SEARCH_BYTES));
  let candidates = 0;
  for (let at = 0; at + HEADER_BYTES <= bytes.length && candidates < 100; at++) {
    if (!isIdByte(bytes[at]!) || !isIdByte(bytes[at + 1]!) || !isFamiliarId(fourCCAt(bytes, at))) continue;
    if (accept(from + at)) return from + at;
    candidates++;
  }
  return undefined;
}

function isIdByte(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x7a;
}
