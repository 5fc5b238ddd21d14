/** ID3 is kept as it is, except that its chapters follow the audio and its copies of INFO tags follow those. */
import { decode, encode, NO_BYTES, remainingBytes, struct, u32 } from '../base/layout';
import { MAX_U32 } from '../base/limits';
import { formatClock } from '../base/time';
import { formatBytes } from '../base/wording';
import type { ForeignMarker } from '../model/document';
import { fromLatin1, joinBytes } from '../text/bytes';
import { UTF_16_BE, UTF_16_LE, UTF_8 } from '../text/code-pages';
import type { TextCodec } from '../text/text-codec';
import type { ChunkContext, Row } from './chunk-kind';
import { contentOf, readFrames, readTag, withContent, writeTag, type Frame } from './id3-frames';
import { byIndex, changedFields, type MetadataChunk } from './metadata-chunk';

const chapterLayout = struct({ startMs: u32, endMs: u32, startByte: u32, endByte: u32, frames: remainingBytes });

/** The byte that opens a frame of text. */
const ENCODING = { latin1: 0, markedUtf16: 1, bigEndianUtf16: 2, utf8: 3 };
const LANGUAGE_BYTES = 3;
const MOST_STRINGS = 1000;

/** The strings of a frame that opens with an encoding byte. */
function stringsOf(content: Uint8Array, skipped: number, text: TextCodec): string[] {
  const encoding = content[0];
  const width = encoding === ENCODING.markedUtf16 || encoding === ENCODING.bigEndianUtf16 ? 2 : 1;
  const strings: string[] = [];
  for (let at = 1 + skipped, end = at; at < content.length && strings.length < MOST_STRINGS; at = end += width) {
    while (end < content.length && (content[end] || content[end + width - 1])) end += width;
    const bytes = content.subarray(at, end);
    const page = encoding === ENCODING.bigEndianUtf16 || bytes[0] === 0xfe ? UTF_16_BE : UTF_16_LE;
    strings.push((width === 2 ? text.decode(bytes, page) : text.guess(bytes)).replace(/^\ufeff/, ''));
  }
  return strings;
}

/** The field name and value of a frame that holds text. A described frame is named `TXXX:description`. */
function textOf(frame: Frame, version: number, text: TextCodec): readonly [string, string] | undefined {
  const content = contentOf(frame, version);
  const hasLanguage = frame.id === 'COMM' || frame.id === 'USLT';
  if (!content || !(hasLanguage || frame.id.startsWith('T'))) return undefined;
  const strings = stringsOf(content, hasLanguage ? LANGUAGE_BYTES : 0, text);
  const description = hasLanguage || frame.id === 'TXXX' ? strings.shift() : '';
  return [description ? `${frame.id}:${description}` : frame.id, strings.filter(Boolean).join(' / ')];
}

function withText(frame: Frame, value: string, version: number, text: TextCodec): Frame {
  const encoding = /^[ -~\r\n]*$/.test(value) ? ENCODING.latin1 : version === 4 ? ENCODING.utf8 : ENCODING.markedUtf16;
  const encoded = (part: string): Uint8Array =>
    encoding === ENCODING.markedUtf16 ? text.encode(`\ufeff${part}`, UTF_16_LE) : text.encode(part, UTF_8);
  const terminator = new Uint8Array(encoding === ENCODING.markedUtf16 ? 2 : 1);
  const language = contentOf(frame, version)!.subarray(1, 1 + LANGUAGE_BYTES);
  const lead = frame.id === 'COMM' ? [language, encoded(''), terminator] : [];
  return withContent(frame, joinBytes([Uint8Array.of(encoding), ...lead, encoded(value)]));
}

/** `CHAP` and `CTOC` open with an id and its terminator. */
function elementOf(frame: Frame, version: number): { id: Uint8Array; rest: Uint8Array } | undefined {
  const content = contentOf(frame, version) ?? NO_BYTES;
  const end = content.indexOf(0) + 1;
  return end > 0 ? { id: content.subarray(0, end), rest: content.subarray(end) } : undefined;
}

function readChapter(
  frame: Frame,
  version: number,
  text: TextCodec,
  sampleRate: number,
): Omit<ForeignMarker, 'index'> | undefined {
  const element = frame.id === 'CHAP' ? elementOf(frame, version) : undefined;
  if (!element || element.rest.length < chapterLayout.size) return undefined;
  const { startMs, endMs, frames } = decode(chapterLayout, element.rest, true);
  const texts = new Map(readFrames(frames, version).frames.map((inner) => textOf(inner, version, text) ?? ['', '']));
  const position = Math.round((startMs * sampleRate) / 1000);
  const length = endMs === MAX_U32 ? 0 : Math.max(0, Math.round((endMs * sampleRate) / 1000) - position);
  return { origin: 'id3', position, length, label: texts.get('TIT2') ?? '', note: texts.get('TIT3') ?? '' };
}

function movedChapter(frame: Frame, { position, length }: ForeignMarker, version: number, sampleRate: number): Frame {
  const { id, rest } = elementOf(frame, version)!;
  const stored = decode(chapterLayout, rest, true);
  const msOf = (frames: number): number => Math.min(MAX_U32, Math.round((frames * 1000) / sampleRate));
  const times = { startMs: msOf(position), endMs: stored.endMs === MAX_U32 ? MAX_U32 : msOf(position + length) };
  const chapter = { ...stored, ...times, startByte: MAX_U32, endByte: MAX_U32 };
  return withContent(frame, joinBytes([id, encode(chapterLayout, chapter, true)]));
}

function withoutChapters(contents: Frame, gone: ReadonlySet<string>, version: number): Frame {
  const element = elementOf(contents, version);
  if (!element) return contents;
  const [flags = 0, count = 0] = element.rest;
  const kept: Uint8Array[] = [];
  let rest = element.rest.subarray(2);
  for (let index = 0; index < count && rest.includes(0); index++) {
    const child = rest.subarray(0, rest.indexOf(0) + 1);
    if (!gone.has(fromLatin1(child))) kept.push(child);
    rest = rest.subarray(child.length);
  }
  return withContent(contents, joinBytes([element.id, Uint8Array.of(flags, kept.length), ...kept, rest]));
}

/** Every frame, for looking at. */
function readRows(body: Uint8Array, { text, format }: ChunkContext): Row[] {
  const { frames, version } = readTag(body);
  return frames.map((frame) => {
    const chapter = readChapter(frame, version, text, format.sampleRate);
    if (chapter) return [frame.id, `${formatClock(chapter.position, format.sampleRate)}  ${chapter.label}`];
    return textOf(frame, version, text) ?? [frame.id, formatBytes(frame.body.length)];
  });
}

export const id3: MetadataChunk = {
  role: 'metadata',
  name: 'ID3 tag',
  group: 'id3',
  ids: ['id3 ', 'ID3 '],
  dependsOn: ['rate', 'length'],
  alike: {
    TIT2: 'info.INAM',
    TPE1: 'info.IART',
    TALB: 'info.IPRD',
    TCON: 'info.IGNR',
    TCOP: 'info.ICOP',
    COMM: 'info.ICMT',
    TDRC: 'info.ICRD',
    TYER: 'info.ICRD',
    TRCK: 'info.ITRK',
  },
  // Chapters count whole milliseconds.
  markers: { name: 'the ID3 chapters', slack: (sampleRate) => sampleRate / 1000, isComplete: true },
  rows: readRows,

  read(body, { text, format }) {
    const { frames, version } = readTag(body);
    const fields: Record<string, string> = {};
    const foreignMarkers: ForeignMarker[] = [];
    frames.forEach((frame, index) => {
      const [name, value] = textOf(frame, version, text) ?? [];
      if (value) fields[`id3.${name}`] ??= value;
      const chapter = readChapter(frame, version, text, format.sampleRate);
      if (chapter) foreignMarkers.push({ ...chapter, index });
    });
    return { fields, foreignMarkers };
  },

  write(body, before, after, { text, format }) {
    const tag = readTag(body);
    const { version } = tag;
    if (tag.frames.length === 0) return body;
    const changed = new Set(changedFields(before.fields, after.fields));
    const [old, now] = [byIndex(before.foreignMarkers), byIndex(after.foreignMarkers)];
    const gone = new Set<string>();
    const frames = tag.frames.flatMap((frame, index) => {
      const [name = ''] = textOf(frame, version, text) ?? [];
      const value = after.fields[`id3.${name}`];
      if (changed.has(name)) return value === undefined ? [] : [withText(frame, value, version, text)];
      const [was, marker] = [old.get(index), now.get(index)];
      if (!was || (was.position === marker?.position && was.length === marker.length)) return [frame];
      if (marker) return [movedChapter(frame, marker, version, format.sampleRate)];
      gone.add(fromLatin1(elementOf(frame, version)!.id));
      return [];
    });
    const listed = frames.map((frame) =>
      frame.id === 'CTOC' && gone.size > 0 ? withoutChapters(frame, gone, version) : frame,
    );
    return writeTag({ ...tag, frames: listed }, body.length);
  },
};
