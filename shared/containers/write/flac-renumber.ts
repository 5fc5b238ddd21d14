/** An encoder counts its FLAC frames from 0, wherever in the stream its part lies. */
import { joinBytes } from '../../text/bytes';
import { crc16, crc16AfterZeros, crc8 } from '../flac-checksums';

const NUMBER_AT = 4;
/** The bytes that follow the number, by the header's codes for the block's size and for the rate. */
const SIZE_BYTES: Record<number, number> = { 6: 1, 7: 2 };
const RATE_BYTES: Record<number, number> = { 12: 1, 13: 2, 14: 2 };

/** Like a character in UTF-8. */
function coded(number: number): Uint8Array {
  if (number < 0x80) return Uint8Array.of(number);
  const following: number[] = [];
  for (; number >= 0x40 >> following.length; number >>>= 6) following.unshift(0x80 | (number & 0x3f));
  return Uint8Array.of((0xff80 >> following.length) | number, ...following);
}

/** The frame under another number, as a new header and the rest, whose checksum is mended in place. */
export function renumbered(frame: Uint8Array, from: number, to: number): [header: Uint8Array, rest: Uint8Array] {
  const numberEnd = NUMBER_AT + coded(from).length;
  const headerEnd = numberEnd + (SIZE_BYTES[frame[2]! >> 4] ?? 0) + (RATE_BYTES[frame[2]! & 15] ?? 0) + 1;
  const header = joinBytes([frame.subarray(0, NUMBER_AT), coded(to), frame.subarray(numberEnd, headerEnd)]);
  header[header.length - 1] = crc8(header, 0, header.length - 1);
  const rest = frame.subarray(headerEnd);
  // The checksum is linear, so it changes by what the headers' difference becomes over the bytes between.
  const change = crc16AfterZeros(crc16(frame, 0, headerEnd) ^ crc16(header), rest.length - 2);
  rest[rest.length - 2]! ^= change >> 8;
  rest[rest.length - 1]! ^= change & 0xff;
  return [header, rest];
}
