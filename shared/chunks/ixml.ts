/** iXML: the production notes of field recorders. Elements that are not named here are kept as they are. */
import { ASPECTS, type ForeignMarker } from '../model/document';
import { fieldsOfGroup } from '../model/field';
import { UTF_8 } from '../text/code-pages';
import { childOf, childrenOf, isBlank, Xml, type XmlNode } from '../text/xml';
import { fieldGroup, LINES, RARE, TEXT } from './form';
import { followIxml } from './ixml-follow';
import { readTracks, settleTracks, trackNamed, withTracksMoved, writeTracks } from './ixml-tracks';
import { setAt, valueAt } from './ixml-values';
import { libraryForm, readLibrary, writeLibrary } from './library';
import { byIndex, changedFields, type MetadataChunk } from './metadata-chunk';
import { COPIES_OF_BEXT, LOUDNESS_NAMES, REPEATED_BEXT_NAMES } from './recording';

const EMPTY_DOCUMENT = '<?xml version="1.0" encoding="UTF-8"?>\n<BWFXML><IXML_VERSION>2.10</IXML_VERSION></BWFXML>\n';
const shouted = (name: string): string => name.replace(/[A-Z]/g, '_$&').toUpperCase();

/** By field name. */
const PATHS: Readonly<Record<string, string>> = {
  project: 'PROJECT',
  scene: 'SCENE',
  take: 'TAKE',
  tape: 'TAPE',
  note: 'NOTE',
  circled: 'CIRCLED',
  takeType: 'TAKE_TYPE',
  fileUid: 'FILE_UID',
  familyUid: 'FILE_SET/FAMILY_UID',
  familyName: 'FILE_SET/FAMILY_NAME',
  totalFiles: 'FILE_SET/TOTAL_FILES',
  fileSetIndex: 'FILE_SET/FILE_SET_INDEX',
  fileSetStart: 'FILE_SET/FILE_SET_START_TIME_LO|FILE_SET/FILE_SET_START_TIME_HI',
  originalFilename: 'HISTORY/ORIGINAL_FILENAME',
  currentFilename: 'HISTORY/CURRENT_FILENAME',
  parentFilename: 'HISTORY/PARENT_FILENAME',
  parentUid: 'HISTORY/PARENT_UID',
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
const FIELDS = Object.entries(PATHS).map(([name, path]) => ({
  key: `ixml.${name}`,
  path,
  section: /^\w+/.exec(path)![0],
}));
const SYNC_POSITION = 'SYNC_POINT_LOW|SYNC_POINT_HIGH';

/** Each sync point that is a place in this file, with the frame that its stored position counts from. */
function syncPointsOf(xml: Xml, root: XmlNode | undefined): { node: XmlNode; index: number; origin: number }[] {
  const points = childrenOf(childOf(root, 'SYNC_POINT_LIST'), 'SYNC_POINT');
  if (points.length === 0) return [];
  const start = Number(valueAt(xml, root, PATHS.timeReference!) ?? valueAt(xml, root, PATHS['bext.timeReference']!));
  return points.flatMap((node, index) => {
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

const RATE_NAMES = {
  '24000/1001': '23.976',
  '24/1': '24',
  '25/1': '25',
  '30000/1001': '29.97',
  '30/1': '30',
  '50/1': '50',
  '60000/1001': '59.94',
  '60/1': '60',
};

const form = fieldGroup(
  {
    group: 'ixml',
    title: 'Production',
    chunkId: 'iXML',
    rank: 30,
    each: { isXml: true },
    fieldNamed: trackNamed,
    perChannel: 'track',
  },
  {
    project: ['Project'],
    scene: ['Scene'],
    take: ['Take'],
    tape: ['Tape'],
    circled: ['Circled take', { kind: 'choice', choices: { FALSE: 'No', TRUE: 'Yes' } }],
    timecodeRate: ['Timecode rate', { kind: 'choice', choices: RATE_NAMES }],
    note: ['Note', LINES],
    timecodeFlag: ['Drop frame', { kind: 'choice', choices: { NDF: 'No', DF: 'Yes' } }, RARE],
    takeType: ['Take type', TEXT, RARE],
    userBits: ['User bits', TEXT, RARE],
    fileUid: ['File UID', TEXT, RARE],
    timeReference: ['Timestamp', { kind: 'timeReference' }, RARE],
  },
);

export const ixml: MetadataChunk = {
  role: 'metadata',
  name: 'Production',
  group: 'ixml',
  ids: ['iXML'],
  dependsOn: ASPECTS,
  isXml: true,
  place: 'before-audio',
  forms: [form, libraryForm],
  copies: {
    ...COPIES_OF_BEXT,
    ...Object.fromEntries(['timeReference', ...LOUDNESS_NAMES].map((name) => [name, `bext.${name}`])),
  },
  states: { sampleRate: 'sampleRate', bitDepth: 'validBits' },
  trackName: (fields, channel) => fields[`ixml.track${channel + 1}`],
  markers: { name: 'the iXML sync points' },

  read(body, { text }) {
    const xml = new Xml('iXML', body, text);
    const root = childOf(xml.top, 'BWFXML');
    const fields: Record<string, string> = {};
    const present = new Set(root?.children.map(({ name }) => name));
    for (const { key, path, section } of FIELDS) {
      if (!present.has(section)) continue;
      const value = valueAt(xml, root, path);
      // An empty copy of a bext field counts, so that it is filled in with the original.
      if (value || (value === '' && key.startsWith('ixml.bext.'))) fields[key] = value;
    }
    return {
      fields: Object.assign(fields, readTracks(xml, root), readLibrary(xml, root)),
      foreignMarkers: readSyncPoints(xml, root),
      unread: !root && !isBlank(body),
    };
  },

  write(body, before, after, { text }) {
    const start = isBlank(body) ? text.encode(EMPTY_DOCUMENT, UTF_8) : withTracksMoved(body, after.fields, text);
    const xml = new Xml('iXML', start, text);
    const root = childOf(xml.top, 'BWFXML');
    if (!root) throw xml.malformed();
    const changed = changedFields(fieldsOfGroup(before.fields, 'ixml'), fieldsOfGroup(after.fields, 'ixml'));
    for (const name of changed) if (PATHS[name]) setAt(xml, root, PATHS[name], after.fields[`ixml.${name}`] ?? '');
    writeTracks(xml, root, changed, after.fields);
    writeLibrary(xml, root, before.fields, after.fields);
    writeSyncPoints(xml, root, before.foreignMarkers, after.foreignMarkers);
    return xml.finish();
  },

  settle: settleTracks,
  follow: followIxml,
};
