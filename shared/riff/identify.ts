import { Failure } from '../base/errors';
import { fourCCAt } from '../base/layout';
import { printable } from '../base/wording';
import { fromLatin1 } from '../text/bytes';
import { CONTAINERS, FORM_HEADER_BYTES, type Container } from './chunk';
import { kindOfFile, type FileKind } from './file-kinds';
import { ID3_HEADER_BYTES, id3Size } from './id3-size';
import type { SourceReader } from './source';

const HEAD_BYTES = 64;
const MOST_TAG_PADDING = 4096;
const MOST_TAGS = 8;

/** Where the content starts: taggers that take every file for an MP3 put an ID3 tag in front of it, or several. */
export function endOfTags(reader: SourceReader): number {
  let end = 0;
  for (let count = 0; count < MOST_TAGS; count++) {
    const size = id3Size(reader.read(end, ID3_HEADER_BYTES));
    if (size === 0) break;
    end += size + Math.max(0, fromLatin1(reader.read(end + size, MOST_TAG_PADDING)).search(/[^\0]/));
  }
  return end;
}

export function startOfForm(reader: SourceReader): number {
  const start = endOfTags(reader);
  return start > 0 && isWavHeader(reader.read(start, FORM_HEADER_BYTES)) ? start : 0;
}

export function kindBehindTags(reader: SourceReader): FileKind | undefined {
  return kindOfFile(fromLatin1(reader.read(endOfTags(reader), HEAD_BYTES)));
}

export function isWavHeader(head: Uint8Array): boolean {
  return containerOf(fourCCAt(head, 0)) !== undefined && fourCCAt(head, 8) === 'WAVE';
}

export function isWav(reader: SourceReader): boolean {
  return isWavHeader(reader.read(startOfForm(reader), FORM_HEADER_BYTES));
}

export function seemsToHoldSound(reader: SourceReader): boolean {
  return isWav(reader) || kindBehindTags(reader)?.demuxer !== undefined;
}

function containerOf(id: string): Container | undefined {
  return CONTAINERS.find((name) => name === id);
}

/** The container of a WAV file; for anything else, a failure that says what the file seems to be. */
export function identifyContainer(head: Uint8Array): Container {
  const container = containerOf(fourCCAt(head, 0));
  if (container && fourCCAt(head, 8) === 'WAVE') return container;
  const text = fromLatin1(head);
  const advice = kindOfFile(text)?.demuxer ? ' Make a WAV of it first: "cuewright convert FILE NEW.wav".' : '';
  throw new Failure('not-a-wav', `This is not a WAV file: ${describe(text, container)}.${advice}`);
}

function describe(text: string, container: Container | undefined): string {
  if (text === '') return 'it is empty';
  if (container && text.length < FORM_HEADER_BYTES) return 'it ends inside its first header';
  const kind = kindOfFile(text);
  if (kind) return `it seems to be ${kind.name}`;
  if (container) return `it is a ${container} file of type "${printable(text.slice(8, 12))}"`;
  return 'its content is of no kind that Cuewright recognises';
}
