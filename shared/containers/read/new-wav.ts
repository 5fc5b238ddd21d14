/** Makes the WAV around decoded audio, by the same edits and the same writer as a user's. */
import { piecesToBytes } from '../../audio/pieces';
import { Failure } from '../../base/errors';
import { ByteWriter, encode, NO_BYTES, u32 } from '../../base/layout';
import { MAX_U32 } from '../../base/limits';
import { counted } from '../../base/wording';
import { writeFormat } from '../../chunks/fmt';
import { id3 } from '../../chunks/id3';
import { COVER_KEY, coverValue } from '../../chunks/id3-cover';
import { copyMarkers } from '../../document/edits/copy-markers';
import { setFields } from '../../document/edits/fields';
import { addMarkers } from '../../document/edits/markers';
import { importableMarkers } from '../../document/foreign-markers';
import { readWav } from '../../document/read';
import { planSave } from '../../document/save/plan';
import type { Fields, ListedMarker, WavDocument } from '../../model/document';
import { nameOfKey } from '../../model/field';
import { chunkHeader, findChunk, FORM_HEADER_BYTES, formHeader, HEADER_BYTES } from '../../riff/chunk';
import { ds64Layout } from '../../riff/ds64';
import { memorySources } from '../../riff/source';
import { planChunk, writeEntry } from '../../riff/write';
import type { Format } from '../../samples/format';
import { joinBytes } from '../../text/bytes';
import { LOOP, loopsIn } from './comments';
import type { Found, FoundLoop, WavChunk, WavShell } from './reader';

export interface Sound {
  readonly format: Format;
  /** In bytes. */
  readonly size: number;
}

/** A chapter that only runs on to the next, or to the end, is a point. Chapters count whole milliseconds. */
export function chaptersAsMarkers(chapters: readonly ListedMarker[], { format, size }: Sound): ListedMarker[] {
  const inOrder = chapters.toSorted((a, b) => a.position - b.position);
  return inOrder.map(({ position, length, label, note }, index) => {
    const next = inOrder[index + 1]?.position;
    const overrun = position + length - (next ?? size / format.blockBytes);
    const isOpen = (next === undefined ? -overrun : Math.abs(overrun)) <= format.sampleRate / 500;
    return { position, length: isOpen ? 0 : length, label, note };
  });
}

/** A WAV of these chunks and two blocks of silence, which is small enough to edit in memory. */
function smallWav(chunks: readonly WavChunk[], { format, size }: Sound): Uint8Array {
  const count = encode(u32, Math.min(MAX_U32, Math.floor(size / format.blockBytes) * format.blockFrames), false);
  const fact = findChunk(chunks, 'fact') ?? { id: 'fact', body: count };
  const all = [
    findChunk(chunks, 'fmt ') ?? { id: 'fmt ', body: writeFormat(format) },
    ...(format.encoding === 'pcm' ? [] : [fact]),
    { id: 'data', body: new Uint8Array(2 * format.blockBytes) },
    ...chunks.filter(({ id }) => id !== 'fmt ' && id !== 'fact'),
  ];
  const content = new ByteWriter(false);
  for (const { id, body } of all) writeEntry(content, id, body);
  return piecesToBytes(memorySources(), planChunk('RIFF/WAVE', content.finish(), false).pieces);
}

/** The same WAV around the real audio. */
function shellOf(wav: Uint8Array, { format, size }: Sound): WavShell {
  const { offset, end } = readWav(memorySources(wav), 0).audio.chunk!;
  const chunks = wav.subarray(FORM_HEADER_BYTES, offset);
  const after = joinBytes([new Uint8Array(size % 2), wav.subarray(end)]);
  const formSize = FORM_HEADER_BYTES + chunks.length + size + after.length;
  const isWide = formSize > MAX_U32;
  const before = new ByteWriter(false);
  formHeader.write(before, {
    container: isWide ? 'RF64' : 'RIFF',
    size: Math.min(formSize, MAX_U32),
    formType: 'WAVE',
  });
  if (isWide) {
    const sizes = {
      formSize: BigInt(formSize + HEADER_BYTES + ds64Layout.size),
      dataSize: BigInt(size),
      frameCount: BigInt(Math.floor(size / format.blockBytes) * format.blockFrames),
    };
    writeEntry(before, 'ds64', encode(ds64Layout, { ...sizes, table: [], rest: NO_BYTES }, false));
  }
  before.append(chunks);
  chunkHeader.write(before, { id: 'data', size: isWide ? MAX_U32 : size });
  return { before: before.finish(), after };
}

/** The file's fields, with an ID3 tag's also as the INFO tags that most programs look for in a WAV. */
function fieldsToSet({ fields }: WavDocument, found: Found): Fields {
  const fromId3 = Object.entries(id3.alike!).flatMap(([name, key]) => {
    const value = fields[`id3.${name}`];
    return value ? [[key, value] as const] : [];
  });
  return { ...found.fields, ...Object.fromEntries(fromId3.reverse()) };
}

/** Games put Ogg's loop comments into an MP3 as named ID3 frames. They are taken out, or they would outlive an edit. */
function takeId3Loops(document: WavDocument, { format, size }: Sound): [WavDocument, FoundLoop[]] {
  const nameOf = (key: string): string => key.replace('id3.TXXX:', '').toUpperCase();
  const keys = Object.keys(document.fields).filter((key) => LOOP.test(nameOf(key)));
  const values = new Map(keys.map((key) => [nameOf(key), document.fields[key]!]));
  const loops = loopsIn(values, format.sampleRate, size / format.blockBytes);
  return [loops.length > 0 ? setFields(document, Object.fromEntries(keys.map((key) => [key, '']))) : document, loops];
}

/** What the carried chunks already hold stands. */
function withFound(document: WavDocument, found: Found, sound: Sound, leftOut: string[]): WavDocument {
  const edit = (name: string, change: () => WavDocument): void => {
    try {
      document = change();
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      leftOut.push(name);
    }
  };
  if (document.markers.length === 0) {
    const own = found.markers ?? [];
    const markers = own.length > 0 ? own : chaptersAsMarkers(importableMarkers(document), sound);
    const near = markers.filter(({ position, length }) => position + length <= MAX_U32);
    if (near.length < markers.length) leftOut.push(`${counted(markers.length - near.length, 'marker')} too far in`);
    document = addMarkers(document, near);
  }
  let foundLoops = document.loops.length === 0 ? found.loops : [];
  if (!foundLoops) [document, foundLoops] = takeId3Loops(document, sound);
  for (const loop of foundLoops) {
    const { loops, nextId: id } = document;
    if (loop.end > MAX_U32) leftOut.push('a loop too far in');
    else document = { ...document, loops: [...loops, { ...loop, id, fraction: 0, playCount: 0 }], nextId: id + 1 };
  }
  const carried = document.fields;
  for (const [key, value] of Object.entries(fieldsToSet(document, found))) {
    if (value && !carried[key]) edit(tagName(key), () => setFields(document, { [key]: value }));
  }
  const { cover } = found;
  if (cover && !carried[COVER_KEY]) edit('cover', () => setFields(document, { [COVER_KEY]: coverValue(cover) }));
  return document;
}

/** ID3 chapters that became the markers follow them from now on. */
function withChaptersAsCopies(document: WavDocument): WavDocument {
  const copies = document.foreignMarkers.filter(({ origin, copyOf }) => origin === id3.group && copyOf !== undefined);
  return copies.length > 0 && copies.length === document.markers.length ? copyMarkers(document, [id3.group]) : document;
}

function tagName(key: string): string {
  return `tag ${nameOfKey(key).replace('TXXX:', '')}`;
}

export function newWav(found: Found, sound: Sound, codePage?: number): WavShell & { leftOut: string[] } {
  const leftOut = [...(found.leftOut ?? [])];
  if (found.shell) return { ...found.shell, leftOut };
  const edited = (wav: Uint8Array, edit: (document: WavDocument) => WavDocument): Uint8Array => {
    const sources = memorySources(wav);
    const parsed = readWav(sources, 0, codePage);
    return piecesToBytes(sources, planSave(sources, edit(parsed.document), parsed).pieces);
  };
  const filled = edited(smallWav(found.chunks ?? [], sound), (document) => withFound(document, found, sound, leftOut));
  return { ...shellOf(edited(filled, withChaptersAsCopies), sound), leftOut };
}

/** What a FLAC was given after it was made, which the WAV that it carries knows nothing of. */
export function missingFrom({ fields, markers, foreignMarkers, loops }: WavDocument, found: Found): string[] {
  const known = Object.values(fields);
  const isMissing = ([key, value]: [string, string]): boolean => key !== 'info.ISFT' && !known.includes(value);
  const labels = new Set([...markers, ...foreignMarkers].map(({ label }) => label));
  return [
    ...Object.entries(found.fields ?? {})
      .filter(isMissing)
      .map(([key]) => tagName(key)),
    ...(found.markers?.some(({ label }) => !labels.has(label)) ? ['chapters'] : []),
    ...(found.loops?.length && loops.length === 0 ? ['loop'] : []),
    ...(found.cover && !fields[COVER_KEY] ? ['cover'] : []),
  ];
}
