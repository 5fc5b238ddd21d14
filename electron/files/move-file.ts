import { basename, dirname, join } from 'node:path';
import { realDisk } from './disk';
import { followLinks, realPath } from './real-path';
import { checkNotOpenForWriting, isRecent } from './recording-check';
import { stampAt } from './stamp';
import { inTurn } from './turn';

/** Gives a file, or a link to one, another name. It never replaces another file. */
export async function renameFile(from: string, to: string): Promise<void> {
  await inTurn(realPath(from), {}, async ({ path }) => {
    await checkNotOpenForWriting(path, isRecent(stampAt(path)!));
    const isSameName = basename(from).toLowerCase() === basename(to).toLowerCase();
    // Where letter case does not count, the new name already leads to this very file.
    const changesOnlyCase = isSameName && followLinks(to) === join(realPath(dirname(to)), basename(path));
    await (changesOnlyCase ? realDisk.rename(from, to) : realDisk.renameToNew(from, to));
    await realDisk.syncFolder(dirname(to)).catch(() => undefined);
  });
}
