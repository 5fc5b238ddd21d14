/** The undo journal that version 0.1 kept during a save in place: what the file held, and what the save wrote over it. */
import { crc32 } from 'node:zlib';
import { Failure } from '@shared/base/errors';
import { ByteReader, fourCC, struct, u32, u64 } from '@shared/base/layout';
import type { Write } from '@shared/riff/write';

export interface Journal {
  readonly pid: number;
  readonly oldSize: number;
  readonly newSize: number;
  /** What each write, and then the truncation, replaces. Written in reverse, they undo the save. */
  readonly old: readonly Write[];
  /** Everything that the save writes, to tell a half-saved file from one that something else has changed. */
  readonly written: readonly Write[];
}

const MAGIC = 'CWjl';
const VERSION = 1;
const header = struct({
  magic: fourCC,
  version: u32,
  pid: u32,
  oldSize: u64,
  newSize: u64,
  oldCount: u32,
  writtenCount: u32,
});
const record = struct({ offset: u64, size: u32 });

/** `undefined` for a journal that is not whole, in which case the save has not touched the file. */
export function decodeJournal(bytes: Buffer): Journal | undefined {
  const end = bytes.length - u32.size;
  if (end < header.size) return undefined;
  const from = new ByteReader(bytes, false);
  const stored = header.read(from);
  if (stored.magic === MAGIC && stored.version > VERSION) {
    throw new Failure(
      'unsupported',
      'A newer Cuewright was interrupted while saving this file. Open it with that version.',
    );
  }
  if (stored.magic !== MAGIC || bytes.readUInt32LE(end) !== crc32(bytes.subarray(0, end))) return undefined;
  const writes: Write[] = [];
  while (from.at + record.size <= end) {
    const { offset, size } = record.read(from);
    writes.push({ offset: Number(offset), bytes: bytes.subarray(from.advance(size), from.at) });
  }
  return {
    pid: stored.pid,
    oldSize: Number(stored.oldSize),
    newSize: Number(stored.newSize),
    old: writes.slice(0, stored.oldCount),
    written: writes.slice(stored.oldCount),
  };
}
