/** Edits that take another look at the source: what it now reads as is merged into the user's document. */
import { kindOfChunk } from '../chunks/metadata-chunks';
import { sameValue } from '../equality';
import { Failure } from '../errors';
import type { Chunk } from '../riff/chunk';
import type { Sources } from '../riff/source';
import { UTF_8 } from '../text/code-pages';
import { whyChunkStays } from './chunk-names';
import {
  inMarkerOrder,
  type Fields,
  type ForeignMarker,
  type LabeledText,
  type Marker,
  type WavDocument,
} from './model';
import { originalOf, type ParsedWav } from './read';

const MOST_PREVIEWS = 6;

const byId = (markers: readonly Marker[]): Map<number, Marker> => new Map(markers.map((marker) => [marker.id, marker]));
const keyOf = ({ origin, index }: ForeignMarker): string => `${origin}${index}`;

function definedFields(entries: readonly (readonly [string, string | undefined])[]): Fields {
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== undefined));
}

/** The document with its unedited text decoded under another fallback. Saving it writes the same bytes as before. */
export function withFallbackCodePage(
  sources: Sources,
  document: WavDocument,
  fallbackCodePage: number,
  known?: ParsedWav,
): WavDocument {
  const before = originalOf(sources, document, known).document;
  const after = originalOf(sources, { ...document, fallbackCodePage }, known).document;
  const recoded = <T extends { label: string; note: string }>(own: T, old: T | undefined, now: T | undefined): T => {
    const pick = (key: 'label' | 'note'): string => (now && own[key] === old?.[key] ? now[key] : own[key]);
    return { ...own, label: pick('label'), note: pick('note') };
  };

  const [oldMarkers, newMarkers] = [byId(before.markers), byId(after.markers)];
  const markers = document.markers.map((marker) => {
    const [old, now] = [oldMarkers.get(marker.id), newMarkers.get(marker.id)];
    if (!old || !now || sameValue(old, now)) return marker;
    const nameOf = ({ codePage, text }: LabeledText): string => `${codePage} ${text}`;
    const texts = new Map(old.texts.map((text, index) => [nameOf(text), now.texts[index]!.text]));
    return {
      ...recoded(marker, old, now),
      texts: marker.texts.map((own) => ({ ...own, text: texts.get(nameOf(own)) ?? own.text })),
    };
  });

  const places = new Map(before.foreignMarkers.map((old, place) => [keyOf(old), place]));
  const foreignMarkers = document.foreignMarkers.map((own) => {
    const place = places.get(keyOf(own)) ?? -1;
    return recoded(own, before.foreignMarkers[place], after.foreignMarkers[place]);
  });
  // Some keys hold text themselves, so a key may come or go too.
  const keys = [...new Set([...Object.keys(document.fields), ...Object.keys(after.fields)])];
  const fields = definedFields(
    keys.map((key) => [key, (document.fields[key] === before.fields[key] ? after : document).fields[key]]),
  );
  return { ...document, fallbackCodePage, markers, foreignMarkers, fields };
}

/** A few of the file's texts that are neither Unicode nor declared, as they read under a code page. */
export function legacyTexts(sources: Sources, document: WavDocument, codePage: number, known?: ParsedWav): string[] {
  const textsUnder = (fallbackCodePage: number): string[] => {
    const { markers, foreignMarkers, fields } = originalOf(sources, { ...document, fallbackCodePage }, known).document;
    const captions = markers.flatMap(({ texts }) => texts.map(({ text }) => text));
    return [...markers, ...foreignMarkers]
      .flatMap(({ label, note }) => [label, note])
      .concat(captions, Object.values(fields));
  };
  // Exactly those texts fail as UTF-8, so they are the ones that read otherwise under it.
  const asUnicode = textsUnder(UTF_8);
  const legacy = new Set(textsUnder(codePage).filter((text, index) => text !== asUnicode[index]));
  return [...legacy].slice(0, MOST_PREVIEWS).map((text) => text.slice(0, 200));
}

/** The document without the chunk that starts at `offset`, and without what it held. A second of its kind takes over. */
export function withoutChunk(sources: Sources, document: WavDocument, offset: number, known?: ParsedWav): WavDocument {
  const chunk = document.chunks.find((candidate) => candidate.offset === offset);
  if (!chunk) throw new Failure('invalid', `No chunk starts at byte ${offset}.`);
  const reason = whyChunkStays(chunk, document);
  if (reason) throw new Failure('invalid', reason);
  const chunks = document.chunks.filter((other) => other !== chunk);
  const before = originalOf(sources, document, known).document;
  const after = originalOf(sources, { ...document, chunks }, known).document;
  const merged = <Key extends keyof WavDocument>(key: Key): WavDocument[Key] =>
    (sameValue(before[key], after[key]) ? document : after)[key];

  const markers = markersWithout(document, before, after);
  const ids = new Set(markers.map(({ id }) => id));
  const group = kindOfChunk(chunk.id)?.group;
  const ofGroup = ({ origin }: ForeignMarker): boolean => origin === group;
  const keepsForeign = sameValue(before.foreignMarkers.filter(ofGroup), after.foreignMarkers.filter(ofGroup));
  const isLastOfKind = !chunks.some(({ id }) => kindOfChunk(id)?.group === group);
  return {
    ...document,
    chunks,
    markers,
    playlist:
      markers.length < document.markers.length
        ? merged('playlist').filter(({ marker }) => ids.has(marker))
        : merged('playlist'),
    loops: group === 'smpl' && isLastOfKind ? [] : merged('loops'),
    fields: fieldsWithout(isLastOfKind ? chunk : undefined, document, before, after),
    foreignMarkers: keepsForeign
      ? document.foreignMarkers
      : document.foreignMarkers.filter((marker) => !ofGroup(marker)).concat(after.foreignMarkers.filter(ofGroup)),
    problems: after.problems,
    declaredCodePage: after.declaredCodePage,
    nextId: Math.max(document.nextId, after.nextId),
  };
}

function fieldsWithout(
  lastOfKind: Chunk | undefined,
  document: WavDocument,
  before: WavDocument,
  after: WavDocument,
): Fields {
  const group = lastOfKind && kindOfChunk(lastOfKind.id)?.group;
  const keys = [...new Set([...Object.keys(document.fields), ...Object.keys(after.fields)])];
  return definedFields(
    keys
      .filter((key) => !group || !key.startsWith(`${group}.`))
      .map((key) => [key, (before.fields[key] === after.fields[key] ? document : after).fields[key]]),
  );
}

function markersWithout(document: WavDocument, before: WavDocument, after: WavDocument): readonly Marker[] {
  if (sameValue(before.markers, after.markers)) return document.markers;
  const [oldMarkers, newMarkers, own] = [byId(before.markers), byId(after.markers), byId(document.markers)];
  const kept = document.markers.flatMap((marker): Marker[] => {
    const [old, now] = [oldMarkers.get(marker.id), newMarkers.get(marker.id)];
    if (!old || !now) return old ? [] : [marker];
    const differences = Object.entries(now).filter(([key, value]) => !sameValue(value, old[key as keyof Marker]));
    return [{ ...marker, ...Object.fromEntries(differences) }];
  });
  return kept.concat(after.markers.filter(({ id }) => !oldMarkers.has(id) && !own.has(id))).sort(inMarkerOrder);
}
