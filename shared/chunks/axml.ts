/** Any XML, but mostly EBUCore: an ISRC, or the audio definition model (ADM) of an immersive mix. */
import { ASPECTS, type Aspect, type Fields } from '../model/document';
import { fromLatin1, toLatin1 } from '../text/bytes';
import type { TextCodec } from '../text/text-codec';
import { childOf, isBlank, Xml, type XmlNode } from '../text/xml';
import { storedXml } from '../text/xml-encoding';
import { assignmentsOf } from './chna';
import { changedFields, fieldsOf, type MetadataChunk } from './metadata-chunk';

/** The attributes of a track that state the format. */
const FORMAT_NAMES = ['sampleRate', 'bitDepth'] as const;

const LEFT_BEHIND: readonly (readonly [RegExp, string, readonly Aspect[]])[] = [
  [/\s(start|end|rtime|duration)\s*=|<(\w+:)?(start|duration)[\s>]/, 'its start times and durations', ['length']],
  [/<(\w+:)?(loudnessMetadata|integratedLoudness)[\s>]/, 'its loudness', ['samples']],
  [/<(\w+:)?(samplingRate|editUnitNumber)[\s>]/, 'its sample rate', ['rate']],
  [/<(\w+:)?(sampleSize|bitRate|fileSize|hash)[\s>]/, 'its sizes and checksums', ['samples']],
  [/<(\w+:)?(channels|audioTrackConfiguration|audioTrack)[\s>]/, 'its channels', ['channels']],
  [/<(\w+:)?(identifier|fileName)[\s>]/, 'its identifiers', ['identity']],
];

/** The elements by their names without a prefix. */
function elementsOf({ top }: Xml): (name: string) => XmlNode[] {
  const byName = new Map<string, XmlNode[]>();
  const visit = (node: XmlNode): void => {
    const name = node.name.slice(node.name.indexOf(':') + 1);
    if (byName.has(name)) byName.get(name)!.push(node);
    else byName.set(name, [node]);
    node.children.forEach(visit);
  };
  visit(top);
  return (name) => byName.get(name) ?? [];
}

/** A mix holds a block for each movement of each object, and so may be nearly all blocks. Opening needs none of them. */
function withoutBlocks(body: Uint8Array, text: TextCodec): Xml {
  const parts = fromLatin1(body).split('</audioChannelFormat>');
  const markup = parts.map((part, index) => (index < parts.length - 1 ? part.split('<audioBlockFormat', 1)[0] : part));
  return new Xml('axml', parts.length > 1 ? toLatin1(markup.join('</audioChannelFormat>')) : body, text);
}

/** A name for each track's uid that is an object by itself, and for each channel format. */
function namesOf(xml: Xml, elements: (name: string) => XmlNode[]): Record<string, string | undefined> {
  const textAt = (node: XmlNode, name: string): string | undefined => xml.textOf(childOf(node, name))?.trim();
  const objects = elements('audioObject').flatMap((node) => {
    const uids = node.children.filter(({ name }) => name.endsWith('audioTrackUIDRef'));
    return uids.map((uid) => [xml.textOf(uid)?.trim(), textAt(node, 'audioObjectName')] as const);
  });
  const channels = elements('audioChannelFormat').map(
    (node) => [textAt(node, 'audioChannelFormatID'), textAt(node, 'audioChannelFormatName')] as const,
  );
  return Object.fromEntries([...objects, ...channels].flatMap(([id, name]) => (id ? [[id.toUpperCase(), name]] : [])));
}

/** An object's name, and for a channel of a bed also that channel's own. */
function trackName(fields: Fields, channel: number): string | undefined {
  const [uid, format = '', pack] = assignmentsOf(fields, channel)[0] ?? [];
  const object = fields[`axml.${uid?.toUpperCase()}`];
  // The digits of a track format are those of its channel format; 0003 marks an object.
  const part = fields[`axml.AC_${format.slice(3, 11).toUpperCase()}`];
  if (!object || !part || part === object || pack?.startsWith('AP_0003')) return object ?? part;
  return `${object} ${part}`;
}

export const axml: MetadataChunk = {
  role: 'metadata',
  name: 'XML metadata',
  group: 'axml',
  ids: ['axml'],
  dependsOn: ASPECTS,
  isXml: true,
  states: { sampleRate: 'sampleRate', bitDepth: 'validBits' },
  trackName,

  read(body, { text }) {
    const xml = withoutBlocks(body, text);
    if (xml.top.children[0]?.place?.form === undefined) return { unread: !isBlank(body) };
    const elements = elementsOf(xml);
    const identifiers = elements('identifier').map((node) => xml.textOf(node) ?? '');
    const isrc = identifiers.map((value) => /^\s*ISRC:\s*([\w-]+)\s*$/.exec(value)?.[1]).find(Boolean);
    const stated = FORMAT_NAMES.map((name) => {
      const values = elements('audioTrackUID').map((track) => xml.textOf(childOf(track, name)));
      return [name, values.find(Boolean)] as const;
    });
    return { fields: fieldsOf('axml', { isrc, ...Object.fromEntries(stated), ...namesOf(xml, elements) }) };
  },

  write(body, before, after, { text, notify }) {
    const changed = changedFields(before.fields, after.fields);
    const xml = new Xml('axml', body, text);
    const tracks = elementsOf(xml)('audioTrackUID');
    for (const name of FORMAT_NAMES.filter((name) => changed.includes(name))) {
      if (tracks.length === 0)
        notify('The XML metadata (axml) is too large to update, and still states the old format.');
      for (const node of tracks.flatMap((track) => childOf(track, name) ?? []))
        node.newText = after.fields[`axml.${name}`];
    }
    return xml.finish();
  },

  follow(fields, { changed, from, channelOrigins = [], outdate }) {
    const isReordered = new Set(channelOrigins).size === from.channels && !channelOrigins.includes(undefined);
    const describesTracks = Object.keys(fields).some((key) => /^(axml\.A(TU|C)_|chna\.)/.test(key));
    if (changed.has('channels') && describesTracks && !isReordered) outdate('the objects whose channels are gone');
    return fields;
  },

  outdated(body, changed, { text }) {
    const { units } = storedXml(body, text);
    const affected = LEFT_BEHIND.filter(([, , aspects]) => aspects.some((aspect) => changed.has(aspect)));
    return affected.filter(([pattern]) => pattern.test(units)).map(([, name]) => name);
  },
};
