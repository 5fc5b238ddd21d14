import type { InPlacePlan } from '@shared/document/save/plan-in-place';
import type { Write } from '@shared/riff/write';
import { readAt, withFile, type Disk } from './disk';
import { stillBeingWritten } from './recording-check';
import type { SourceFile } from './source-file';
import type { SourceStore } from './source-store';
import { stat, type Descriptor } from './system-calls';
import type { Turn } from './turn';

interface InPlaceSave {
  readonly store: SourceStore;
  readonly source: SourceFile;
  readonly plan: InPlacePlan;
  readonly turn: Turn;
  readonly disk: Disk;
  /** Called when a save has failed, and the file is as it was. */
  readonly afterRollBack: () => void;
}

/** How to take one step back. */
interface Undo {
  readonly writes: Write[];
  readonly size: number;
}

/** Carries out the plan. If a step fails, those before it are retraced, so the file is whole all the way back too. */
export async function saveInPlace({ store, source, plan, turn, disk, afterRollBack }: InPlaceSave): Promise<void> {
  for (const { offset, bytes } of plan.steps.flat()) store.pin(source, offset, bytes.length);
  store.pin(source, plan.size, Infinity);
  let size = source.stamp.size;
  let isOurs = true;
  const undo: Undo[] = [];

  async function takeStep(file: Descriptor, writes: readonly Write[], isLast: boolean): Promise<void> {
    // Once somebody else has a hand in the file, going back would do as much harm as going on.
    isOurs = false;
    turn.check();
    if ((await stat(file)).size !== size) throw stillBeingWritten();
    isOurs = true;
    const back: Undo = { writes: [], size };
    undo.unshift(back);
    const keep = async (offset: number, length: number): Promise<void> =>
      void back.writes.unshift({
        offset,
        bytes: await readAt(file, offset, Math.max(0, Math.min(length, size - offset))),
      });
    for (const { offset, bytes } of writes) {
      await keep(offset, bytes.length);
      await disk.write(file, bytes, offset);
      size = Math.max(size, offset + bytes.length);
    }
    if (isLast) {
      await keep(plan.size, Infinity);
      await disk.truncate(file, plan.size);
    }
    await disk.sync(file);
  }

  async function rollBack(file: Descriptor): Promise<void> {
    for (const { writes, size } of undo) {
      for (const { offset, bytes } of writes) await disk.write(file, bytes, offset);
      await disk.truncate(file, size);
      await disk.sync(file);
    }
  }

  let isRolledBack = false;
  const save = (): Promise<void> =>
    withFile(turn.path, 'r+', async (file) => {
      try {
        for (const [index, writes] of plan.steps.entries())
          await takeStep(file, writes, index === plan.steps.length - 1);
      } catch (error) {
        isRolledBack =
          isOurs &&
          (await rollBack(file).then(
            () => true,
            () => false,
          ));
        throw error;
      }
    });
  await source.whileSaving(save, () => isOurs).finally(() => isRolledBack && afterRollBack());
}
