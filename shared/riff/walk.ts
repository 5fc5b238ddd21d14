/** The one chunk walker. It owns byte order, padding and bounds, and trusts no declared size. */
import { readWideSizes, trueSize, type WideSizes } from '../chunks/ds64';
import { enforceLimit } from '../limits';
import { counted, grouped, printable } from '../wording';
import { measureAudio } from './audio-size';
import { bodyOf, FORM_HEADER_BYTES, HEADER_BYTES, isWide, type Chunk, type Container, type Problem } from './chunk';
import { identifyContainer } from './identify';
import { fourCCAt } from './layout';
import { headerAt, isFamiliarId, isPlausibleId, likelihood, offsetAfter, searchForChunk, type Form } from './probe';
import type { SourceReader } from './source';

export interface WalkedFile extends Form {
  readonly container: Container;
  readonly chunks: readonly Chunk[];
  /** Where the chunks end. What follows, such as an ID3v1 tag, is kept as it is. */
  readonly end: number;
  readonly problems: readonly Problem[];
}

const MOST_SEARCHES = 32;
const SAVE_TO_FIX = 'Repair or save the file to correct it. Nothing is lost.';

export function walkFile(reader: SourceReader): WalkedFile {
  const container = identifyContainer(reader.read(0, 64));
  const form: Form = { reader, bigEndian: container === 'RIFX' };
  const wide = isWide(container) ? readWideSizes(form) : undefined;
  const formEnd = HEADER_BYTES + (wide?.formSize ?? headerAt(form, 0)!.size);
  const chunks: Chunk[] = [];
  const problems: Problem[] = [];
  const seen = new Set<string>();
  let offset = FORM_HEADER_BYTES;
  let searches = 0;

  while (offset < reader.size) {
    const hasAudio = seen.has('data') || seen.has('LIST/wavl');
    const complete = hasAudio && seen.has('fmt ');
    // Past the declared end, only a whole chunk counts as one; the rest belongs to another program.
    const outside = complete && offset >= formEnd;
    let chunk = chunkAt(form, offset, { formEnd, wide, outside, hasAudio }, problems);
    if (!chunk && outside) break;
    chunk ??= strayBytesAt(form, offset, complete ? Math.min(formEnd, reader.size) : reader.size, ++searches, problems);
    chunks.push(chunk);
    enforceLimit('chunks', chunks.length);
    seen.add(chunk.id);
    offset = chunk.end;
  }

  if (isWide(container) && !wide) {
    const message = `The file is marked ${container} but does not start with a ds64 size chunk.`;
    problems.push({ code: 'ds64-missing', offset: FORM_HEADER_BYTES, message, remedy: SAVE_TO_FIX });
  }
  if (formEnd !== offset) {
    const message = `The header declares a file of ${grouped(formEnd)} bytes, but the chunks end at ${grouped(offset)}.`;
    problems.push({ code: 'form-size', offset: 4, message, remedy: SAVE_TO_FIX });
  }
  return { ...form, container, chunks, end: offset, problems };
}

interface Surroundings {
  readonly formEnd: number;
  readonly wide: WideSizes | undefined;
  readonly outside: boolean;
  readonly hasAudio: boolean;
}

function chunkAt(form: Form, offset: number, around: Surroundings, problems: Problem[]): Chunk | undefined {
  const header = headerAt(form, offset);
  if (!header || !isPlausibleId(header.id)) return undefined;
  const fileEnd = form.reader.size;
  const start = offset + HEADER_BYTES;
  const declared = trueSize(around.wide, header.id, header.size);
  let size = declared;
  let state: Chunk['state'] = 'whole';

  if (header.id === 'data' && !around.hasAudio) {
    const audio = measureAudio(form, offset, declared, around.formEnd);
    size = audio.size;
    if (audio.problem) {
      problems.push(audio.problem);
      state = 'resized';
    }
  } else if (start + declared > fileEnd) {
    if (around.outside && !isFamiliarId(header.id)) return undefined;
    // One wrong size must not swallow the chunks after it, least of all the audio.
    const next = around.hasAudio ? undefined : nextFamiliarChunk(form, start, fileEnd);
    const isWavl = fourCCAt(form.reader.read(start, 4), 0) === 'wavl';
    size = (isWavl ? fileEnd : (next ?? fileEnd)) - start;
    state = start + size < fileEnd ? 'resized' : 'cut';
    problems.push({
      code: state === 'cut' ? 'chunk-truncated' : 'chunk-size',
      offset,
      message: `The "${printable(header.id)}" chunk declares ${counted(declared, 'byte')} but holds ${grouped(size)}.`,
      remedy: 'Repair or save the file to keep what is there. The audio is not affected.',
    });
  }

  const bodyEnd = start + size;
  const trailerFollows = bodyEnd === around.formEnd && form.reader.read(bodyEnd, 1)[0] !== 0;
  const end = state === 'whole' && !trailerFollows ? offsetAfter(form, bodyEnd, size, fileEnd) : bodyEnd;
  if (state === 'whole' && size % 2 === 1 && end === bodyEnd) {
    const message = `The odd-sized "${printable(header.id)}" chunk lacks its pad byte.`;
    problems.push({ code: 'pad-missing', offset: bodyEnd, message, remedy: SAVE_TO_FIX });
  }
  return { id: nameOf(form, header.id, start, size), offset, size, end, state };
}

function nextFamiliarChunk(form: Form, from: number, end: number): number | undefined {
  const isChunk = (at: number): boolean => likelihood(form, at, end) === 4 || headerAt(form, at)?.id === 'data';
  return searchForChunk(form, from, end, isChunk);
}

function strayBytesAt(form: Form, offset: number, limit: number, searches: number, problems: Problem[]): Chunk {
  const next = searches <= MOST_SEARCHES ? nextFamiliarChunk(form, offset + 1, limit) : undefined;
  const end = next ?? limit;
  const size = end - offset;
  const isBlank = size % HEADER_BYTES === 0 && size <= 2 ** 20 && form.reader.read(offset, size).every((byte) => !byte);
  if (!isBlank) {
    problems.push({
      code: 'stray-bytes',
      offset,
      message: `${counted(size, 'byte')} between chunks belong to no chunk.`,
      remedy: 'Repair or save the file to keep them in a filler chunk, which other programs skip.',
    });
  }
  return { id: '', offset, size, end, state: isBlank ? 'blank' : 'stray' };
}

function nameOf(form: Form, id: string, start: number, size: number): string {
  return (id === 'LIST' || id === 'list') && size >= 4 ? `${id}/${fourCCAt(form.reader.read(start, 4), 0)}` : id;
}

/** The entries of a list. Whatever cannot be walked comes last, as one `stray` entry. */
export function walkList(form: Form, list: Chunk): Chunk[] {
  const { offset, size } = bodyOf(list);
  return walkEntries(form, offset, offset + size);
}

export function walkEntries(form: Form, offset: number, listEnd: number): Chunk[] {
  const entries: Chunk[] = [];
  while (offset < listEnd) {
    const header = offset + HEADER_BYTES <= listEnd ? headerAt(form, offset) : undefined;
    if (!header || !isPlausibleId(header.id)) {
      entries.push({ id: '', offset, size: listEnd - offset, end: listEnd, state: 'stray' });
      break;
    }
    const start = offset + HEADER_BYTES;
    const size = Math.min(header.size, listEnd - start);
    const end = offsetAfter(form, start + size, size, listEnd);
    entries.push({
      id: nameOf(form, header.id, start, size),
      offset,
      size,
      end,
      state: size < header.size ? 'cut' : 'whole',
    });
    enforceLimit('listEntries', entries.length);
    offset = end;
  }
  return entries;
}

/** The content of a chunk that we hold in memory. */
export function readBody(form: Form, chunk: Chunk): Uint8Array {
  const { offset, size } = bodyOf(chunk);
  enforceLimit('metadataBytes', size);
  return form.reader.read(offset, size);
}
