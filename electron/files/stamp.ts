import { statSync, type BigIntStats } from 'node:fs';

/** Tells whether a file is still the one that was opened. */
export interface Stamp {
  readonly identity: string;
  readonly size: number;
  readonly modified: string;
}

export function stampOf({ dev, ino, size, mtimeNs }: BigIntStats): Stamp {
  return { identity: `${dev}:${ino}`, size: Number(size), modified: String(mtimeNs) };
}

export function stampAt(path: string): Stamp | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && stampOf(stats);
}
