/** The tags that taggers put before and after a stream of frames. */
import { decode, u32 } from '../../base/layout';
import type { Fields } from '../../model/document';
import { ID3_HEADER_BYTES, id3Size, numberAt } from '../../riff/id3-size';
import { fromLatin1 } from '../../text/bytes';
import type { Input, WavChunk } from './reader';
import { readParts, type Part } from './stored-parts';

export const ID3V1_BYTES = 128;
const APE_FOOTER_BYTES = 32;
const LYRICS_FOOTER_BYTES = 15;
/** The start and end of each text in an ID3v1 tag. */
const ID3V1_FIELDS = { INAM: [3, 33], IART: [33, 63], IPRD: [63, 93], ICRD: [93, 97], ICMT: [97, 127] } as const;

interface Tags {
  /** The first ID3v2 tag, whole. */
  readonly chunks: WavChunk[];
  /** From ID3v1, if there is no better tag. */
  readonly fields: Fields;
  readonly leftOut: string[];
  readonly audioEnd: number;
}

function readId3v1(tag: Uint8Array, { text }: Input): Fields {
  const fields = Object.entries(ID3V1_FIELDS).map(([id, [start, end]]) => [
    `info.${id}`,
    text.guess(tag.subarray(start, end)).trim(),
  ]);
  const [beforeTrack, track] = tag.subarray(125);
  return { ...Object.fromEntries(fields), 'info.ITRK': beforeTrack === 0 && track ? String(track) : '' };
}

export function tagsAround(input: Input): Tags {
  const { file, start } = input;
  const size = Math.min(id3Size(file.read(0, ID3_HEADER_BYTES)), file.size);
  const parts: Part[] = size > 0 ? [{ id: 'id3 ', offset: 0, size }] : [];
  const leftOut: string[] = [];
  let fields: Fields = {};
  let end = file.size;
  const last = (count: number): Uint8Array => file.read(end - count, end - count < start ? 0 : count);
  const drop = (count: number): boolean => count <= end - start && (end -= count) >= 0;

  if (fromLatin1(last(ID3V1_BYTES)).startsWith('TAG')) {
    fields = readId3v1(last(ID3V1_BYTES), input);
    drop(ID3V1_BYTES);
  }
  const lyrics = /^(\d{6})LYRICS200$/.exec(fromLatin1(last(LYRICS_FOOTER_BYTES)));
  if (lyrics && drop(Number(lyrics[1]) + LYRICS_FOOTER_BYTES)) leftOut.push('Lyrics3 tag');
  const ape = last(APE_FOOTER_BYTES);
  if (fromLatin1(ape).startsWith('APETAGEX')) {
    const headerBytes = ape[23]! & 0x80 ? APE_FOOTER_BYTES : 0;
    if (drop(decode(u32, ape.subarray(12), false) + headerBytes)) leftOut.push('APE tag');
  }
  const footer = last(ID3_HEADER_BYTES);
  const appended = numberAt(footer, 6, 7) + 2 * ID3_HEADER_BYTES;
  if (fromLatin1(footer).startsWith('3DI') && drop(appended)) parts.push({ id: 'id3 ', offset: end, size: appended });
  return { chunks: readParts(file, parts.slice(0, 1)), fields, leftOut, audioEnd: end };
}
