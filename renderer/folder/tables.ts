import { counted } from '@shared/base/wording';
import type { TableColumns } from '@shared/batch/write-table';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import { notify } from '../app/notices';
import { openDialog } from '../widgets/dialogs';
import { cellValue } from './cell-text';
import { changeRows, type Answer } from './change-rows';
import ChangesDialog from './ChangesDialog.vue';
import { showKeys } from './columns';
import { deliver } from './delivering';
import { withValues, type Entry } from './entry';
import type { FolderTab } from './folder-tab';
import { offerToSave } from './saving';
import { inSlices, mapped } from './slices';
import TableDialog from './TableDialog.vue';
import { namesOf, working } from './work';

export interface TableRequest {
  readonly entries: readonly Entry[];
  readonly columns: TableColumns;
  readonly delimiter: ',' | ';' | '\t';
}

export async function exportTable(folder: FolderTab): Promise<void> {
  const chosen = (await offerToSave(folder)) && (await openDialog<TableRequest>(TableDialog, { folder }));
  if (!chosen) return;
  const { entries, columns, delimiter } = chosen;
  const request = { token: folder.token, names: namesOf(entries), delimiter };
  await deliver(folder, 'Writing the table', (job) =>
    call('folder.writeTable', { ...request, job, columns: columns === 'core' ? columns : [...columns] }),
  );
}

/** Its values become unsaved cells, as if they had been typed. */
export async function importTable(folder: FolderTab, table?: number, codePage?: number): Promise<void> {
  const { token, sheet } = folder;
  const read = await working(folder, 'reading', () =>
    runJob('Reading the table', (job) => call('folder.readTable', { token, job, table, codePage })),
  );
  if (!read) return;
  await folder.read();
  const notes = [...read.faults, ...read.notices];
  const trials = await inSlices(
    mapped(read.edits, ({ name, values }) => {
      const entry = sheet.named(name);
      if (!entry?.file.document)
        return void notes.push(`${name} is not among the folder’s files, so its row is left out.`);
      const differing = Object.fromEntries(
        Object.entries(values).filter(([key, value]) => value !== cellValue(entry, key)),
      );
      const rows = changeRows(withValues(entry, differing), (key) => cellValue(entry, key));
      return { id: entry.id, differing, rows };
    }),
  );
  const changing = trials.filter((trial) => trial !== undefined).filter(({ rows }) => rows.length > 0);
  const rows = changing.flatMap((trial) => trial.rows);
  const preview = { title: `Import ${read.table.name}`, confirm: 'Import', rows, notes, codePage: codePage ?? 0 };
  const answer = await openDialog<Answer>(ChangesDialog, preview);
  if (!answer) return;
  if (answer !== true) return importTable(folder, read.table.token, answer.codePage || undefined);
  sheet.edit(
    'Import Table',
    changing.map(({ id, differing }) => [id, differing]),
  );
  showKeys(
    folder.keys.value,
    changing.flatMap(({ id }) => Object.keys(sheet.get(id)?.cells ?? {})),
  );
  notify(`Changed the cells of ${counted(changing.length, 'file')}. Nothing is written until you save.`);
}
