/** Finding the chunks that close a file where no size leads to them. Audio may look like anything, so all must add up. */
import { fourCCAt, viewOf } from '../base/layout';
import { LIMITS } from '../base/limits';
import { fromLatin1 } from '../text/bytes';
import { HEADER_BYTES } from './chunk';
import { headerAt, isEntryId, isFamiliarId, isPlausibleId, offsetAfter, type Form } from './probe';

/** A form, with where its header says that it ends. */
export interface BoundedForm extends Form {
  readonly formEnd: number;
}

const APPENDED = /^(ID3\p{Cc}|TAG|APETAGEX|RIFF|LYRICSBEGIN)/u;
const MOST_LINKS = 1000;
const MOST_CANDIDATES = 100;
const MOST_SECTOR_PADDING = 4096;
/** How far before a familiar chunk an unknown one may start, and still be found. */
const LOOK_BACK_BYTES = 2 ** 20;
const IS_NAME_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\w ]/.test(String.fromCharCode(byte))));

/** Whether what starts here was appended by a program that knows nothing of chunks. */
export function isAppended({ reader }: Form, offset: number): boolean {
  return APPENDED.test(fromLatin1(reader.read(offset, 16)));
}

/** Whether an id is spelled as programs spell theirs. Loud audio is printable far more often than that. */
export function isName(id: string): boolean {
  return /^\w[\w ]{3}$/.test(id);
}

function isPadding({ reader }: Form, offset: number): boolean {
  const size = reader.size - offset;
  return size <= MOST_SECTOR_PADDING && reader.read(offset, size).every((byte) => byte === 0);
}

/**
 * Whether chunks lead from `offset` exactly to the end of the form or the file. After a familiar one they may also end
 * in an appended tag, in padding, or in a chunk that is cut off.
 */
export function closesFile(form: BoundedForm, offset: number): boolean {
  const fileEnd = form.reader.size;
  let isVouchedFor = false;
  for (let links = 0; links < MOST_LINKS; links++) {
    if (isVouchedFor && (isAppended(form, offset) || isPadding(form, offset))) return true;
    const header = headerAt(form, offset);
    // A whole WAV inside the audio is played as part of it.
    if (!header || !isPlausibleId(header.id) || header.id === 'data') return false;
    const bodyEnd = offset + HEADER_BYTES + header.size;
    if (bodyEnd > fileEnd) return isVouchedFor && isFamiliarId(header.id);
    offset = offsetAfter(form, bodyEnd, header.size, fileEnd);
    if (offset === fileEnd || offset === form.formEnd || bodyEnd === form.formEnd) return true;
    isVouchedFor ||= isFamiliarId(header.id);
  }
  return isVouchedFor;
}

/** The first of the closing chunks, if one of them starts from `from` and before `to`. None starts before `earliest`. */
export function findClosingChunks(form: BoundedForm, earliest: number, from: number, to: number): number | undefined {
  const found = firstClosingChunk(form, Math.max(earliest, from), to);
  if (found === undefined) return undefined;
  return firstClosingChunk(form, Math.max(earliest, found - LOOK_BACK_BYTES), found) ?? found;
}

/** Where a header could next start, or -1. A byte that no name has rules out all four names that would hold it. */
function nextName(bytes: Uint8Array, from: number): number {
  for (let at = from; at + HEADER_BYTES <= bytes.length;) {
    let last = at + 3;
    while (last >= at && IS_NAME_BYTE[bytes[last]!]) last--;
    if (last < at) return at;
    at = last + 1;
  }
  return -1;
}

function firstClosingChunk(form: BoundedForm, from: number, to: number): number | undefined {
  const bytes = form.reader.read(from, to - from + HEADER_BYTES - 1);
  const view = viewOf(bytes);
  let candidates = 0;
  for (let at = nextName(bytes, 0); at >= 0 && candidates < MOST_CANDIDATES; at = nextName(bytes, at + 1)) {
    const size = view.getUint32(at + 4, !form.bigEndian);
    if (size === 0 || size > Math.min(LIMITS.metadataBytes, form.reader.size - from - at)) continue;
    const id = fourCCAt(bytes, at);
    if (!isName(id) || isEntryId(id) || id === 'RIFF') continue;
    if (closesFile(form, from + at)) return from + at;
    // Loud audio offers unknown ids by the hundred, which must not end the search. Familiar ones come only on purpose.
    candidates += isFamiliarId(id) ? 1 : 1 / 32;
  }
  return undefined;
}
