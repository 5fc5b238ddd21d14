import { lstatSync } from 'node:fs';
import { link, open, rename, rm, unlink, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { Failure } from '@shared/base/errors';
import { codeOf } from './explain';

/** Every step of a save that changes the disk. Tests pass one that fails, or dies, at each step in turn. */
export interface Disk {
  write(file: FileHandle, bytes: Uint8Array, offset: number): Promise<void>;
  truncate(file: FileHandle, size: number): Promise<void>;
  sync(file: FileHandle): Promise<void>;
  syncFolder(path: string): Promise<void>;
  rename(from: string, to: string): Promise<void>;
  /** Never replaces a file. */
  renameToNew(from: string, to: string): Promise<void>;
  remove(path: string): Promise<void>;
}

export const realDisk: Disk = {
  async write(file, bytes, offset) {
    for (let done = 0; done < bytes.length;) {
      done += (await file.write(bytes, done, bytes.length - done, offset + done)).bytesWritten;
    }
  },
  truncate: (file, size) => file.truncate(size),
  // Unlike fsync, this does not wait for timestamps; the size is flushed with the data.
  sync: (file) => file.datasync(),
  async syncFolder(path) {
    try {
      await withFile(path, 'r', (folder) => folder.sync());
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
  use: (file: FileHandle) => Promise<T>,
  mode?: number,
): Promise<T> {
  const file = await open(path, flags, mode);
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

export async function readAt(file: FileHandle, offset: number, size: number): Promise<Uint8Array> {
  const { buffer, bytesRead } = await file.read(new Uint8Array(size), 0, size, offset);
  return buffer.subarray(0, bytesRead);
}
