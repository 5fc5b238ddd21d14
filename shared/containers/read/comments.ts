/** Vorbis comments as markers, loops, fields and a cover. */
import iconv from 'iconv-lite';
import { decode } from '../../base/layout';
import { parseSeconds } from '../../base/time';
import { FRONT_COVER } from '../../chunks/id3-cover';
import type { ListedMarker } from '../../model/document';
import { pictureLayout } from '../flac-blocks';
import { CHANNEL_MASK_COMMENT, COMMENT_FIELDS, ID3_COMMENTS, PICTURE_COMMENT, type Comment } from '../vorbis-comments';
import type { Found, FoundLoop } from './reader';

const CHAPTER = /^CHAPTER(\d+)(NAME|NOTE|)$/;
export const LOOP = /^LOOP[_-]?(START|LENGTH|END)$/;

function chaptersIn(values: ReadonlyMap<string, string>, sampleRate: number): ListedMarker[] {
  return [...values].flatMap(([name, value]) => {
    const seconds = CHAPTER.exec(name)?.[2] === '' ? parseSeconds(value.replace(',', '.')) : undefined;
    if (seconds === undefined) return [];
    const [label = '', note = ''] = [values.get(`${name}NAME`), values.get(`${name}NOTE`)];
    return [{ position: Math.round(seconds * sampleRate), length: 0, label, note }];
  });
}

/** A loop without an end runs to the end of the audio. */
export function loopsIn(values: ReadonlyMap<string, string>, sampleRate: number, frames: number): FoundLoop[] {
  const found = new Map<string | undefined, number>();
  for (const [name, value] of values) {
    const amount = /^\s*\d+\s*$/.test(value) ? Number(value) : Math.round((parseSeconds(value) ?? NaN) * sampleRate);
    if (amount >= 0) found.set(LOOP.exec(name)?.[1], amount);
  }
  const [start, length] = [found.get('START'), found.get('LENGTH')];
  if (start === undefined && !length && !found.get('END')) return [];
  const end = length ? (start ?? 0) + length : found.get('END') || frames;
  return end > (start ?? 0) ? [{ type: 0, start: start ?? 0, end: end - 1 }] : [];
}

/** `pictures` are the picture blocks of a FLAC. */
export function foundInComments(
  comments: readonly Comment[],
  { sampleRate, frames }: { sampleRate: number; frames: number },
  pictures: readonly Uint8Array[] = [],
): Found {
  const blocks = [...pictures];
  const texts = new Map<string, Set<string>>();
  for (const [name, value] of comments) {
    if (name === PICTURE_COMMENT) blocks.push(iconv.encode(value, 'base64'));
    else if (value && !CHAPTER.test(name) && !LOOP.test(name) && name !== CHANNEL_MASK_COMMENT) {
      const key = COMMENT_FIELDS[name] ?? `id3.${ID3_COMMENTS[name] ?? `TXXX:${name}`}`;
      texts.set(key, (texts.get(key) ?? new Set<string>()).add(value));
    }
  }
  const all = blocks.map((block) => decode(pictureLayout, block, true));
  const cover = all.find(({ type }) => type === FRONT_COVER) ?? all[0];
  const values = new Map(comments);
  return {
    markers: chaptersIn(values, sampleRate),
    loops: loopsIn(values, sampleRate, frames),
    fields: Object.fromEntries([...texts].map(([key, parts]) => [key, [...parts].join(' / ')])),
    cover: cover?.picture,
    leftOut: all.length > 1 ? ['pictures besides the cover'] : [],
  };
}
