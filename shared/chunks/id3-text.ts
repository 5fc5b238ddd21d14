/** The frames of an ID3 tag that hold text. Each has a name: its id, or `TXXX:description` for a described one. */
import { NO_BYTES } from '../base/layout';
import { joinBytes, toLatin1 } from '../text/bytes';
import { UTF_16_BE, UTF_16_LE, UTF_8 } from '../text/code-pages';
import type { TextCodec } from '../text/text-codec';
import { contentOf, newFrame, withContent, type Frame } from './id3-frames';

/** What reading or writing a frame's text depends on. */
export interface Id3Context {
  readonly version: number;
  readonly text: TextCodec;
}

/** The byte that opens a frame of text. */
const ENCODING = { latin1: 0, markedUtf16: 1, bigEndianUtf16: 2, utf8: 3 };
/** Players show a comment in this language whatever their own is. */
const USUAL_LANGUAGE = 'eng';
const MOST_STRINGS = 1000;

const hasLanguage = (id: string): boolean => id === 'COMM' || id === 'USLT';
const isDescribed = (id: string): boolean => hasLanguage(id) || id === 'TXXX';

/** The string that starts at `start` in a frame that opens with an encoding byte, and where the next thing starts. */
export function stringAt(content: Uint8Array, start: number, text: TextCodec): { value: string; end: number } {
  const encoding = content[0];
  const width = encoding === ENCODING.markedUtf16 || encoding === ENCODING.bigEndianUtf16 ? 2 : 1;
  let end = start;
  while (end < content.length && (content[end] || content[end + width - 1])) end += width;
  const bytes = content.subarray(start, end);
  const page = encoding === ENCODING.bigEndianUtf16 || bytes[0] === 0xfe ? UTF_16_BE : UTF_16_LE;
  const value = width === 2 ? text.decode(bytes, page) : text.guess(bytes);
  return { value: value.replace(/^\ufeff/, ''), end: end + width };
}

/** The name and value of a frame that holds text. */
export function textOf(frame: Frame, { version, text }: Id3Context): readonly [string, string] | undefined {
  const content = hasLanguage(frame.id) || /^T\w{3}$/.test(frame.id) ? contentOf(frame, version) : undefined;
  if (!content) return undefined;
  const strings: string[] = [];
  let at = 1 + (hasLanguage(frame.id) ? USUAL_LANGUAGE.length : 0);
  while (at < content.length && strings.length < MOST_STRINGS) {
    const { value, end } = stringAt(content, at, text);
    strings.push(value);
    at = end;
  }
  const description = isDescribed(frame.id) ? strings.shift() : '';
  return [description ? `${frame.id}:${description}` : frame.id, strings.filter(Boolean).join(' / ')];
}

/** The first value of each name. */
export function textsOf(frames: readonly Frame[], context: Id3Context): Map<string, string> {
  const texts = new Map<string, string>();
  for (const frame of frames) {
    const [name = '', value] = textOf(frame, context) ?? [];
    if (value && !texts.has(name)) texts.set(name, value);
  }
  return texts;
}

function textFrame(name: string, value: string, { version, text }: Id3Context, old?: Frame): Frame {
  const [id, description] = [name.slice(0, 4), name.slice(5)];
  const isPlain = /^[ -~\t\r\n]*$/.test(description + value);
  const encoding = isPlain ? ENCODING.latin1 : version === 4 ? ENCODING.utf8 : ENCODING.markedUtf16;
  const isWide = encoding === ENCODING.markedUtf16;
  const encoded = (part: string): Uint8Array =>
    isWide ? text.encode(`\ufeff${part}`, UTF_16_LE) : text.encode(part, UTF_8);
  const stored = (old && contentOf(old, version)?.subarray(1, 1 + USUAL_LANGUAGE.length)) ?? NO_BYTES;
  const body = joinBytes([
    Uint8Array.of(encoding),
    ...(hasLanguage(id) ? [stored.length === USUAL_LANGUAGE.length ? stored : toLatin1(USUAL_LANGUAGE)] : []),
    ...(isDescribed(id) ? [encoded(description), new Uint8Array(isWide ? 2 : 1)] : []),
    encoded(value),
  ]);
  return old ? withContent(old, body) : newFrame(id, body);
}

/** Sets texts by name; no value removes one. A second frame of a name, as in another language, follows if it agreed. */
export function withTexts(
  frames: readonly Frame[],
  changes: ReadonlyMap<string, string | undefined>,
  context: Id3Context,
): Frame[] {
  const before = textsOf(frames, context);
  const written = new Set<string>();
  const edited = frames.flatMap((frame) => {
    // A frame that is compressed or encrypted gives way too, since a tag may hold only one of each.
    const [name, old] = textOf(frame, context) ?? [isDescribed(frame.id) ? '' : frame.id];
    if (!changes.has(name)) return [frame];
    const value = changes.get(name);
    if (!value) return [];
    if (old && old !== before.get(name)) return [frame];
    written.add(name);
    return [textFrame(name, value, context, frame)];
  });
  const added = [...changes].flatMap(([name, value]) =>
    value && !written.has(name) ? [textFrame(name, value, context)] : [],
  );
  return [...edited, ...added];
}
