import { id3 } from '../../chunks/id3';
import { id3TagOf } from '../../chunks/id3-tag';
import type { ListedMarker } from '../../model/document';
import { DEFAULT_CODE_PAGE } from '../../text/code-pages';
import { textCodec } from '../../text/text-codec';
import { id3BodyOf, type Taken } from './contents';
import type { PlannedWav } from './writer';

/** The WAV's own tag, completed from INFO, and which fields that holds. */
export function tagOf(wav: PlannedWav, chapters: readonly ListedMarker[]): { tag: Uint8Array; tags: Taken['tags'] } {
  const { fields, format } = wav.document;
  const tag = id3TagOf(id3BodyOf(wav), fields, chapters, format.sampleRate, wav.frames);
  const text = textCodec(0, DEFAULT_CODE_PAGE);
  const values = new Set(Object.values(id3.read(tag, { bigEndian: true, format, text }).fields ?? {}));
  return { tag, tags: (key) => values.has(fields[key]!) };
}
