/** iXML: the production notes of field recorders. Elements that are not named here are kept as they are. */
import { LOUDNESS_NAMES, REPEATED_BEXT_NAMES } from '../model/copies';
import type { Fields, ForeignMarker } from '../model/document';
import { rateOfTimeReference } from '../model/timecode';
import { UTF_8 } from '../text/code-pages';
import { addChild, childOf, childrenOf, ensureChild, Xml, type XmlNode } from '../text/xml';
import { byIndex, changedFields, type AudioChange, type MetadataChunk } from './metadata-chunk';
import { followRecording } from './recording';

const EMPTY_DOCUMENT = '<?xml version="1.0" encoding="UTF-8"?>\n<BWFXML><IXML_VERSION>2.10</IXML_VERSION></BWFXML>\n';
const shouted = (name: string): string => name.replace(/[A-Z]/g, '_$&').toUpperCase();

/** By field name. A path with `|` is a 64-bit number in two halves, low and high. */
const PATHS: Readonly<Record<string, string>> = {
  project: 'PROJECT',
  scene: 'SCENE',
  take: 'TAKE',
  tape: 'TAPE',
  note: 'NOTE',
  circled: 'CIRCLED',
  takeType: 'TAKE_TYPE',
  fileUid: 'FILE_UID',
  userBits: 'UBITS',
  preRecordFrames: 'PRE_RECORD_SAMPLECOUNT',
  timecodeRate: 'SPEED/TIMECODE_RATE',
  timecodeFlag: 'SPEED/TIMECODE_FLAG',
  sampleRate: 'SPEED/FILE_SAMPLE_RATE',
  bitDepth: 'SPEED/AUDIO_BIT_DEPTH',
  timestampRate: 'SPEED/TIMESTAMP_SAMPLE_RATE',
  timeReference: 'SPEED/TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO|SPEED/TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI',
  ...Object.fromEntries(LOUDNESS_NAMES.map((name) => [name, `LOUDNESS/${shouted(name)}`])),
  ...Object.fromEntries(REPEATED_BEXT_NAMES.map((name) => [`bext.${name}`, `BEXT/BWF_${shouted(name)}`])),
  'bext.timeReference': 'BEXT/BWF_TIME_REFERENCE_LOW|BEXT/BWF_TIME_REFERENCE_HIGH',
};
const SYNC_POSITION = 'SYNC_POINT_LOW|SYNC_POINT_HIGH';

/** Each track has these three fields, numbered by its place in the file. `input` is there for every track. */
const TRACK_ELEMENTS = { input: 'CHANNEL_INDEX', track: 'NAME', function: 'FUNCTION' } as const;
const TRACK_FIELD = /^(input|track|function)(\d+)$/;

function valueAt(xml: Xml, node: XmlNode | undefined, path: string): string | undefined {
  const halves = path.split('|').map((half) => xml.textOf(childOf(node, ...half.split('/'))));
  if (halves.length === 1) return halves[0];
  const [low = '', high] = halves.map((half) => half?.trim());
  if (!/^-?\d{1,20}$/.test(low) || !/^\d{0,20}$/.test(high ?? '')) return undefined;
  // Some recorders print the low half as a signed number.
  return String((BigInt(high ?? 0) << 32n) + (low.startsWith('-') ? BigInt.asUintN(32, BigInt(low)) : BigInt(low)));
}

function setAt(xml: Xml, node: XmlNode, path: string, value: string): void {
  if ((valueAt(xml, node, path) ?? '') === value) return;
  const isWide = path.includes('|') && value !== '';
  const values = isWide ? [BigInt.asUintN(32, BigInt(value)), BigInt(value) >> 32n].map(String) : [value];
  path.split('|').forEach((half, index) => xml.set(node, half.split('/'), values[index] ?? ''));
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

function writeTracks(xml: Xml, root: XmlNode, places: ReadonlySet<number>, fields: Fields): void {
  const tracks = tracksOf(xml, root);
  const list = ensureChild(root, 'TRACK_LIST');
  const count = ensureChild(list, 'TRACK_COUNT');
  for (const place of [...places].sort((a, b) => a - b)) {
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

/** Each sync point that is a place in this file, with the frame that its stored position counts from. */
function syncPointsOf(xml: Xml, root: XmlNode | undefined): { node: XmlNode; index: number; origin: number }[] {
  const start = Number(valueAt(xml, root, PATHS.timeReference!) ?? valueAt(xml, root, PATHS['bext.timeReference']!));
  return childrenOf(childOf(root, 'SYNC_POINT_LIST'), 'SYNC_POINT').flatMap((node, index) => {
    const origin = valueAt(xml, node, 'SYNC_POINT_TYPE')?.trim() === 'ABSOLUTE' ? start : 0;
    return valueAt(xml, node, 'SYNC_POINT_FUNCTION')?.trim() === 'GROUP_OFFSET' ? [] : [{ node, index, origin }];
  });
}

function readSyncPoints(xml: Xml, root: XmlNode | undefined): ForeignMarker[] {
  return syncPointsOf(xml, root).flatMap(({ node, index, origin }) => {
    const position = Number(valueAt(xml, node, SYNC_POSITION)) - origin;
    const length = Number(valueAt(xml, node, 'SYNC_POINT_EVENT_DURATION'));
    const label = valueAt(xml, node, 'SYNC_POINT_COMMENT') || (valueAt(xml, node, 'SYNC_POINT_FUNCTION') ?? '');
    if (!Number.isSafeInteger(position) || position < 0) return [];
    return [
      {
        origin: 'ixml',
        index,
        position,
        length: Number.isSafeInteger(length) ? Math.max(0, length) : 0,
        label,
        note: '',
      },
    ];
  });
}

function writeSyncPoints(
  xml: Xml,
  root: XmlNode,
  before: readonly ForeignMarker[],
  after: readonly ForeignMarker[],
): void {
  const [old, now] = [byIndex(before), byIndex(after)];
  for (const { node, index, origin } of syncPointsOf(xml, root).filter(({ index }) => old.has(index))) {
    const marker = now.get(index);
    node.isRemoved = !marker;
    if (!marker || !Number.isSafeInteger(origin)) continue;
    setAt(xml, node, SYNC_POSITION, String(origin + marker.position));
    if (marker.length !== old.get(index)!.length) setAt(xml, node, 'SYNC_POINT_EVENT_DURATION', String(marker.length));
  }
  if (after.length === before.length) return;
  const list = childOf(root, 'SYNC_POINT_LIST')!;
  setAt(xml, list, 'SYNC_POINT_COUNT', String(childrenOf(list, 'SYNC_POINT').length));
}

function followTracks(fields: Fields, origins: AudioChange['channelOrigins']): Record<string, string> {
  if (!origins || !Object.keys(fields).some((key) => key.startsWith('ixml.input'))) return { ...fields };
  const isTrackKey = (key: string): boolean => key.startsWith('ixml.') && TRACK_FIELD.test(key.slice(5));
  const followed = Object.fromEntries(Object.entries(fields).filter(([key]) => !isTrackKey(key)));
  origins.forEach((origin, channel) => {
    followed[`ixml.input${channel + 1}`] = String(channel + 1);
    for (const name of Object.keys(TRACK_ELEMENTS)) {
      const value = origin === undefined ? undefined : fields[`ixml.${name}${origin + 1}`];
      if (value !== undefined) followed[`ixml.${name}${channel + 1}`] = value;
    }
  });
  return followed;
}

export const ixml: MetadataChunk = {
  group: 'ixml',
  ids: ['iXML'],

  read(body, { text }) {
    const xml = new Xml('iXML', body, text);
    const root = childOf(xml.top, 'BWFXML');
    const fields: Record<string, string> = {};
    for (const [name, path] of Object.entries(PATHS)) {
      const value = valueAt(xml, root, path);
      // An empty copy of a bext field counts, so that it is filled in with the original.
      if (value || (value === '' && name.startsWith('bext.'))) fields[`ixml.${name}`] = value;
    }
    for (const [place, track] of tracksOf(xml, root)) {
      for (const [name, element] of Object.entries(TRACK_ELEMENTS)) {
        const value = valueAt(xml, track, element) || (name === 'input' ? String(place) : undefined);
        if (value) fields[`ixml.${name}${place}`] = value;
      }
    }
    return { fields, foreignMarkers: readSyncPoints(xml, root) };
  },

  write(body, before, after, { text }) {
    const isBlank = body.every((byte) => byte <= 0x20);
    const xml = new Xml('iXML', isBlank ? text.encode(EMPTY_DOCUMENT, UTF_8) : body, text);
    const root = childOf(xml.top, 'BWFXML');
    if (!root) throw xml.malformed();
    const places = new Set<number>();
    for (const name of changedFields(before.fields, after.fields)) {
      const path = PATHS[name];
      const place = TRACK_FIELD.exec(name)?.[2];
      if (place) places.add(Number(place));
      else if (path) setAt(xml, root, path, after.fields[`ixml.${name}`] ?? '');
    }
    if (places.size > 0) writeTracks(xml, root, places, after.fields);
    writeSyncPoints(xml, root, before.foreignMarkers, after.foreignMarkers);
    return xml.finish();
  },

  follow(fields, change) {
    const { map, from, to } = change;
    const followed = followTracks(
      followRecording('ixml', followRecording('ixml.bext', fields, change), change),
      change.channelOrigins,
    );
    const update = (name: string, changes: boolean, value: number): void => {
      if (changes && `ixml.${name}` in fields && Number.isFinite(value)) followed[`ixml.${name}`] = String(value);
    };
    const stampRate = rateOfTimeReference('ixml.timeReference', fields, from.sampleRate);
    const stamp = map.timeReference((Number(fields['ixml.timeReference']) * from.sampleRate) / stampRate);
    const ownRateStamp = Math.round((stamp * stampRate) / to.sampleRate);
    update('timeReference', stampRate !== from.sampleRate, ownRateStamp);
    update('timestampRate', stampRate === from.sampleRate && stampRate !== to.sampleRate, to.sampleRate);
    update('sampleRate', from.sampleRate !== to.sampleRate, to.sampleRate);
    update('bitDepth', from.validBits !== to.validBits, to.validBits);
    const preRecord = Number(fields['ixml.preRecordFrames']);
    update('preRecordFrames', preRecord > 0, map.range({ start: 0, end: preRecord })?.end ?? 0);
    return followed;
  },
};
