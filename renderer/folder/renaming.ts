import { Failure } from '@shared/base/errors';
import { reversed, type Rename } from '@shared/batch/rename';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import { usePreferences } from '../app/preferences';
import { reload } from '../app/reloading';
import { useWorkspace } from '../app/workspace';
import { openDialog } from '../widgets/dialogs';
import type { FolderTab } from './folder-tab';
import RenameDialog from './RenameDialog.vue';
import { offerToSave } from './saving';
import { sumUp, working } from './work';

/** Resolves to the renames that were done. */
async function carryOut(folder: FolderTab, renames: Rename[]): Promise<Rename[]> {
  const { token, sheet, place } = folder;
  const entries = renames.map(({ from }) => sheet.named(from));
  const gone = renames[entries.indexOf(undefined)];
  if (gone) throw new Failure('invalid', `Nothing was renamed: ${gone.from} is no longer in the table.`);
  return working(folder, 'writing', async () => {
    const { outcomes, tabs } = await runJob(`Renaming in ${place.name}`, (job) =>
      call('folder.rename', { token, job, renames }),
    );
    const done = renames.filter((_rename, index) => outcomes[index]!.state === 'done');
    sheet.rename(done);
    for (const { handle, ...moved } of tabs) {
      const tab = useWorkspace().byHandle(handle);
      if (!tab) continue;
      tab.place = moved;
      await reload(tab, tab.edited);
    }
    await folder.keep();
    await folder.read(done.map(({ to }) => to));
    void sumUp(
      folder,
      'Renamed',
      entries.filter((entry) => entry !== undefined),
      outcomes,
      'Renamed.',
    );
    return done;
  });
}

export async function rename(folder: FolderTab): Promise<void> {
  if (!(await offerToSave(folder))) return;
  const chosen = await openDialog<{ pattern: string; renames: Rename[] }>(RenameDialog, { folder });
  if (!chosen) return;
  await usePreferences().set({ namePattern: chosen.pattern });
  let done = await carryOut(folder, chosen.renames);
  const turnBack = async (): Promise<void> => void (done = await carryOut(folder, reversed(done)));
  if (done.length > 0) folder.sheet.remember({ label: 'Rename', undo: turnBack, redo: turnBack });
}
