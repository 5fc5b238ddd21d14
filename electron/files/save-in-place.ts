import { statSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Failure } from '@shared/base/errors';
import type { InPlacePlan } from '@shared/document/save/plan-in-place';
import type { Write } from '@shared/riff/write';
import { readAt, withFile, type Disk } from './disk';
import { codeOf } from './explain';
import { encodeJournal, type Journal } from './journal';
import { journalPathOf } from './siblings';

export const beingSaved = (): Failure =>
  new Failure('file-system', 'Another Cuewright is saving this file. Try again in a moment.');

/** The ranges of the old file that a plan overwrites or cuts off. */
export function overwrittenRanges({ steps, size }: InPlacePlan, oldSize: number): { offset: number; size: number }[] {
  const written = steps.flat().map(({ offset, bytes }) => ({ offset, size: Math.min(bytes.length, oldSize - offset) }));
  return [...written, { offset: size, size: oldSize - size }].filter((range) => range.size > 0);
}

/** The saves that this process is in the middle of, by path. Their journals are not leftovers. */
const running = new Map<string, Promise<unknown>>();

/** Resolves once this process is not saving the file. */
export async function ownSaveEnded(path: string): Promise<void> {
  await running.get(path);
}

interface InPlaceSave {
  readonly plan: InPlacePlan;
  readonly oldSize: number;
  readonly disk: Disk;
  /** A last chance to refuse, once the journal keeps other saves away. */
  readonly beforeWriting: () => void;
  readonly afterRollBack: () => void;
}

/** Carries out the plan under a journal. If any step fails, the file is put back as it was. */
export async function saveInPlace(path: string, save: InPlaceSave): Promise<void> {
  if (running.has(path)) throw beingSaved();
  const saving = withFile(path, 'r+', (file) => writeSteps(file, path, save));
  running.set(
    path,
    saving.catch(() => undefined),
  );
  await saving.finally(() => running.delete(path));
  await save.disk.syncFolder(dirname(path)).catch(() => undefined);
}

async function writeSteps(file: FileHandle, path: string, save: InPlaceSave): Promise<void> {
  const { plan, oldSize, disk } = save;
  const written = plan.steps.flat();
  const journal = {
    pid: process.pid,
    oldSize,
    newSize: plan.size,
    old: await undoWrites(file, plan, oldSize),
    written,
  };
  await writeJournal(path, journal, disk, save.beforeWriting);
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
    save.afterRollBack();
    throw error;
  }
}

/** What each write finds in its place when its turn comes, so that undoing them retraces the same playable states. */
async function undoWrites(file: FileHandle, plan: InPlacePlan, oldSize: number): Promise<Write[]> {
  const written = plan.steps.flat();
  const ranges = [
    ...written.map(({ offset, bytes }) => [offset, offset + bytes.length] as const),
    [plan.size, oldSize] as const,
  ];
  const undo: Write[] = [];
  for (const [index, [offset, end]] of ranges.entries()) {
    const bytes = await readAt(file, offset, Math.max(0, Math.min(end, oldSize) - offset));
    for (const earlier of written.slice(0, index)) {
      const shift = earlier.offset - offset;
      const overlap = earlier.bytes.subarray(Math.max(0, -shift), Math.max(0, bytes.length - shift));
      if (overlap.length > 0) bytes.set(overlap, Math.max(0, shift));
    }
    if (bytes.length > 0) undo.push({ offset, bytes });
  }
  return undo;
}

async function writeJournal(path: string, journal: Journal, disk: Disk, check: () => void): Promise<void> {
  try {
    await withFile(journalPathOf(path), 'wx', async (file) => {
      await file.chmod(statSync(path).mode & 0o666).catch(() => undefined);
      await disk.write(file, encodeJournal(journal), 0);
      await disk.sync(file);
    });
    await disk.syncFolder(dirname(path));
    check();
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw beingSaved();
    await disk.remove(journalPathOf(path)).catch(() => undefined);
    throw error;
  }
}

export async function rollBack(file: FileHandle, path: string, { old, oldSize }: Journal, disk: Disk): Promise<void> {
  await disk.truncate(file, oldSize);
  for (const { offset, bytes } of old.toReversed()) await disk.write(file, bytes, offset);
  await disk.sync(file);
  await disk.remove(journalPathOf(path));
}
