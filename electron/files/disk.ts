import { lstatSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename } from 'node:path';
import { Failure } from '@shared/base/errors';
import { codeOf } from './explain';
import {
  close,
  link,
  open,
  read,
  rename,
  sync,
  syncData,
  truncate,
  unlink,
  write,
  type Descriptor,
} from './system-calls';

/** Every step of a save that changes the disk. Tests pass one that fails, or dies, at each step in turn. */
export interface Disk {
  write(file: Descriptor, bytes: Uint8Array, offset: number): Promise<void>;
  truncate(file: Descriptor, size: number): Promise<void>;
  sync(file: Descriptor): Promise<void>;
  syncFolder(path: string): Promise<void>;
  rename(from: string, to: string): Promise<void>;
  /** Never replaces a file. */
  renameToNew(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
}

export const realDisk: Disk = {
  async write(file, bytes, offset) {
    for (let done = 0; done < bytes.length;) done += await write(file, bytes, done, bytes.length - done, offset + done);
  },
  truncate,
  // Unlike fsync, this does not wait for timestamps; the size is flushed with the data.
  sync: syncData,
  async syncFolder(path) {
    try {
      await withFile(path, 'r', sync);
    } catch (error) {
      // Windows and some network file systems cannot sync a folder.
      if (!['EPERM', 'EISDIR', 'EINVAL', 'ENOTSUP', 'EACCES'].includes(codeOf(error) ?? '')) throw error;
    }
  },
  rename,
  async renameToNew(from, to) {
    try {
      // Unlike a rename, this fails if the name is taken.
      await link(from, to);
    } catch (error) {
      // Cards and many shares have no links.
      if (codeOf(error) === 'EEXIST' || lstatSync(to, { throwIfNoEntry: false })) throw alreadyThere(to);
      return rename(from, to);
    }
    await unlink(from).catch(() => undefined);
  },
  remove: (path) => rm(path, { force: true }),
};

export function alreadyThere(path: string): Failure {
  return new Failure('file-system', `${basename(path)} already exists.`);
}

export async function withFile<T>(
  path: string,
  flags: string,
  use: (file: Descriptor) => Promise<T>,
  mode?: number,
): Promise<T> {
  const file = await open(path, flags, mode);
  try {
    return await use(file);
  } finally {
    await close(file);
  }
}

export async function readAt(file: Descriptor, offset: number, size: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(size);
  return bytes.subarray(0, await read(file, bytes, 0, size, offset));
}
