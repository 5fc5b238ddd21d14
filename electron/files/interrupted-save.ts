/** What the next opening does with the journal of a save that never ended. */
import { readFileSync, statSync } from 'node:fs';
import { rename, type FileHandle } from 'node:fs/promises';
import { readAt, realDisk, withFile } from './disk';
import { codeOf } from './explain';
import { decodeJournal, type Journal } from './journal';
import { beingSaved, ownSaveEnded, rollBack } from './save-in-place';
import { isRunning, journalPathOf } from './siblings';

/** Longer than any metadata save takes; past it, a live process with the journal's id is taken for a coincidence. */
const SAVE_TIME_MS = 60_000;

/** Whether every byte in the journal's ranges is one that the old file or the save put there. */
async function isHalfSaved(file: FileHandle, { old, written, oldSize, newSize }: Journal): Promise<boolean> {
  const { size } = await file.stat();
  if (size < Math.min(oldSize, newSize) || size > Math.max(oldSize, newSize)) return false;
  const versions = [...old, ...written];
  if (versions.some(({ offset, bytes }) => offset + bytes.length > Math.max(oldSize, newSize))) return false;
  for (const range of versions) {
    const now = await readAt(file, range.offset, range.bytes.length);
    const isOurs = (byte: number, index: number): boolean =>
      (byte === 0 && range.offset + index >= Math.min(oldSize, newSize)) ||
      versions.some(({ offset, bytes }) => bytes[range.offset + index - offset] === byte);
    if (!now.every(isOurs)) return false;
  }
  return true;
}

const RECOVERY_NOTICES = {
  undone: 'An interrupted save was undone: the file is as it was before that save.',
  overtaken:
    'A save was interrupted, and another program has changed the file since. It was left as that program wrote it.',
  forbidden:
    'A save was interrupted, so markers and metadata may be missing. Open the file with permission to write, and they are put back.',
};

export interface Recovery {
  readonly isUndone: boolean;
  /** A sentence for the user. */
  readonly notice: string;
}

/** Undoes a save that a crash interrupted, if there was one. */
export async function recoverInterruptedSave(path: string): Promise<Recovery | undefined> {
  await ownSaveEnded(path);
  const journalPath = journalPathOf(path);
  const stats = statSync(journalPath, { throwIfNoEntry: false });
  if (!stats?.isFile()) return undefined;
  const outcome = await recover(path, journalPath, Date.now() - stats.mtimeMs).catch((error: unknown) => {
    if (!['EACCES', 'EROFS', 'EPERM'].includes(codeOf(error) ?? '')) throw error;
    return 'forbidden' as const;
  });
  return outcome && { isUndone: outcome === 'undone', notice: RECOVERY_NOTICES[outcome] };
}

async function recover(path: string, journalPath: string, ageMs: number): Promise<'undone' | 'overtaken' | undefined> {
  const journal = decodeJournal(readFileSync(journalPath));
  if (!journal) {
    await realDisk.remove(journalPath).catch(() => undefined);
    return undefined;
  }
  if (journal.pid !== process.pid && ageMs < SAVE_TIME_MS && isRunning(journal.pid)) throw beingSaved();
  return withFile(path, 'r+', async (file) => {
    if (await isHalfSaved(file, journal)) return rollBack(file, path, journal, realDisk).then(() => 'undone');
    return rename(journalPath, `${journalPath}.unused`).then(() => 'overtaken');
  });
}
