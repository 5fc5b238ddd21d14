/** Work on many files: one piece at a time, with an outcome for each file. */
import { Failure } from '@shared/base/errors';
import type { Outcome } from '@shared/base/outcome';
import { counted } from '@shared/base/wording';
import { notify } from '../app/notices';
import { openDialog } from '../widgets/dialogs';
import type { Entry } from './entry';
import type { FolderTab } from './folder-tab';
import SummaryDialog from './SummaryDialog.vue';

export function namesOf(entries: readonly Entry[]): string[] {
  return entries.map(({ saved }) => saved.name);
}

/** Work that is `writing` has the preview let go of its file. */
export async function working<Result>(
  folder: FolderTab,
  kind: 'reading' | 'writing',
  work: () => Promise<Result>,
): Promise<Result> {
  if (folder.work.value)
    throw new Failure('invalid', `Work on ${folder.place.name} is still running. Wait for it, or stop it.`);
  folder.work.value = kind;
  try {
    return await work();
  } finally {
    folder.work.value = undefined;
  }
}

/**
 * Puts each outcome in the Result column and sums them up: in passing if all went well, else in a list of the files.
 * A `routine` outcome says nothing that the table does not show.
 */
export async function sumUp(
  folder: FolderTab,
  verb: string,
  entries: readonly Entry[],
  outcomes: readonly Outcome[],
  routine?: string,
): Promise<void> {
  const results = entries.map(({ id, saved }, index) => ({ id, name: saved.name, ...outcomes[index]! }));
  folder.sheet.record(
    new Map(results.filter(({ message }) => message !== routine).map((result) => [result.id, result])),
  );
  if (results.every(({ state }) => state === 'done')) notify(`${verb} ${counted(results.length, 'file')}.`);
  else await openDialog(SummaryDialog, { verb, results });
}
