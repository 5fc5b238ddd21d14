/** Files whose content goes into a WAV's metadata. */
import { readFileSync, statSync } from 'node:fs';
import { Failure } from '@shared/base/errors';
import { formatBytes } from '@shared/base/wording';
import { coverValue, MOST_COVER_BYTES } from '@shared/chunks/id3-cover';
import { DEFAULT_CODE_PAGE } from '@shared/text/code-pages';
import { textCodec } from '@shared/text/text-codec';
import { MOST_XML_BYTES } from '@shared/text/xml';
import { xmlText } from '@shared/text/xml-encoding';
import { explain } from './explain';

function load(path: string, mostBytes: number, convert: (bytes: Uint8Array) => string): string {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Failure('file-system', 'It is not an ordinary file.');
    if (stats.size > mostBytes) throw new Failure('too-large', `It can be at most ${formatBytes(mostBytes)}.`);
    return convert(readFileSync(path));
  } catch (error) {
    throw explain(error, path);
  }
}

/** The value of the cover's field. */
export function loadCover(path: string): string {
  return load(path, MOST_COVER_BYTES, coverValue);
}

export function loadXml(path: string, codePage = DEFAULT_CODE_PAGE): string {
  return load(path, MOST_XML_BYTES, (bytes) => xmlText(bytes, textCodec(0, codePage)));
}
