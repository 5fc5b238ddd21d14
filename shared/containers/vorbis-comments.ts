/** The `NAME=value` tags of FLAC, Ogg Vorbis and Opus. */
import { decode, encode, u32 } from '../base/layout';
import { DEFAULT_CODE_PAGE, UTF_8 } from '../text/code-pages';
import { textCodec, type TextCodec } from '../text/text-codec';
import { countedBy, record, sizedBytes } from './layouts';

export type Comment = readonly [name: string, value: string];

/** The field for each comment. Of several names for one field, the first is the one to write. */
export const COMMENT_FIELDS: Readonly<Record<string, string>> = {
  TITLE: 'info.INAM',
  ARTIST: 'info.IART',
  ALBUM: 'info.IPRD',
  TRACKNUMBER: 'info.ITRK',
  DATE: 'info.ICRD',
  GENRE: 'info.IGNR',
  COPYRIGHT: 'info.ICOP',
  KEYWORDS: 'info.IKEY',
  COMMENT: 'info.ICMT',
  SUBJECT: 'info.ISBJ',
  ENGINEER: 'info.IENG',
  ENCODED_BY: 'info.ITCH',
  LANGUAGE: 'info.ILNG',
  ENCODER: 'info.ISFT',
  DESCRIPTION: 'info.ICMT',
  TRACK: 'info.ITRK',
  YEAR: 'info.ICRD',
};
/** The comments that `LIST/INFO` has no tag for, but ID3 has a frame for. Any other becomes a frame of its own name. */
export const ID3_COMMENTS: Readonly<Record<string, string>> = {
  ALBUMARTIST: 'TPE2',
  COMPOSER: 'TCOM',
  DISCNUMBER: 'TPOS',
  ISRC: 'TSRC',
  ORGANIZATION: 'TPUB',
  BPM: 'TBPM',
};
export const PICTURE_COMMENT = 'METADATA_BLOCK_PICTURE';
export const CHANNEL_MASK_COMMENT = 'WAVEFORMATEXTENSIBLE_CHANNEL_MASK';

const commentsLayout = record({ vendor: sizedBytes, comments: countedBy(u32, sizedBytes) });

/** Names come in capitals. Text should be UTF-8, but old taggers wrote the system's code page. */
export function readComments(bytes: Uint8Array, text: TextCodec): Comment[] {
  return decode(commentsLayout, bytes, false).comments.flatMap((stored): Comment[] => {
    const comment = text.guess(stored);
    const sign = comment.indexOf('=');
    return sign > 0 ? [[comment.slice(0, sign).toUpperCase(), comment.slice(sign + 1)]] : [];
  });
}

/** Without the packet type and the framing bit that Ogg Vorbis puts around them. */
export function writeComments(vendor: string, comments: readonly Comment[]): Uint8Array {
  const utf8 = (text: string): Uint8Array => textCodec(UTF_8, DEFAULT_CODE_PAGE).encode(text);
  const stored = { vendor: utf8(vendor), comments: comments.map(([name, value]) => utf8(`${name}=${value}`)) };
  return encode(commentsLayout, stored, false);
}
