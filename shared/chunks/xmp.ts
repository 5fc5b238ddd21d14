/** Adobe's XMP. It is kept as it is, except that its markers and the values named here follow their originals. */
import { ASPECTS, type Fields } from '../model/document';
import { UTF_8 } from '../text/code-pages';
import { childOf, isBlank, Xml } from '../text/xml';
import { changedFields, markerCopyKey, type MetadataChunk } from './metadata-chunk';
import { COPIES_OF_BEXT, REPEATED_BEXT_NAMES } from './recording';
import { followXmp, outdatedInXmp } from './xmp-follow';
import { FRAME_RATE, hasEmptyCueList, readXmpMarkers, tracksOf, writeXmpMarkers } from './xmp-markers';
import { addProperty, EMPTY_PACKET, propertyOf, rdfOf, STRUCTURE } from './xmp-properties';

const PARENT = 'xmpMM:DerivedFrom';
const PARENT_IDS = { parentDocumentId: 'stRef:documentID', parentInstanceId: 'stRef:instanceID' };

/** By field name. */
const PROPERTIES: Readonly<Record<string, string>> = {
  title: 'dc:title',
  rights: 'dc:rights',
  artist: 'xmpDM:artist',
  album: 'xmpDM:album',
  genre: 'xmpDM:genre',
  comment: 'xmpDM:logComment',
  sampleRate: 'xmpDM:audioSampleRate',
  sampleType: 'xmpDM:audioSampleType',
  channelType: 'xmpDM:audioChannelType',
  duration: 'xmpDM:duration/xmpDM:value',
  durationScale: 'xmpDM:duration/xmpDM:scale',
  startTimecode: 'xmpDM:startTimecode/xmpDM:timeValue',
  startTimecodeFormat: 'xmpDM:startTimecode/xmpDM:timeFormat',
  altTimecode: 'xmpDM:altTimecode/xmpDM:timeValue',
  altTimecodeFormat: 'xmpDM:altTimecode/xmpDM:timeFormat',
  documentId: 'xmpMM:DocumentID',
  instanceId: 'xmpMM:InstanceID',
  ...Object.fromEntries(Object.entries(PARENT_IDS).map(([name, part]) => [name, `${PARENT}/${part}`])),
  ...Object.fromEntries(REPEATED_BEXT_NAMES.map((name) => [`bext.${name}`, `bext:${name}`])),
};
const COPY_KEY = markerCopyKey('xmp');

/** All that an earlier reference says is about another file, so it is replaced whole. */
function writeParent(xml: Xml, fields: Fields): void {
  const old = propertyOf(xml, PARENT);
  if (old) old.isRemoved = true;
  const parent = addProperty(xml, PARENT, ['xmpMM', 'stRef'], STRUCTURE);
  for (const [name, part] of Object.entries(PARENT_IDS)) xml.set(parent, [part], fields[`xmp.${name}`] ?? '');
}

export const xmp: MetadataChunk = {
  role: 'metadata',
  name: 'XMP',
  group: 'xmp',
  ids: ['_PMX'],
  dependsOn: ASPECTS,
  isXml: true,
  copies: COPIES_OF_BEXT,
  states: { sampleRate: 'sampleRate' },
  alike: {
    title: 'info.INAM',
    artist: 'info.IART',
    album: 'info.IPRD',
    genre: 'info.IGNR',
    rights: 'info.ICOP',
    comment: 'info.ICMT',
  },
  markers: {
    name: 'the XMP markers',
    // Its ticks need not be frames.
    slack: () => 1,
    mirrors: ['position', 'length', 'label', 'note'],
    copy: { purpose: 'XMP for Premiere and Audition' },
  },

  read(body, { text, format: { sampleRate } }) {
    const xml = new Xml('XMP', body, text);
    const values = Object.entries(PROPERTIES).map(([name, property]) => [name, propertyOf(xml, property)] as const);
    const fields: Record<string, string> = {};
    for (const [name, node] of [...values, ['frameRate', childOf(tracksOf(xml)[0], FRAME_RATE)] as const]) {
      const value = xml.textOf(node);
      if (value !== undefined) fields[`xmp.${name}`] = value;
    }
    if (hasEmptyCueList(xml)) fields[COPY_KEY] = 'true';
    return { fields, foreignMarkers: readXmpMarkers(xml, sampleRate), unread: !rdfOf(xml) && !isBlank(body) };
  },

  write(body, before, after, { text, format: { sampleRate } }) {
    const xml = new Xml('XMP', isBlank(body) ? text.encode(EMPTY_PACKET, UTF_8) : body, text);
    const changed = changedFields(before.fields, after.fields);
    for (const name of changed) {
      const nodes =
        name === 'frameRate'
          ? tracksOf(xml)
              .map((track) => childOf(track, FRAME_RATE))
              .filter((node) => xml.textOf(node) === before.fields['xmp.frameRate'])
          : [propertyOf(xml, PROPERTIES[name] ?? '')];
      for (const node of nodes) if (node) node.newText = after.fields[`xmp.${name}`] ?? '';
    }
    if (changed.some((name) => name in PARENT_IDS)) writeParent(xml, after.fields);
    writeXmpMarkers(xml, after.foreignMarkers, COPY_KEY in after.fields, sampleRate);
    return xml.finish();
  },

  follow: followXmp,
  outdated: outdatedInXmp,
};
