/** Changing many files. Each is opened by itself and closed again, and one bad file never stops the rest. */
import { existsSync } from 'node:fs';
import { counted, formatBytes } from '@shared/base/wording';
import { setFields } from '@shared/document/edits/fields';
import { planSave } from '@shared/document/save/plan';
import type { ExportOptions } from '@shared/export/options';
import type { FillOutcome, Outcome } from '@shared/ipc/folder';
import { withOpenWav, withWavToEdit } from '../../files/open-wav';
import { saveWav } from '../../files/save-wav';
import { exportDocument } from '../export/export';
import type { TaskControls } from '../task';
import { summarise } from './list-folder';

export { runBatch } from '../run-batch';

export function fillField(
  path: string,
  key: string,
  value: string,
  { signal }: TaskControls = {},
): Promise<FillOutcome> {
  return withWavToEdit(path, async (wav) => {
    const { store, document, parsed } = wav;
    const edited = setFields(document, { [key]: value });
    if (edited === document) return { state: 'skipped', message: 'It has this value already.' };
    // Nobody is there to agree to a loss, as they would be on saving from the window.
    const { notices } = planSave(store, edited, parsed);
    if (notices.length > 0) return { state: 'skipped', message: `Open it to make this change. ${notices.join(' ')}` };
    await saveWav(store, wav, edited, { signal });
    const summary = summarise(path);
    const corrected = document.problems.length - summary.problems.length;
    const message = corrected > 0 ? `Saved, which corrected ${counted(corrected, 'problem')}.` : 'Saved.';
    return { state: 'done', message, previous: document.fields[key] ?? '', summary };
  });
}

export async function exportFile(
  path: string,
  target: string,
  options: ExportOptions,
  controls: TaskControls = {},
): Promise<Outcome> {
  if (existsSync(target)) return { state: 'skipped', message: 'The destination has a file of this name.' };
  return withOpenWav(path, async ({ store, document, parsed }) => {
    const { size, notices } = await exportDocument(store, document, options, target, {
      ...controls,
      known: parsed,
      makeFolders: true,
    });
    return { state: 'done', message: [`Exported, ${formatBytes(size)}.`, ...notices].join(' ') };
  });
}
