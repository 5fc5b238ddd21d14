import { applyPatch } from '@shared/document/patch';
import { Failure, messageOf } from '@shared/errors';
import { ask } from '../app/ask';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import type { Tab } from '../app/tab';

const saving = new WeakMap<Tab, Promise<unknown>>();

/** Resolves to whether the file was saved. Saves of one file take turns. */
export function save(tab: Tab, as = false): Promise<boolean> {
  const result = Promise.allSettled([saving.get(tab)]).then(() => saveNow(tab, as));
  saving.set(tab, result);
  return result;
}

async function saveNow(tab: Tab, as: boolean): Promise<boolean> {
  await tab.synced();
  const { document, content } = tab.history.present;
  const { name, folder } = tab.place;
  const request = { handle: tab.handle, as, accepted: [...tab.acceptedNotices] };
  if (!as && !tab.edited && folder !== undefined && document.problems.length === 0) return true;
  const outcome = await runJob(`Saving ${name}`, (job) => call('files.save', { ...request, job })).catch(
    (error: unknown) => {
      if (error instanceof Failure && error.kind === 'cancelled') throw error;
      throw new Failure('file-system', `${name} was not saved. ${messageOf(error)} Your edits are still here.`);
    },
  );

  switch (outcome.kind) {
    case 'saved':
      tab.place = outcome.place;
      if (tab.document === document) tab.reinterpret(applyPatch(document, outcome.patch));
      tab.markSaved(content);
      return true;
    case 'needs-consent':
      if (!(await ask({ title: `Before saving ${name}`, details: outcome.notices, choices: ['Save'] }))) return false;
      tab.acceptedNotices = [...tab.acceptedNotices, ...outcome.notices];
      return saveNow(tab, as);
    case 'changed-on-disk':
      return resolveConflict(tab, outcome.message, outcome.isGone);
    case 'cancelled':
      return false;
  }
}

async function resolveConflict(tab: Tab, message: string, isGone: boolean): Promise<boolean> {
  const choice = await ask({
    title: `${tab.place.name} is not as it was`,
    message: isGone ? message : `${message} Merging lays your edits over that version.`,
    choices: isGone ? ['Save As…'] : ['Use Theirs', 'Save As…', 'Merge and Save'],
  });
  if (choice === undefined) return false;
  if (choice === 'Save As…') return saveNow(tab, true);
  const keepEdits = choice === 'Merge and Save';
  tab.restart(await call('files.reload', { handle: tab.handle, keepEdits }), keepEdits);
  return keepEdits && saveNow(tab, false);
}

export async function revert(tab: Tab): Promise<void> {
  const question = {
    title: `Read ${tab.place.name} again?`,
    message: 'Your unsaved edits will be lost.',
    choices: ['Revert'],
  };
  if (tab.edited && !(await ask(question))) return;
  tab.restart(await call('files.reload', { handle: tab.handle, keepEdits: false }), false);
}
