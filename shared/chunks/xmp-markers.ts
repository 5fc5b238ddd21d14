/** The markers of an XMP packet, which lie in tracks that each count ticks of their own. */
import type { ForeignMarker } from '../model/document';
import { addChild, childOf, childrenOf, ensureChild, type Xml, type XmlNode } from '../text/xml';
import { byIndex } from './metadata-chunk';
import { addProperty, propertyOf, STRUCTURE, structureOf } from './xmp-properties';

const START = 'xmpDM:startTime';
const DURATION = 'xmpDM:duration';
export const FRAME_RATE = 'xmpDM:frameRate';
const TEXTS = { label: 'xmpDM:name', note: 'xmpDM:comment' } as const;

interface StoredMarker {
  readonly item: XmlNode;
  readonly list: XmlNode;
  readonly track: XmlNode;
}

export function tracksOf(xml: Xml): XmlNode[] {
  return childrenOf(childOf(propertyOf(xml, 'xmpDM:Tracks'), 'rdf:Bag'), 'rdf:li').map(structureOf);
}

function markersOf(xml: Xml): StoredMarker[] {
  return tracksOf(xml).flatMap((track) => {
    const list = childOf(track, 'xmpDM:markers', 'rdf:Seq');
    return list ? childrenOf(list, 'rdf:li').map((item) => ({ item, list, track })) : [];
  });
}

/** Ticks per second, from `f48000` or `f30000s1001`. */
function rateOf(text: string | undefined): number | undefined {
  const [, ticks, seconds = 1] = /f(\d+)(?:s(\d+))?\s*$/.exec(text ?? '') ?? [];
  const rate = Number(ticks) / Number(seconds);
  return rate > 0 && rate < Infinity ? rate : undefined;
}

function framesAt(xml: Xml, { item, track }: StoredMarker, name: string, sampleRate: number): number {
  const time = xml.textOf(childOf(structureOf(item), name)) || '0';
  const rate = rateOf(time) ?? rateOf(xml.textOf(childOf(track, FRAME_RATE))) ?? 1;
  const frames = Math.round((parseFloat(time) * sampleRate) / rate);
  return Number.isSafeInteger(frames) ? Math.max(0, frames) : 0;
}

function writeMarker(xml: Xml, stored: StoredMarker, marker: ForeignMarker, sampleRate: number): void {
  const structure = structureOf(stored.item);
  const rate = rateOf(xml.textOf(childOf(stored.track, FRAME_RATE)));
  for (const [name, frames] of [
    [START, marker.position],
    [DURATION, marker.length],
  ] as const) {
    const isNewStart = name === START && !stored.item.place;
    if (!isNewStart && framesAt(xml, stored, name, sampleRate) === frames) continue;
    // Ticks coarser than frames would move the marker, so such a time carries a rate of its own.
    const isFine = rate !== undefined && rate >= sampleRate;
    xml.set(structure, [name], isFine ? String(Math.round((frames * rate) / sampleRate)) : `${frames}f${sampleRate}`);
  }
  for (const key of ['label', 'note'] as const) {
    xml.set(structure, [TEXTS[key]], marker[key].replace(/(?![\t\n\r])\p{Cc}/gu, ' '));
  }
}

const isCueTrack = (xml: Xml, track: XmlNode): boolean => xml.textOf(childOf(track, 'xmpDM:trackType')) === 'Cue';

/** The list of the cue track, made as Audition makes it if there is none. */
function cueList(xml: Xml, sampleRate: number): Omit<StoredMarker, 'item'> {
  let track = tracksOf(xml).find((one) => isCueTrack(xml, one));
  if (!track) {
    const tracks = propertyOf(xml, 'xmpDM:Tracks') ?? addProperty(xml, 'xmpDM:Tracks', ['xmpDM']);
    track = addChild(ensureChild(tracks, 'rdf:Bag'), 'rdf:li', STRUCTURE);
    xml.set(track, ['xmpDM:trackName'], 'CuePoint Markers');
    xml.set(track, ['xmpDM:trackType'], 'Cue');
    xml.set(track, [FRAME_RATE], `f${sampleRate}`);
  }
  return { track, list: ensureChild(track, 'xmpDM:markers', 'rdf:Seq') };
}

/** Adobe's programs leave out an empty list. One that is there is a copy whose markers were all removed. */
export function hasEmptyCueList(xml: Xml): boolean {
  const isEmpty = (track: XmlNode): boolean => childOf(track, 'xmpDM:markers', 'rdf:Seq')?.children.length === 0;
  return tracksOf(xml).some((track) => isCueTrack(xml, track) && isEmpty(track));
}

export function readXmpMarkers(xml: Xml, sampleRate: number): ForeignMarker[] {
  return markersOf(xml).map((stored, index) => ({
    origin: 'xmp',
    index,
    position: framesAt(xml, stored, START, sampleRate),
    length: framesAt(xml, stored, DURATION, sampleRate),
    label: xml.textOf(childOf(structureOf(stored.item), TEXTS.label)) ?? '',
    note: xml.textOf(childOf(structureOf(stored.item), TEXTS.note)) ?? '',
  }));
}

/** New markers join those that there are, unless this is a copy of all the markers, which belongs in the cue track. */
export function writeXmpMarkers(
  xml: Xml,
  markers: readonly ForeignMarker[],
  isCopy: boolean,
  sampleRate: number,
): void {
  const stored = markersOf(xml);
  const now = byIndex(markers);
  const home = isCopy ? cueList(xml, sampleRate) : (stored.find(({ track }) => isCueTrack(xml, track)) ?? stored[0]);
  stored.forEach(({ item }, index) => (item.isRemoved = !now.has(index)));
  for (const marker of markers) {
    const place = stored[marker.index] ?? (home && { ...home, item: addChild(home.list, 'rdf:li', STRUCTURE) });
    if (place) writeMarker(xml, place, marker, sampleRate);
  }
}
