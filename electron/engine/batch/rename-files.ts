/** Renames on disk. The copies of the name inside each file follow. */
import { existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { sameValue } from '@shared/base/equality';
import type { Outcome } from '@shared/base/outcome';
import { printable } from '@shared/base/wording';
import { folded } from '@shared/batch/listed-file';
import type { Rename } from '@shared/batch/rename';
import { withFileName } from '@shared/document/identity';
import { readWav } from '@shared/document/read';
import { planSave } from '@shared/document/save/plan';
import { explain, ignoringErrors } from '../../files/explain';
import { renameFile } from '../../files/move-file';
import { withSource } from '../../files/with-source';
import { realPath } from '../../files/real-path';
import { checkWritable } from '../../files/write-file';
import { runBatch } from '../run-batch';
import { editFile, type EditControls } from './edit-files';

function checkEditable({ from, to }: Rename, codePage?: number): void {
  withSource(from, ({ sources, source }) => {
    const parsed = readWav(sources, source, codePage);
    const renamed = withFileName(parsed.document, basename(to));
    if (sameValue(renamed.fields, parsed.document.fields)) return;
    checkWritable(from, statSync(from));
    planSave(sources, renamed, parsed);
  });
}

/** The same renames, with the faults that only the disk can tell. */
export function checkRenames(renames: readonly Rename[], codePage?: number): Rename[] {
  const real = (path: string): string => ignoringErrors(() => realPath(path)) ?? path;
  const leaving = new Set(renames.flatMap(({ from, to }) => (from === to ? [] : real(from))));
  return renames.map((rename) => {
    if (rename.fault || rename.from === rename.to) return rename;
    if (existsSync(rename.to) && !leaving.has(real(rename.to)))
      return { ...rename, fault: `${printable(basename(rename.to))} already exists.` };
    try {
      checkEditable(rename, codePage);
      return rename;
    } catch (error) {
      return { ...rename, fault: explain(error).message };
    }
  });
}

async function followName(path: string, controls: EditControls): Promise<string> {
  try {
    const { state, message } = await editFile(path, (document) => withFileName(document, basename(path)), controls);
    return state === 'done' ? message.replace(/^Saved\./, 'Renamed.') : 'Renamed.';
  } catch (error) {
    return `Renamed, but its metadata still has the old name. ${explain(error).message}`;
  }
}

/** A file makes room for another that takes its name. If they do so in a circle, one steps aside for a moment. */
export function renameFiles(renames: readonly Rename[], controls: EditControls): Promise<Outcome[]> {
  const byName = new Map(renames.map((rename) => [folded(rename.from), rename]));
  const moves = new Map<Rename, Promise<void>>();
  const aside = new Map<Rename, string>();

  async function move(rename: Rename, waiting: readonly Rename[]): Promise<void> {
    const holder = byName.get(folded(rename.to));
    if (holder && waiting.includes(holder)) {
      // A name that shows, in case we are killed just then.
      await renameFile(holder.from, `${holder.from}.renaming.wav`);
      aside.set(holder, `${holder.from}.renaming.wav`);
    } else if (holder && holder !== rename) {
      await moveOnce(holder, [...waiting, rename]).catch(() => undefined);
    }
    await renameFile(aside.get(rename) ?? rename.from, rename.to);
  }
  function moveOnce(rename: Rename, waiting: readonly Rename[]): Promise<void> {
    // Begun on a later turn, so that a long chain does not deepen the stack.
    if (!moves.has(rename))
      moves.set(
        rename,
        Promise.resolve().then(() => move(rename, waiting)),
      );
    return moves.get(rename)!;
  }

  const { signal, ...unstoppable } = controls;
  // A file that has already made room is finished and reported, even after a cancel.
  return runBatch(renames, unstoppable, async (rename): Promise<Outcome> => {
    if (signal?.aborted && !moves.has(rename)) return { state: 'skipped', message: 'Cancelled.' };
    await moveOnce(rename, []);
    return { state: 'done', message: await followName(rename.to, unstoppable) };
  });
}
