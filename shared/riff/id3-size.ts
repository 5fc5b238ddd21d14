/** How far an ID3v2 tag reaches, which is all that finding a WAV behind one needs. */
import { fromLatin1 } from '../text/bytes';

export const ID3_HEADER_BYTES = 10;
const HAS_FOOTER = 0x10;

export function numberAt(bytes: Uint8Array, at: number, bitsPerByte: number): number {
  return bytes.subarray(at, at + 4).reduce((value, byte) => value * 2 ** bitsPerByte + byte, 0);
}

/** The whole size of the tag that `head` starts with; 0 if there is none. */
export function id3Size(head: Uint8Array): number {
  if (head.length < ID3_HEADER_BYTES || fromLatin1(head.subarray(0, 3)) !== 'ID3') return 0;
  return ID3_HEADER_BYTES * (head[5]! & HAS_FOOTER ? 2 : 1) + numberAt(head, 6, 7);
}
