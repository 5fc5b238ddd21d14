import { lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/** With links followed, and spelled as the disk spells it, whatever the letter case that was typed. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // Windows cannot give the final name on some virtual drives.
    return realpathSync(path);
  }
}

/** The file that a path leads to through any links, whether or not it exists yet. */
export function followLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realPath(path);
  const folder = dirname(resolve(path));
  if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    return followLinks(resolve(folder, readlinkSync(path)));
  return folder === resolve(path) ? folder : join(followLinks(folder), basename(path));
}
