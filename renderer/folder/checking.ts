import type { Md5Mode } from '@shared/batch/md5';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import { openDialog } from '../widgets/dialogs';
import type { Entry } from './entry';
import { findingsIn } from './findings';
import type { FolderTab } from './folder-tab';
import Md5Dialog from './Md5Dialog.vue';
import { inSlices, mapped } from './slices';
import { namesOf, sumUp, working } from './work';

/** A set of rules stays on, and follows every edit. */
export async function toggleRules(folder: FolderTab, id: string): Promise<void> {
  const { rules: before } = folder.query.value;
  const rules = before.includes(id) ? before.filter((other) => other !== id) : [...before, id];
  await inSlices(mapped(folder.sheet.all, (entry) => findingsIn(entry, rules)));
  folder.ask({ rules });
}

export async function checkMd5(folder: FolderTab): Promise<void> {
  const chosen = await openDialog<{ entries: readonly Entry[]; mode: Md5Mode }>(Md5Dialog, { folder });
  if (!chosen) return;
  const { entries, mode } = chosen;
  const names = namesOf(entries);
  const outcomes = await working(folder, mode === 'verify' ? 'reading' : 'writing', async () => {
    const answers = await runJob(`MD5 of ${folder.place.name}`, (job) =>
      call('folder.md5', { token: folder.token, job, names, mode }),
    );
    await folder.read(mode === 'verify' ? [] : names);
    return answers;
  });
  await sumUp(folder, mode === 'verify' ? 'Verified' : 'MD5 is in', entries, outcomes);
}
