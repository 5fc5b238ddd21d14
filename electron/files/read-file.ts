import { closeSync, constants, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { Failure } from '@shared/base/errors';

export function openToRead(path: string): number {
  // Without the flag, opening a named pipe would wait for a writer.
  return openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
}

export function openOrdinaryFile(path: string): { fd: number; stats: Stats } {
  const fd = openToRead(path);
  try {
    const stats = fstatSync(fd);
    if (stats.isFile()) return { fd, stats };
    throw new Failure(
      'file-system',
      stats.isDirectory() ? 'It is a folder, not a file.' : 'It is not an ordinary file.',
    );
  } catch (error) {
    closeSync(fd);
    throw error;
  }
}

export function readExactly(fd: number, offset: number, target: Uint8Array): void {
  for (let done = 0; done < target.length;) {
    const count = readSync(fd, target, done, Math.min(target.length - done, 2 ** 30), offset + done);
    if (count === 0)
      throw new Failure('changed-on-disk', 'The file has been shortened by another program since it was opened.');
    done += count;
  }
}
