/** Whole ID3 tags, for files other than WAV. `body` is that of a WAV's ID3 chunk, or empty. */
import { NO_BYTES } from '../base/layout';
import { endOfPoint, type Fields, type ListedMarker } from '../model/document';
import { DEFAULT_CODE_PAGE } from '../text/code-pages';
import { textCodec } from '../text/text-codec';
import { id3 } from './id3';
import { readChapter, withChapters } from './id3-chapters';
import { coverIn, type Cover } from './id3-cover';
import { readTag, writeTag, type Frame, type Tag } from './id3-frames';
import { textsOf, withTexts, type Id3Context } from './id3-text';

function opened(body: Uint8Array): { tag: Tag; context: Id3Context } {
  const stored = readTag(body);
  const tag = { ...stored, version: stored.version || 3, trailer: NO_BYTES };
  return { tag, context: { version: tag.version, text: textCodec(0, DEFAULT_CODE_PAGE) } };
}

export function coverOf(body: Uint8Array): Cover | undefined {
  const { tag, context } = opened(body);
  const cover = coverIn(tag.frames, context);
  return cover && { type: cover.type, bytes: cover.bytes };
}

/** The INFO tags that the frames lack. */
function missingTexts(frames: readonly Frame[], fields: Fields, context: Id3Context): Map<string, string | undefined> {
  const texts = textsOf(frames, context);
  const missing = new Map(Object.entries(id3.alike!).map(([name, key]) => [name, fields[key]]));
  // Version 2.3 has a frame for the year, and 2.4 one for the whole date instead.
  missing.set('TYER', /\d{4}/.exec(missing.get('TYER') ?? '')?.[0]);
  missing.delete(context.version === 4 ? 'TYER' : 'TDRC');
  return new Map([...missing].filter(([name, value]) => value !== undefined && !texts.has(name)));
}

/** The tag with what INFO adds to it, and the markers as its chapters. Empty if there is nothing to say. */
export function id3TagOf(
  body: Uint8Array,
  fields: Fields,
  markers: readonly ListedMarker[],
  sampleRate: number,
  frameCount: number,
): Uint8Array {
  const { tag, context: textContext } = opened(body);
  const context = { ...textContext, sampleRate };
  let frames = withTexts(tag.frames, missingTexts(tag.frames, fields, context), context);
  if (markers.length > 0) {
    const msOf = (position = NaN): number => Math.round((position * 1000) / sampleRate);
    const stored = new Map(frames.map((frame) => [msOf(readChapter(frame, context)?.position), frame]));
    const chapters = markers.map((marker) => ({
      ...marker,
      length: marker.length || endOfPoint(markers, marker.position, frameCount) - marker.position,
      frame: stored.get(msOf(marker.position)),
    }));
    frames = withChapters(frames, chapters, context);
  }
  return frames.length > 0 ? writeTag({ ...tag, frames }, 0) : NO_BYTES;
}
