import { readFileSync, statSync } from 'node:fs';
import { rename, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { InPlacePlan, Write } from '@shared/document/save/plan-in-place';
import { Failure } from '@shared/errors';
import { realDisk, withFile, type Disk } from './disk';
import { codeOf } from './explain';
import { decodeJournal, encodeJournal, type Journal } from './journal';
import { isRunning, journalPathOf } from './siblings';

/** Longer than any metadata save takes; past it, a live process with the journal's id is taken for a coincidence. */
const SAVE_TIME_MS = 60_000;
const beingSaved = (): Failure =>
  new Failure('file-system', 'Another Cuewright is saving this file. Try again in a moment.');

/** The ranges of the old file that a plan overwrites or cuts off. */
export function overwrittenRanges({ steps, size }: InPlacePlan, oldSize: number): { offset: number; size: number }[] {
  const written = steps.flat().map(({ offset, bytes }) => ({ offset, size: Math.min(bytes.length, oldSize - offset) }));
  return [...written, { offset: size, size: oldSize - size }].filter((range) => range.size > 0);
}

async function readAt(file: FileHandle, offset: number, size: number): Promise<Uint8Array> {
  const { buffer, bytesRead } = await file.read(new Uint8Array(size), 0, size, offset);
  return buffer.subarray(0, bytesRead);
}

/** Carries out the plan under a journal. If any step fails, the file is put back as it was. */
export async function saveInPlace(path: string, plan: InPlacePlan, oldSize: number, disk: Disk): Promise<void> {
  await withFile(path, 'r+', async (file) => {
    const old: Write[] = [];
    for (const { offset, size } of overwrittenRanges(plan, oldSize))
      old.push({ offset, bytes: await readAt(file, offset, size) });
    const journal = { pid: process.pid, oldSize, newSize: plan.size, old, written: plan.steps.flat() };
    await writeJournal(path, journal, disk);
    try {
      for (const step of plan.steps) {
        for (const { offset, bytes } of step) await disk.write(file, bytes, offset);
        if (step === plan.steps.at(-1) && plan.size < oldSize) await disk.truncate(file, plan.size);
        await disk.sync(file);
      }
      await disk.remove(journalPathOf(path));
    } catch (error) {
      // If even this fails, the journal stays, and the next opening finishes the job.
      await rollBack(file, path, journal, disk).catch(() => undefined);
      throw error;
    }
  });
  await disk.syncFolder(dirname(path)).catch(() => undefined);
}

async function writeJournal(path: string, journal: Journal, disk: Disk): Promise<void> {
  try {
    await withFile(journalPathOf(path), 'wx', async (file) => {
      await file.chmod(statSync(path).mode & 0o666).catch(() => undefined);
      await disk.write(file, encodeJournal(journal), 0);
      await disk.sync(file);
    });
    await disk.syncFolder(dirname(path));
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw beingSaved();
    await disk.remove(journalPathOf(path)).catch(() => undefined);
    throw error;
  }
}

async function rollBack(file: FileHandle, path: string, { old, oldSize }: Journal, disk: Disk): Promise<void> {
  await disk.truncate(file, oldSize);
  for (const { offset, bytes } of old.toReversed()) await disk.write(file, bytes, offset);
  await disk.sync(file);
  await disk.remove(journalPathOf(path));
}

/** Whether every byte in the journal's ranges is one that the old file or the save put there. */
async function isHalfSaved(file: FileHandle, { old, written, oldSize, newSize }: Journal): Promise<boolean> {
  const { size } = await file.stat();
  if (size < Math.min(oldSize, newSize) || size > Math.max(oldSize, newSize)) return false;
  const versions = [...old, ...written];
  for (const range of versions) {
    const now = await readAt(file, range.offset, range.bytes.length);
    const isOurs = (byte: number, index: number): boolean =>
      (byte === 0 && range.offset + index >= Math.min(oldSize, newSize)) ||
      versions.some(({ offset, bytes }) => bytes[range.offset + index - offset] === byte);
    if (!now.every(isOurs)) return false;
  }
  return true;
}

/** Undoes a save that a crash interrupted. Returns a sentence for the user if there was one. */
export async function recoverInterruptedSave(path: string): Promise<string | undefined> {
  const journalPath = journalPathOf(path);
  const stats = statSync(journalPath, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const journal = decodeJournal(readFileSync(journalPath));
  if (!journal) return realDisk.remove(journalPath).then(() => undefined);
  if (journal.pid !== process.pid && Date.now() - stats.mtimeMs < SAVE_TIME_MS && isRunning(journal.pid))
    throw beingSaved();
  try {
    return await withFile(path, 'r+', async (file) => {
      if (await isHalfSaved(file, journal)) {
        await rollBack(file, path, journal, realDisk);
        return 'An interrupted save was undone: the file is as it was before that save.';
      }
      await rename(journalPath, `${journalPath}.unused`);
      return 'A save was interrupted, and another program has changed the file since. It was left as that program wrote it.';
    });
  } catch (error) {
    if (!['EACCES', 'EROFS', 'EPERM'].includes(codeOf(error) ?? '')) throw error;
    return 'A save was interrupted, so markers and metadata may be missing. Open the file with permission to write, and they are put back.';
  }
}
