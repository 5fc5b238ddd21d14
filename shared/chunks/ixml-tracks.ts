/** The track list of iXML. */
import { Failure } from '../base/errors';
import { counted } from '../base/wording';
import type { Fields } from '../model/document';
import type { Field } from '../model/field';
import type { TextCodec } from '../text/text-codec';
import { addChild, childOf, childrenOf, ensureChild, Xml, type XmlNode } from '../text/xml';
import type { AudioChange } from './audio-change';
import { setAt, valueAt } from './ixml-values';
import type { FieldEdit } from './metadata-chunk';

/** Each track has these three fields, numbered by its place in the file. `input` is there for every track. */
const TRACK_ELEMENTS = { input: 'CHANNEL_INDEX', track: 'NAME', function: 'FUNCTION' } as const;
/** `origin` lasts only until a save: it is the place that a track had as read, or 0 for a mix. */
const TRACK_FIELD = /^(input|track|function|origin)(\d+)$/;

/** The channel, from 1, that an `ixml.trackN` key names. */
export function trackOfKey(key: string): number | undefined {
  const digits = /^ixml\.track([1-9]\d{0,4})$/.exec(key)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function trackNamed(name: string): Field | undefined {
  const key = `ixml.${name}`;
  const track = trackOfKey(key);
  return track === undefined ? undefined : { key, label: `Track ${track}`, kind: 'text', isXml: true };
}

/** A track that is named for the first time gets its place in the list. */
export function settleTracks({ after, named, format: { channels } }: FieldEdit): void {
  for (const key of named) {
    const track = trackOfKey(key);
    if (track === undefined || !after[key] || after[`ixml.input${track}`] !== undefined) continue;
    if (track > channels) {
      throw new Failure('invalid', `There is no track ${track}: the file has ${counted(channels, 'channel')}.`);
    }
    after[`ixml.input${track}`] = String(track);
  }
}

function tracksOf(xml: Xml, root: XmlNode | undefined): Map<number, XmlNode> {
  const tracks = new Map<number, XmlNode>();
  childrenOf(childOf(root, 'TRACK_LIST'), 'TRACK').forEach((track, index) => {
    const stated = Number(valueAt(xml, track, 'INTERLEAVE_INDEX'));
    const place = Number.isInteger(stated) && stated > 0 && stated <= 0xffff ? stated : index + 1;
    if (!tracks.has(place)) tracks.set(place, track);
  });
  return tracks;
}

export function readTracks(xml: Xml, root: XmlNode | undefined): Fields {
  const fields: Record<string, string> = {};
  for (const [place, track] of tracksOf(xml, root)) {
    const name = valueAt(xml, track, TRACK_ELEMENTS.track);
    const role = valueAt(xml, track, TRACK_ELEMENTS.function);
    fields[`ixml.input${place}`] = valueAt(xml, track, TRACK_ELEMENTS.input) || String(place);
    if (name) fields[`ixml.track${place}`] = name;
    if (role) fields[`ixml.function${place}`] = role;
  }
  return fields;
}

/** Moves each track whole, so that a maker's own elements stay with it. */
export function withTracksMoved(body: Uint8Array, fields: Fields, text: TextCodec): Uint8Array {
  if (!fields['ixml.origin1']) return body;
  const listIn = (xml: Xml): XmlNode | undefined => childOf(xml.top, 'BWFXML', 'TRACK_LIST');
  const xml = new Xml('iXML', body, text);
  const list = listIn(xml);
  if (!list) return body;
  const [tracks, slots] = [tracksOf(xml, childOf(xml.top, 'BWFXML')), childrenOf(list, 'TRACK')];
  for (let place = 1; fields[`ixml.origin${place}`]; place++)
    (slots.shift() ?? addChild(list, 'TRACK')).newMarkup = xml.contentOf(
      tracks.get(Number(fields[`ixml.origin${place}`])),
    );
  for (const spare of slots) spare.isRemoved = true;

  const moved = new Xml('iXML', xml.finish(), text);
  childrenOf(listIn(moved), 'TRACK').forEach((track, index) =>
    setAt(moved, track, 'INTERLEAVE_INDEX', String(index + 1)),
  );
  return moved.finish();
}

export function writeTracks(xml: Xml, root: XmlNode, changed: readonly string[], fields: Fields): void {
  const places = new Set(changed.flatMap((name) => TRACK_FIELD.exec(name)?.[2] ?? []).map(Number));
  if (places.size === 0) return;
  const tracks = tracksOf(xml, root);
  const list = ensureChild(root, 'TRACK_LIST');
  const count = ensureChild(list, 'TRACK_COUNT');
  for (const place of [...places].sort((a, b) => a - b)) {
    if (!tracks.has(place) && fields[`ixml.input${place}`] === undefined) continue;
    const track = tracks.get(place) ?? addChild(list, 'TRACK');
    track.isRemoved = fields[`ixml.input${place}`] === undefined;
    for (const [name, element] of Object.entries(TRACK_ELEMENTS)) {
      setAt(xml, track, element, fields[`ixml.${name}${place}`] ?? '');
      if (name === 'input' && !track.place) setAt(xml, track, 'INTERLEAVE_INDEX', String(place));
    }
  }
  const total = childrenOf(list, 'TRACK').length;
  if (Number(xml.textOf(count)) !== total) count.newText = String(total);
}

export function followTracks(fields: Fields, origins: AudioChange['channelOrigins']): Record<string, string> {
  if (!origins || !Object.keys(fields).some((key) => key.startsWith('ixml.input'))) return { ...fields };
  const isTrackKey = (key: string): boolean => key.startsWith('ixml.') && TRACK_FIELD.test(key.slice(5));
  const followed = Object.fromEntries(Object.entries(fields).filter(([key]) => !isTrackKey(key)));
  origins.forEach((origin, channel) => {
    followed[`ixml.input${channel + 1}`] = String(channel + 1);
    followed[`ixml.origin${channel + 1}`] =
      origin === undefined ? '0' : (fields[`ixml.origin${origin + 1}`] ?? String(origin + 1));
    for (const name of Object.keys(TRACK_ELEMENTS)) {
      const value = origin === undefined ? undefined : fields[`ixml.${name}${origin + 1}`];
      if (value !== undefined) followed[`ixml.${name}${channel + 1}`] = value;
    }
  });
  return followed;
}
