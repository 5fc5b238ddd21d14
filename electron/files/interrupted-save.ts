/** What an opening does with a journal, which version 0.1 leaves beside a file when a save is killed. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { Failure } from '@shared/base/errors';
import { readAt, realDisk, withFile } from './disk';
import { codeOf } from './explain';
import { decodeJournal, type Journal } from './journal';
import { isRunning } from './open-files';
import { journalPathOf } from './siblings';
import { stat, type Descriptor } from './system-calls';
import { inTurn, type Turn } from './turn';

/** Longer than any metadata save takes; past it, a live process with the journal's id is taken for a coincidence. */
const SAVE_TIME_MS = 60_000;

/** Whether every byte in the journal's ranges is one that the old file or the save put there. */
async function isHalfSaved(file: Descriptor, { old, written, oldSize, newSize }: Journal): Promise<boolean> {
  const { size } = await stat(file);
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

type Outcome = keyof typeof RECOVERY_NOTICES | undefined;

/** Undoes a save that a crash interrupted, if there was one, and returns a sentence about it. Writers pass their turn. */
export async function recoverInterruptedSave(path: string, turn?: Turn): Promise<string | undefined> {
  if (!existsSync(journalPathOf(path))) return undefined;
  const recovering = turn ? recover(path, true) : inTurn(path, {}, () => recover(path, false));
  const outcome = await recovering.catch((error: unknown): Outcome => {
    if (!['EACCES', 'EROFS', 'EPERM'].includes(codeOf(error) ?? '')) throw error;
    return 'forbidden';
  });
  return outcome && RECOVERY_NOTICES[outcome];
}

async function recover(path: string, isWriter: boolean): Promise<Outcome> {
  const journalPath = journalPathOf(path);
  const stats = statSync(journalPath, { throwIfNoEntry: false });
  if (!stats?.isFile()) return undefined;
  const journal = decodeJournal(readFileSync(journalPath));
  // A journal that is not whole may be one that a running save has only begun.
  const mayBeLive = !journal || (journal.pid !== process.pid && isRunning(journal.pid));
  if (mayBeLive && Date.now() - stats.mtimeMs < SAVE_TIME_MS) {
    if (!journal && !isWriter) return undefined;
    throw new Failure('file-system', 'Another Cuewright is saving this file. Try again in a minute.');
  }
  if (!journal) return realDisk.remove(journalPath).then(() => undefined);
  return withFile(path, 'r+', async (file) => {
    if (!(await isHalfSaved(file, journal))) {
      await realDisk.rename(journalPath, `${journalPath}.unused`);
      return 'overtaken';
    }
    await realDisk.truncate(file, journal.oldSize);
    for (const { offset, bytes } of journal.old.toReversed()) await realDisk.write(file, bytes, offset);
    await realDisk.sync(file);
    await realDisk.remove(journalPath);
    return 'undone';
  });
}
