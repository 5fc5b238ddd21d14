/** Decoded audio lives in a file without a name, which the system removes however the process ends. */
import { randomUUID } from 'node:crypto';
import { closeSync, constants, ftruncateSync, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { SourceId } from '@shared/riff/source';
import { explain } from './explain';
import { SourceFile } from './source-file';
import type { SourceStore } from './source-store';
import { writeAt } from './write-at';

/** Flags that Node has no names for: Linux's `O_TMPFILE`, and on Windows libuv's `UV_FS_O_TEMPORARY`. */
const NEVER_NAMED = 0o20000000 | constants.O_DIRECTORY;
const DELETED_ON_CLOSE = 0x40;
const OWNER_ONLY = 0o600;
const SUBJECT = 'The decoded audio cannot be kept in the temporary folder';

function openNameless(): number {
  const { O_RDWR, O_CREAT, O_EXCL } = constants;
  try {
    if (process.platform === 'linux') return openSync(tmpdir(), O_RDWR | NEVER_NAMED, OWNER_ONLY);
  } catch {
    // Not every file system can do that.
  }
  const path = join(tmpdir(), `cuewright-${randomUUID()}`);
  const isWindows = process.platform === 'win32';
  try {
    const fd = openSync(path, O_RDWR | O_CREAT | O_EXCL | (isWindows ? DELETED_ON_CLOSE : 0), OWNER_ONLY);
    if (!isWindows) unlinkSync(path);
    return fd;
  } catch (error) {
    throw explain(error, SUBJECT);
  }
}

/** Writes from the start of the file, so a job that is run again leaves no trace of its first try. */
export function writerInto(fd: number): (bytes: Uint8Array) => void {
  let size = 0;
  return (bytes) => {
    try {
      writeAt(fd, bytes, size);
    } catch (error) {
      throw explain(error, SUBJECT);
    }
    size += bytes.length;
  };
}

/** A new source, whose bytes `fill` writes. It says how many count; any that it did not write are zero. */
export async function fillScratch<T extends { readonly size: number }>(
  store: SourceStore,
  fill: (fd: number) => Promise<T>,
): Promise<T & { source: SourceId }> {
  const fd = openNameless();
  try {
    const filled = await fill(fd);
    ftruncateSync(fd, filled.size);
    return { ...filled, source: store.addFile(SourceFile.unnamed(fd)) };
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}
