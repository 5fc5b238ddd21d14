/** The chapters of an ID3 tag (`CHAP`), and their table of contents (`CTOC`). They count whole milliseconds. */
import { decode, encode, NO_BYTES, remainingBytes, struct, u32, type Decoded } from '../base/layout';
import { MAX_U32 } from '../base/limits';
import type { ListedMarker } from '../model/document';
import { fromLatin1, joinBytes, toLatin1 } from '../text/bytes';
import { contentOf, newFrame, readFrames, withContent, writeFrames, type Frame } from './id3-frames';
import { textsOf, withTexts, type Id3Context } from './id3-text';

export interface ChapterContext extends Id3Context {
  readonly sampleRate: number;
}

const chapterLayout = struct({ startMs: u32, endMs: u32, startByte: u32, endByte: u32, frames: remainingBytes });
const TEXTS = { label: 'TIT2', note: 'TIT3' } as const;
const NO_BYTE_OFFSETS = { startByte: MAX_U32, endByte: MAX_U32 };

/** The id of a table of contents that we wrote, by which its chapters are known for copies of the markers. */
const OWN_CONTENTS = 'markers\0';
const ORDERED = 1;
const TOP_LEVEL = 2;
const MOST_ENTRIES = 255;

/** Both frames open with an id and its terminator. */
function elementOf(frame: Frame, version: number): { id: string; rest: Uint8Array } | undefined {
  const content = contentOf(frame, version) ?? NO_BYTES;
  const end = content.indexOf(0) + 1;
  return end > 0 ? { id: fromLatin1(content.subarray(0, end)), rest: content.subarray(end) } : undefined;
}

function storedChapter(frame: Frame, version: number): (Decoded<typeof chapterLayout> & { id: string }) | undefined {
  const element = frame.id === 'CHAP' ? elementOf(frame, version) : undefined;
  if (!element || element.rest.length < chapterLayout.size) return undefined;
  return { id: element.id, ...decode(chapterLayout, element.rest, true) };
}

function timesOf({ position, length }: ListedMarker, sampleRate: number): { startMs: number; endMs: number } {
  const msOf = (frames: number): number => Math.min(MAX_U32, Math.round((frames * 1000) / sampleRate));
  return { startMs: msOf(position), endMs: msOf(position + length) };
}

export function readChapter(frame: Frame, context: ChapterContext): ListedMarker | undefined {
  const stored = storedChapter(frame, context.version);
  if (!stored) return undefined;
  const texts = textsOf(readFrames(stored.frames, context.version).frames, context);
  const framesOf = (ms: number): number => Math.round((ms * context.sampleRate) / 1000);
  const position = framesOf(stored.startMs);
  const length = stored.endMs === MAX_U32 ? 0 : Math.max(0, framesOf(stored.endMs) - position);
  return { position, length, label: texts.get(TEXTS.label) ?? '', note: texts.get(TEXTS.note) ?? '' };
}

export function copiesMarkers(frames: readonly Frame[], version: number): boolean {
  return frames.some((frame) => frame.id === 'CTOC' && elementOf(frame, version)?.id === OWN_CONTENTS);
}

export function movedChapter(frame: Frame, marker: ListedMarker, { version, sampleRate }: ChapterContext): Frame {
  const stored = storedChapter(frame, version)!;
  const times = { ...timesOf(marker, sampleRate), ...(stored.endMs === MAX_U32 && { endMs: MAX_U32 }) };
  const body = encode(chapterLayout, { ...stored, ...times, ...NO_BYTE_OFFSETS }, true);
  return withContent(frame, joinBytes([toLatin1(stored.id), body]));
}

/** Without these chapters, and without their entries in the tables of contents. */
export function withoutChapters(frames: readonly Frame[], gone: ReadonlySet<Frame>, version: number): Frame[] {
  const ids = new Set([...gone].map((frame) => storedChapter(frame, version)!.id));
  return frames.flatMap((frame) => {
    const element = frame.id === 'CTOC' && gone.size > 0 ? elementOf(frame, version) : undefined;
    if (!element) return gone.has(frame) ? [] : [frame];
    const [flags = 0, count = 0] = element.rest;
    const kept: Uint8Array[] = [];
    let rest = element.rest.subarray(2);
    for (let index = 0; index < count && rest.includes(0); index++) {
      const child = rest.subarray(0, rest.indexOf(0) + 1);
      if (!ids.has(fromLatin1(child))) kept.push(child);
      rest = rest.subarray(child.length);
    }
    return [withContent(frame, joinBytes([toLatin1(element.id), Uint8Array.of(flags, kept.length), ...kept, rest]))];
  });
}

/** One table holds only so many entries, so more are listed through tables of tables. */
function contentsOf(ids: readonly string[], depth = 1): Frame[] {
  const table = (id: string, flags: number, entries: readonly string[]): Frame =>
    newFrame('CTOC', toLatin1(id), Uint8Array.of(flags, entries.length), toLatin1(entries.join('')));
  if (ids.length <= MOST_ENTRIES) return [table(OWN_CONTENTS, TOP_LEVEL | ORDERED, ids)];
  const parts = Array.from({ length: Math.ceil(ids.length / MOST_ENTRIES) }, (_, index) => `part${depth}.${index}\0`);
  const tables = parts.map((id, index) =>
    table(id, ORDERED, ids.slice(index * MOST_ENTRIES, (index + 1) * MOST_ENTRIES)),
  );
  return [...contentsOf(parts, depth + 1), ...tables];
}

/** With these chapters and no others. One that was a `frame` before keeps what else that held, such as a link. */
export function withChapters(
  frames: readonly Frame[],
  chapters: readonly (ListedMarker & { readonly frame?: Frame })[],
  context: ChapterContext,
): Frame[] {
  const { version, sampleRate } = context;
  const ids = chapters.map((_, index) => `chapter${index + 1}\0`);
  const written = chapters
    .toSorted((a, b) => a.position - b.position)
    .map((chapter, index) => {
      const inner = readFrames((chapter.frame && storedChapter(chapter.frame, version)?.frames) ?? NO_BYTES, version);
      const texts = textsOf(inner.frames, context);
      const wanted = (['label', 'note'] as const).map((key) => [TEXTS[key], chapter[key]] as const);
      const changes = new Map(wanted.filter(([name, value]) => value !== (texts.get(name) ?? '')));
      const held = writeFrames({ version, frames: withTexts(inner.frames, changes, context), rest: inner.rest });
      const body = encode(chapterLayout, { ...timesOf(chapter, sampleRate), ...NO_BYTE_OFFSETS, frames: held }, true);
      return newFrame('CHAP', toLatin1(ids[index]!), body);
    });
  return [...frames.filter(({ id }) => id !== 'CHAP' && id !== 'CTOC'), ...contentsOf(ids), ...written];
}
