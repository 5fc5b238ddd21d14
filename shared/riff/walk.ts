/** The one chunk walker. It owns byte order, padding and bounds, and trusts no declared size. */
import { fourCCAt } from '../base/layout';
import { enforceLimit } from '../base/limits';
import { counted, grouped, printable } from '../base/wording';
import { blockBytesIn, measureAudio } from './audio-size';
import { bodyOf, canonicalId, FORM_HEADER_BYTES, HEADER_BYTES, isWide, type Chunk, type Container } from './chunk';
import { readWideSizes, trueSize, type WideSizes } from './ds64';
import { identifyContainer, startOfForm } from './identify';
import { headerAt, isFamiliarId, isPlausibleId, likelihood, offsetAfter, searchForChunk, type Form } from './probe';
import { REMEDIES, type Problem } from './problem';
import type { SourceReader } from './source';

export interface WalkedFile extends Form {
  readonly container: Container;
  readonly chunks: readonly Chunk[];
  /** Where the chunks end. What follows, such as an ID3v1 tag, is kept as it is. */
  readonly end: number;
  readonly problems: readonly Problem[];
}

const MOST_SEARCHES = 32;

export function walkFile(reader: SourceReader): WalkedFile {
  const start = startOfForm(reader);
  const container = identifyContainer(reader.read(start, 64));
  const bigEndian = container === 'RIFX';
  const form: Form = { reader, bigEndian, start };
  const wide = isWide(container) ? readWideSizes(form) : undefined;
  const formEnd = start + HEADER_BYTES + (wide?.formSize ?? headerAt(form, start)!.size);
  const chunks: Chunk[] = [];
  const problems: Problem[] = [];
  const walk: Walk = { form, formEnd, wide, problems, seen: new Set(), blockBytes: 1, searchesLeft: MOST_SEARCHES };
  if (start > 0) {
    chunks.push({ id: 'id3 ', offset: 0, size: start, end: start, state: 'stray' });
    const message = 'An ID3 tag stands in front of the WAV header, so most programs will not open the file.';
    const remedy = 'Repair or save the file to move the tag into a chunk. Nothing is lost.';
    problems.push({ code: 'leading-tag', offset: 0, message, remedy });
  }

  let offset = start + FORM_HEADER_BYTES;
  while (offset < reader.size) {
    const complete = hasAudio(walk) && walk.seen.has('fmt ');
    // Past the declared end, only a whole chunk counts as one; the rest belongs to another program.
    const outside = complete && offset >= formEnd;
    let chunk = chunkAt(walk, offset, outside);
    if (!chunk && outside) break;
    chunk ??= strayBytesAt(walk, offset, complete ? Math.min(formEnd, reader.size) : reader.size);
    chunks.push(chunk);
    enforceLimit('chunks', chunks.length);
    walk.seen.add(canonicalId(chunk.id));
    if (chunk.id === 'fmt ') walk.blockBytes = blockBytesIn(form, chunk);
    offset = chunk.end;
  }

  if (isWide(container) && !wide) {
    const message = `The file is marked ${container} but does not start with a ds64 size chunk.`;
    problems.push({ code: 'ds64-missing', offset: start + FORM_HEADER_BYTES, message, remedy: REMEDIES.framing });
  }
  if (formEnd !== offset) {
    const message = `The header declares a file of ${grouped(formEnd)} bytes, but the chunks end at ${grouped(offset)}.`;
    problems.push({ code: 'form-size', offset: start + 4, message, remedy: REMEDIES.framing });
  }
  return { reader, bigEndian, start, container, chunks, end: offset, problems };
}

interface Walk {
  readonly form: Form;
  readonly formEnd: number;
  readonly wide: WideSizes | undefined;
  readonly problems: Problem[];
  readonly seen: Set<string>;
  blockBytes: number;
  /** A search reads a megabyte, so a file gets only so many. */
  searchesLeft: number;
}

function hasAudio({ seen }: Walk): boolean {
  return seen.has('data') || seen.has('LIST/wavl');
}

function chunkAt(walk: Walk, offset: number, outside: boolean): Chunk | undefined {
  const { form, formEnd, problems } = walk;
  const header = headerAt(form, offset);
  if (!header || !isPlausibleId(header.id) || (outside && header.id === 'RIFF')) return undefined;
  const fileEnd = form.reader.size;
  const start = offset + HEADER_BYTES;
  const declared = trueSize(walk.wide, header.id, header.size);
  let size: number;
  let state: Chunk['state'] = 'whole';

  if (header.id === 'data' && (!hasAudio(walk) || walk.searchesLeft-- > 0)) {
    const listed = hasAudio(walk) ? undefined : walk.wide?.dataSize;
    const audio = measureAudio(
      { reader: form.reader, bigEndian: form.bigEndian, formEnd },
      { offset, stated: header.size, listed, blockBytes: walk.blockBytes },
    );
    size = audio.size;
    if (audio.problem) {
      problems.push(audio.problem);
      state = 'resized';
    }
  } else {
    if (outside && start + declared > fileEnd && !isFamiliarId(header.id)) return undefined;
    size = endOfBody(walk, start, declared) - start;
    if (size !== declared) {
      state = start + size < fileEnd ? 'resized' : 'cut';
      problems.push({
        code: state === 'cut' ? 'chunk-truncated' : 'chunk-size',
        offset,
        message: `The "${printable(header.id)}" chunk declares ${counted(declared, 'byte')} but holds ${grouped(size)}.`,
        remedy: REMEDIES.cutShort,
      });
    }
  }

  const bodyEnd = start + size;
  const trailerFollows = bodyEnd === formEnd && form.reader.read(bodyEnd, 1)[0] !== 0;
  const end = state === 'whole' && !trailerFollows ? offsetAfter(form, bodyEnd, size, fileEnd) : bodyEnd;
  if (state === 'whole' && size % 2 === 1 && end === bodyEnd) {
    const message = `The odd-sized "${printable(header.id)}" chunk lacks its pad byte.`;
    problems.push({ code: 'pad-missing', offset, message, remedy: REMEDIES.framing });
  }
  return { id: nameOf(form, header.id, start, size), offset, size, end, state };
}

/** One wrong size must not swallow the chunks after it, least of all the audio. */
function endOfBody(walk: Walk, start: number, declared: number): number {
  const { form, formEnd } = walk;
  const fileEnd = form.reader.size;
  const end = start + declared;
  if (hasAudio(walk) || form.reader.peek(start, 4, fourCCAt) === 'wavl') return Math.min(end, fileEnd);
  if (end > fileEnd) return nextFamiliarChunk(walk, start, fileEnd) ?? fileEnd;
  const leadsOn = (bodyEnd: number, size: number): boolean => {
    const next = offsetAfter(form, bodyEnd, size, fileEnd);
    return next === fileEnd || next === formEnd || likelihood(form, next, fileEnd) >= 2;
  };
  if (leadsOn(end, declared) || walk.searchesLeft-- <= 0) return end;
  // The size leads nowhere, so it may have overshot a real header.
  const isOvershot = (at: number): boolean => {
    const { size } = headerAt(form, at)!;
    const itsEnd = at + HEADER_BYTES + size;
    return at < end && itsEnd > end && leadsOn(itsEnd, size);
  };
  return searchForChunk(form, start, Math.min(fileEnd, end + HEADER_BYTES), isOvershot) ?? end;
}

function nextFamiliarChunk(walk: Walk, from: number, end: number): number | undefined {
  const { form } = walk;
  const isChunk = (at: number): boolean => likelihood(form, at, end) === 4 || headerAt(form, at)?.id === 'data';
  return walk.searchesLeft-- > 0 ? searchForChunk(form, from, end, isChunk) : undefined;
}

function strayBytesAt(walk: Walk, offset: number, limit: number): Chunk {
  const end = nextFamiliarChunk(walk, offset + 1, limit) ?? limit;
  const size = end - offset;
  const isBlank =
    size % HEADER_BYTES === 0 && size <= 2 ** 20 && walk.form.reader.read(offset, size).every((byte) => !byte);
  if (!isBlank) {
    walk.problems.push({
      code: 'stray-bytes',
      offset,
      message: `${counted(size, 'byte')} between chunks ${size === 1 ? 'belongs' : 'belong'} to no chunk.`,
      remedy: 'Repair or save the file to keep them in a filler chunk, which other programs skip.',
    });
  }
  return { id: '', offset, size, end, state: isBlank ? 'blank' : 'stray' };
}

function nameOf(form: Form, id: string, start: number, size: number): string {
  return (id === 'LIST' || id === 'list') && size >= 4 ? `${id}/${form.reader.peek(start, 4, fourCCAt)}` : id;
}

/** The entries of a list. Whatever cannot be walked comes last, as one `stray` entry. */
export function walkList(form: Form, list: Chunk, most = Infinity): Chunk[] {
  const { offset, size } = bodyOf(list);
  return walkEntries(form, offset, offset + size, most);
}

export function walkEntries(form: Form, offset: number, listEnd: number, most = Infinity): Chunk[] {
  const entries: Chunk[] = [];
  while (offset < listEnd && entries.length < most) {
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
