/** New files from a folder's: the report, joined and combined takes, and exports. */
import { Failure } from '@shared/base/errors';
import { counted } from '@shared/base/wording';
import { isReadable } from '@shared/batch/listed-file';
import type { Heading } from '@shared/batch/report';
import type { Made, ReportType } from '@shared/ipc/folder';
import { ask } from '../app/ask';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import { notify } from '../app/notices';
import { exportMany } from '../export/run-export';
import { openDialog } from '../widgets/dialogs';
import type { Entry } from './entry';
import type { FolderTab } from './folder-tab';
import MergeDialog from './MergeDialog.vue';
import ReportDialog from './ReportDialog.vue';
import { offerToSave } from './saving';
import { namesOf, sumUp, working } from './work';

export interface ReportRequest {
  readonly entries: readonly Entry[];
  readonly type: ReportType;
  readonly heading: Heading;
}

/** Runs a request that makes one file, and says how it went. */
export async function deliver(
  folder: FolderTab,
  title: string,
  request: (job: number) => Promise<Made>,
): Promise<void> {
  const made = await working(folder, 'reading', () => runJob(title, request));
  if (!made) return;
  await folder.read();
  if (made.notices.length === 0) notify(`Wrote ${made.name}.`);
  else await ask({ title: `Wrote ${made.name}`, details: made.notices, choices: ['OK'] });
}

export async function report(folder: FolderTab): Promise<void> {
  const chosen = (await offerToSave(folder)) && (await openDialog<ReportRequest>(ReportDialog, { folder }));
  if (!chosen) return;
  const { entries, ...request } = chosen;
  await deliver(folder, 'Writing the report', (job) =>
    call('folder.report', { ...request, token: folder.token, job, names: namesOf(entries) }),
  );
}

export async function merge(folder: FolderTab, how: 'join' | 'combine'): Promise<void> {
  if (!(await offerToSave(folder, folder.selected))) return;
  const files = folder.selected.map(({ saved }) => saved);
  const chosen = await openDialog<{ names: string[]; name: string }>(MergeDialog, { files, how });
  const title = `${how === 'join' ? 'Joining' : 'Combining'} ${counted(files.length, 'file')}`;
  if (chosen) await deliver(folder, title, (job) => call('folder.merge', { ...chosen, token: folder.token, job, how }));
}

async function filesToExport({ selected, shown }: FolderTab): Promise<Entry[] | undefined> {
  if (selected.length > 1 || shown.length === 1) return selected;
  const choice = await ask({
    title: `Export only ${selected[0]!.saved.name}?`,
    choices: [`All ${counted(shown.length, 'File')}`, 'This File'],
  });
  return choice && (choice === 'This File' ? selected : shown);
}

export async function exportSelection(folder: FolderTab): Promise<void> {
  const entries = await filesToExport(folder);
  if (!entries || !(await offerToSave(folder, entries))) return;
  const sample = entries.map(({ saved }) => saved).find(isReadable);
  if (!sample) throw new Failure('invalid', entries[0]!.saved.error!);
  const outcomes = await working(folder, 'reading', () => exportMany(folder.token, namesOf(entries), sample));
  if (!outcomes) return;
  await folder.read();
  await sumUp(folder, 'Exported', entries, outcomes);
}
