/** A chunk of XML, replaced by text. The field `GROUP.xml` holds the text, and later edits are laid over it on saving. */
import { parseXml, XmlError } from '@rgrove/parse-xml';
import { Failure } from '../../base/errors';
import { quoted } from '../../base/wording';
import { METADATA_CHUNKS } from '../../chunks/chunk-table';
import { kindOfKey } from '../../chunks/field-groups';
import { typedXmlKey, type MetadataChunk, type Reading } from '../../chunks/metadata-chunk';
import type { WavDocument } from '../../model/document';
import { UNICODE } from '../../text/unicode-codec';
import { linkForeignMarkers } from '../read-foreign-markers';

export const XML_CHUNKS = METADATA_CHUNKS.filter(({ isXml }) => isXml);

export function xmlKind(group: string): MetadataChunk {
  const kind = XML_CHUNKS.find((one) => one.group === group);
  if (!kind) throw new Failure('invalid', `There is no XML chunk ${quoted(group)}.`);
  return kind;
}

/** What people call it: its id, unless that is no word. */
export function xmlNameOf({ name, ids }: MetadataChunk): string {
  return ids.find((id) => /^[a-z]+$/i.test(id)) ?? name;
}

function checkWellFormed(name: string, markup: string): void {
  try {
    parseXml(markup);
  } catch (error) {
    // The parser recurses, so markup that is nested thousands deep ends it with a `RangeError`.
    const cause = error instanceof XmlError ? error.message.split('\n', 1)[0] : 'It is nested too deeply';
    throw new Failure('invalid', `The ${name} is not well-formed XML. ${cause}.`);
  }
}

/** The text is taken as it stands, and stored as UTF-8. Fails unless it is well-formed, and XML of that kind. */
export function withXml(document: WavDocument, group: string, typed: string): WavDocument {
  const kind = xmlKind(group);
  const name = xmlNameOf(kind);
  const markup = typed.trim().replace(/^(<\?xml\s[^>]*encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, '$1UTF-8');
  checkWellFormed(name, markup);
  const { format, container, markers, fields, foreignMarkers } = document;
  const read: Reading = kind.read(UNICODE.encode(markup), { format, text: UNICODE, bigEndian: container === 'RIFX' });
  if (read.unread)
    throw new Failure('invalid', `The text is XML, but not ${name} that can be read: check its outermost element.`);
  const others = Object.entries(fields).filter(([key]) => kindOfKey(key) !== kind);
  return {
    ...document,
    fields: { ...Object.fromEntries(others), ...read.fields, [typedXmlKey(kind.group)]: markup },
    foreignMarkers: [
      ...foreignMarkers.filter(({ origin }) => origin !== kind.group),
      ...linkForeignMarkers(read.foreignMarkers ?? [], { markers, entries: [] }, format.sampleRate),
    ],
  };
}
