import { closeSync, fstatSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { codeOf } from './explain';
import { openToRead } from './read-file';

/**
 * Tells whether a file is still as it was. File ids play no part, since cards and shares give none or reuse them;
 * and some of the content does, since a card keeps times only to two seconds.
 */
export interface Stamp {
  readonly size: number;
  readonly modified: string;
  readonly print: number;
}

/** The metadata lies at the two ends. */
const END_BYTES = 128 * 1024;
const PROBES = 16;
const PROBE_BYTES = 512;

/** A new one for each checksum would keep the garbage collector busy. */
const buffer = Buffer.allocUnsafeSlow(2 * END_BYTES);

/** A checksum of both ends of a stretch of a file, and of samples from between them. */
export function printOf(fd: number, offset: number, size: number): number {
  const add = (crc: number, at: number, length: number): number =>
    crc32(buffer.subarray(0, readSync(fd, buffer, 0, length, offset + at)), crc);
  if (size <= buffer.length) return add(0, 0, size);
  let crc = add(add(0, 0, END_BYTES), size - END_BYTES, END_BYTES);
  for (let probe = 1; probe <= PROBES; probe++) crc = add(crc, Math.floor((size * probe) / (PROBES + 1)), PROBE_BYTES);
  return crc;
}

export function stampOf(fd: number): Stamp {
  const stats = fstatSync(fd, { bigint: true });
  const size = Number(stats.size);
  return { size, modified: String(stats.mtimeNs), print: stats.isFile() ? printOf(fd, 0, size) : 0 };
}

/** `undefined` if there is no such file. */
export function stampAt(path: string): Stamp | undefined {
  let fd;
  try {
    return stampOf((fd = openToRead(path)));
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(codeOf(error) ?? '')) return undefined;
    throw error;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
