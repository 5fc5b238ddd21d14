import { messageOf } from '@shared/base/errors';
import type { Outcome } from '@shared/base/outcome';
import { counted } from '@shared/base/wording';
import { setFields } from '@shared/document/edits/fields';
import { ask } from '../app/ask';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import { kindOf } from '../app/pages';
import type { Tab } from '../app/tab';
import { useWorkspace } from '../app/workspace';
import { openDialog } from '../widgets/dialogs';
import { changeRows } from './change-rows';
import ChangesDialog from './ChangesDialog.vue';
import { titleOf } from './columns';
import { editOf, hasCells, type Entry } from './entry';
import type { FolderTab } from './folder-tab';
import { inSlices, mapped } from './slices';
import { namesOf, sumUp, working } from './work';

type Edit = ReturnType<typeof editOf>;

const SAVED = 'Saved.';

/** Writing behind an open file's back would cost it its history. It gets an edit, and is saved unless it has others. */
async function saveInTab(tab: Tab, { values, expected }: Edit): Promise<Outcome> {
  const rival = Object.keys(values).find(
    (key) => ![expected[key], values[key]].includes(tab.document.fields[key] ?? ''),
  );
  if (rival)
    return {
      state: 'failed',
      message: `${titleOf(rival)} is different in the file’s own tab. Save or revert that first.`,
    };
  const hadEdits = tab.edited;
  try {
    tab.edit('Edit Fields', (document) => setFields(document, values));
    if (!hadEdits && (await kindOf(tab).save(tab))) return { state: 'done', message: SAVED };
    return { state: 'skipped', message: 'Changed in its own tab, which is not saved yet.' };
  } catch (error) {
    return { state: 'failed', message: messageOf(error) };
  }
}

async function write(folder: FolderTab, entries: readonly Entry[]): Promise<Outcome[]> {
  const { token, sheet, place } = folder;
  const edits = entries.map(editOf);
  const handles = await call('folder.handles', { token, names: namesOf(entries) });
  const tabs = handles.map((handle) => (handle === undefined ? undefined : useWorkspace().byHandle(handle)));
  const closed = edits.filter((_edit, index) => !tabs[index]);
  const written = (
    await runJob(`Saving ${place.name}`, (job) => call('folder.save', { token, job, edits: closed }))
  ).values();
  const outcomes: Outcome[] = [];
  for (const [index, tab] of tabs.entries())
    outcomes.push(tab ? await saveInTab(tab, edits[index]!) : written.next().value!);
  await folder.read(namesOf(entries));
  const hasLeft = (index: number): boolean =>
    outcomes[index]!.state === 'done' || (outcomes[index]!.state === 'skipped' && !!tabs[index]);
  sheet.release(entries.flatMap(({ id }, index) => (hasLeft(index) ? [[id, edits[index]!.values] as const] : [])));
  await folder.keep();
  return outcomes;
}

/** Shows what will change in the files as they are now, and then writes it. Resolves to whether nothing is left unsaved. */
export async function saveFolder(folder: FolderTab): Promise<boolean> {
  await working(folder, 'reading', () => folder.read(namesOf(folder.sheet.unsaved)));
  const { unsaved } = folder.sheet;
  if (unsaved.length === 0) return true;
  const rows = (await inSlices(mapped(unsaved, (entry) => changeRows(entry)))).flat();
  if (!(await openDialog(ChangesDialog, { title: `Save ${folder.place.name}`, confirm: 'Save', rows }))) return false;
  const entries = unsaved.filter((entry) => Object.keys(editOf(entry).values).length > 0);
  await sumUp(folder, 'Saved', entries, await working(folder, 'writing', () => write(folder, entries)), SAVED);
  return !folder.edited;
}

/** For work that goes by the files on disk. Resolves to whether to go on. */
export async function offerToSave(folder: FolderTab, entries: readonly Entry[] = folder.shown): Promise<boolean> {
  const { length } = entries.filter(hasCells);
  if (length === 0) return true;
  const choice = await ask({
    title: 'Save your edits first?',
    message: `This goes by the files as they are saved, and ${counted(length, 'file has', 'files have')} unsaved cells.`,
    choices: ['Go On Without', 'Save…'],
  });
  return choice === 'Save…' ? saveFolder(folder) : choice !== undefined;
}
