/** The two checksums of a FLAC frame (RFC 9639, section 9). Over bytes that end in their own checksum, each is 0. */
import { crcTable } from './crc-table';

const POLYNOMIAL_16 = 0x8005;
const [CRC_8, CRC_16] = [crcTable(8, 0x07), crcTable(16, POLYNOMIAL_16)];

export function crc8(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let crc = 0;
  for (let at = start; at < end; at++) crc = CRC_8[crc ^ bytes[at]!]!;
  return crc;
}

export function crc16(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let crc = 0;
  for (let at = start; at < end; at++) crc = ((crc << 8) & 0xffff) ^ CRC_16[(crc >> 8) ^ bytes[at]!]!;
  return crc;
}

/** Of two polynomials, modulo the checksum's. */
function product(one: number, other: number): number {
  let sum = 0;
  for (let bit = 15; bit >= 0; bit--)
    sum = ((sum << 1) & 0xffff) ^ ((sum >> 15) * POLYNOMIAL_16) ^ (((other >> bit) & 1) * one);
  return sum;
}

/** What a checksum becomes over `count` bytes of zero, without going through them. */
export function crc16AfterZeros(crc: number, count: number): number {
  for (let power = 0x100; count > 0; count >>= 1, power = product(power, power))
    if (count & 1) crc = product(crc, power);
  return crc;
}
