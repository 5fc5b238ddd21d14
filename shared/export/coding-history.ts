import { setFields } from '../document/edits/fields';
import type { WavDocument } from '../model/document';

const KEY = 'bext.codingHistory';

/** Adds a line in the form of EBU R 98 for the document's own format. `creates` adds `bext` to a file without it. */
export function withCodingHistory(document: WavDocument, creates: boolean): WavDocument {
  const { fields, format } = document;
  if (!creates && !('bext.version' in fields)) return document;
  const line = [
    `A=${format.encoding === 'float' ? 'PCM' : format.encoding.toUpperCase()}`,
    `F=${format.sampleRate}`,
    `W=${format.validBits}`,
    `M=${['mono', 'stereo'][format.channels - 1] ?? 'multitrack'}`,
    'T=Cuewright',
  ].join(',');
  const earlier = fields[KEY]?.replace(/(?<!\n)$/, '\r\n') ?? '';
  return setFields(document, { [KEY]: `${earlier}${line}\r\n` });
}
