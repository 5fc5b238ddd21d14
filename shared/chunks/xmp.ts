/** Adobe's XMP. It is kept as it is, except that its markers and its copies of other fields follow their originals. */
import type { ForeignMarker } from '../model/document';
import { addChild, childOf, childrenOf, Xml, type XmlNode } from '../text/xml';
import { byIndex, changedFields, type MetadataChunk } from './metadata-chunk';
import { COPIES_OF_BEXT, followRecording, REPEATED_BEXT_NAMES } from './recording';

const PROPERTIES: Readonly<Record<string, string>> = {
  title: 'dc:title',
  rights: 'dc:rights',
  artist: 'xmpDM:artist',
  album: 'xmpDM:album',
  genre: 'xmpDM:genre',
  comment: 'xmpDM:logComment',
  sampleRate: 'xmpDM:audioSampleRate',
  ...Object.fromEntries(REPEATED_BEXT_NAMES.map((name) => [`bext.${name}`, `bext:${name}`])),
};
const START = 'xmpDM:startTime';
const DURATION = 'xmpDM:duration';
const FRAME_RATE = 'xmpDM:frameRate';
const TEXTS = { label: 'xmpDM:name', note: 'xmpDM:comment' } as const;

interface StoredMarker {
  readonly item: XmlNode;
  readonly list: XmlNode;
  readonly track: XmlNode;
}

/** RDF may wrap the properties of a structure in a description. */
function structureOf(item: XmlNode): XmlNode {
  return childOf(item, 'rdf:Description') ?? item;
}

function propertyOf(xml: Xml, name: string): XmlNode | undefined {
  const rdf = [xml.top, ...xml.top.children].map((node) => childOf(node, 'rdf:RDF')).find(Boolean);
  const property = childrenOf(rdf, 'rdf:Description')
    .map((description) => childOf(description, name))
    .find(Boolean);
  // Of a text in several languages, the first is the default.
  const translations = childOf(property, 'rdf:Alt');
  return translations ? childOf(translations, 'rdf:li') : property;
}

function tracksOf(xml: Xml): XmlNode[] {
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

export const xmp: MetadataChunk = {
  role: 'metadata',
  name: 'XMP',
  group: 'xmp',
  ids: ['_PMX'],
  dependsOn: ['start', 'rate', 'length', 'samples'],
  isXml: true,
  copies: COPIES_OF_BEXT,
  alike: {
    title: 'info.INAM',
    artist: 'info.IART',
    album: 'info.IPRD',
    genre: 'info.IGNR',
    rights: 'info.ICOP',
    comment: 'info.ICMT',
  },
  // Its ticks need not be frames.
  markers: { name: 'the XMP markers', slack: () => 1, mirrors: ['position', 'length', 'label', 'note'] },

  read(body, { text, format: { sampleRate } }) {
    const xml = new Xml('XMP', body, text);
    const values = Object.entries(PROPERTIES).map(([name, property]) => [name, propertyOf(xml, property)] as const);
    const fields: Record<string, string> = {};
    for (const [name, node] of [...values, ['frameRate', childOf(tracksOf(xml)[0], FRAME_RATE)] as const]) {
      const value = xml.textOf(node);
      if (value !== undefined) fields[`xmp.${name}`] = value;
    }
    const foreignMarkers = markersOf(xml).map((stored, index) => ({
      origin: 'xmp',
      index,
      position: framesAt(xml, stored, START, sampleRate),
      length: framesAt(xml, stored, DURATION, sampleRate),
      label: xml.textOf(childOf(structureOf(stored.item), TEXTS.label)) ?? '',
      note: xml.textOf(childOf(structureOf(stored.item), TEXTS.note)) ?? '',
    }));
    return { fields, foreignMarkers };
  },

  write(body, before, after, { text, format: { sampleRate } }) {
    const xml = new Xml('XMP', body, text);
    for (const name of changedFields(before.fields, after.fields)) {
      const nodes =
        name === 'frameRate'
          ? tracksOf(xml)
              .map((track) => childOf(track, FRAME_RATE))
              .filter((node) => xml.textOf(node) === before.fields['xmp.frameRate'])
          : [propertyOf(xml, PROPERTIES[name] ?? '')];
      for (const node of nodes) if (node) node.newText = after.fields[`xmp.${name}`] ?? '';
    }

    const stored = markersOf(xml);
    const now = byIndex(after.foreignMarkers);
    const isCue = ({ track }: StoredMarker): boolean => xml.textOf(childOf(track, 'xmpDM:trackType')) === 'Cue';
    const home = stored.find(isCue) ?? stored[0];
    stored.forEach(({ item }, index) => (item.isRemoved = !now.has(index)));
    for (const marker of after.foreignMarkers) {
      const place =
        stored[marker.index] ?? (home && { ...home, item: addChild(home.list, 'rdf:li', 'rdf:parseType="Resource"') });
      if (place) writeMarker(xml, place, marker, sampleRate);
    }
    return xml.finish();
  },

  follow(fields, change) {
    const followed = { ...followRecording('xmp.bext', fields, change) };
    for (const [key, prefix] of [
      ['xmp.frameRate', 'f'],
      ['xmp.sampleRate', ''],
    ] as const) {
      if (fields[key] === `${prefix}${change.from.sampleRate}`) followed[key] = `${prefix}${change.to.sampleRate}`;
    }
    return followed;
  },
};
