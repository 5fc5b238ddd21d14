/** A WAV's tags, chapters, loop and cover as FLAC and Ogg Vorbis hold them. */
import { encode, NO_BYTES } from '../../base/layout';
import { formatPaddedClock } from '../../base/time';
import { zeroPadded } from '../../base/wording';
import { id3 } from '../../chunks/id3';
import { FRONT_COVER } from '../../chunks/id3-cover';
import { coverOf } from '../../chunks/id3-tag';
import { loopLength, type Fields } from '../../model/document';
import { toLatin1 } from '../../text/bytes';
import { pictureLayout } from '../flac-blocks';
import { COMMENT_FIELDS, ID3_COMMENTS, type Comment } from '../vorbis-comments';
import { chaptersOf, id3BodyOf, loopsOf, type Taken } from './contents';
import type { PlannedWav } from './writer';

export const VENDOR = 'Cuewright';
/** Chapters are numbered with three digits, from 1. */
export const MOST_CHAPTERS = 999;
const FORWARD = 0;
/** The names that a comment can have, less those that mean something to a player. */
const FREE_NAME = /^id3\.TXXX:(?!CHAPTER\d|LOOP[_-]?(?:START|LENGTH|END)$|METADATA_BLOCK|WAVEFORMAT)([ -<>-}]+)$/i;

function commentNameOf(key: string): string | undefined {
  const frame = /^id3\.(\w+)$/.exec(key)?.[1];
  const infoKey = frame ? id3.alike?.[frame] : key;
  const nameIn = (table: Fields, value?: string): string | undefined =>
    Object.keys(table).find((name) => table[name] === value);
  return nameIn(COMMENT_FIELDS, infoKey) ?? nameIn(ID3_COMMENTS, frame) ?? FREE_NAME.exec(key)?.[1]!.toUpperCase();
}

/** Where INFO and ID3 disagree there is a comment for each, INFO's first. */
function tagComments(fields: Fields): Comment[] {
  const keys = Object.keys(fields).sort((a, b) => Number(a.startsWith('id3.')) - Number(b.startsWith('id3.')));
  const comments = keys.flatMap((key): Comment[] => {
    const name = commentNameOf(key);
    return name && fields[key] ? [[name, fields[key]]] : [];
  });
  return [...new Map(comments.map((comment) => [comment.join('='), comment])).values()];
}

export function commentsOf(wav: PlannedWav): { comments: Comment[]; taken: Taken } {
  const { fields, format } = wav.document;
  const markers = chaptersOf(wav, MOST_CHAPTERS);
  const loops = loopsOf(wav, [FORWARD]).slice(0, 1);
  const chapterComments = markers.flatMap(({ position, label, note }, index): Comment[] => {
    const name = `CHAPTER${zeroPadded(index + 1, 3)}`;
    return [
      [name, formatPaddedClock(position, format.sampleRate)],
      [`${name}NAME`, label],
      [`${name}NOTE`, note],
    ];
  });
  const loopComments = loops.flatMap((loop): Comment[] => [
    ['LOOPSTART', String(loop.start)],
    ['LOOPLENGTH', String(loopLength(loop))],
  ]);
  return {
    comments: [...tagComments(fields), ...loopComments, ...chapterComments.filter(([, value]) => value !== '')],
    taken: { markers, loops, lengths: false, tags: (key) => commentNameOf(key) !== undefined },
  };
}

/** The cover as a picture block. Its size in pixels is optional, and left at zero. */
export function pictureOf(wav: PlannedWav): Uint8Array | undefined {
  const cover = coverOf(id3BodyOf(wav));
  if (!cover) return undefined;
  const described = { type: FRONT_COVER, mediaType: toLatin1(cover.type), description: NO_BYTES };
  return encode(pictureLayout, { ...described, width: 0, height: 0, depth: 0, colours: 0, picture: cover.bytes }, true);
}
