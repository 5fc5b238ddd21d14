import { realDisk, type Disk } from '../../electron/files/disk';

/** Calls `before` ahead of each step. A long write is two steps, so that it can be torn. */
export function watchedDisk(before: (name: keyof Disk) => unknown): Disk {
  const watched = Object.entries(realDisk).map(([name, step]) => [
    name,
    async (...args: never[]) => (before(name as keyof Disk), step(...args)),
  ]);
  return {
    ...Object.fromEntries(watched),
    async write(file, bytes, offset) {
      const half = bytes.length > 64 ? bytes.length >> 1 : 0;
      if (half > 0) before('write');
      await realDisk.write(file, bytes.subarray(0, half), offset);
      before('write');
      await realDisk.write(file, bytes.subarray(half), offset + half);
    },
  } as Disk;
}
