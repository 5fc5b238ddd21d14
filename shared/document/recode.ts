/** Text that declares no code page, read again under another. */
import { sameValue } from '../base/equality';
import { byId, mergedByKey } from '../base/records';
import { textKey, type ForeignMarker, type WavDocument } from '../model/document';
import type { Sources } from '../riff/source';
import { UTF_8 } from '../text/code-pages';
import { originalOf, type ParsedWav } from './read';

const MOST_PREVIEWS = 6;

const keyOf = ({ origin, index }: ForeignMarker): string => `${origin}${index}`;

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
    const texts = new Map(old.texts.map((text, index) => [textKey(text), now.texts[index]!.text]));
    return {
      ...recoded(marker, old, now),
      texts: marker.texts.map((own) => ({ ...own, text: texts.get(textKey(own)) ?? own.text })),
    };
  });

  const places = new Map(before.foreignMarkers.map((old, place) => [keyOf(old), place]));
  const foreignMarkers = document.foreignMarkers.map((own) => {
    const place = places.get(keyOf(own)) ?? -1;
    return recoded(own, before.foreignMarkers[place], after.foreignMarkers[place]);
  });
  // Some keys hold text themselves, so a key may come or go too.
  const fields = mergedByKey(document.fields, after.fields, (key) => document.fields[key] === before.fields[key]);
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
