import { Failure, messageOf } from '@shared/base/errors';
import { applyPatch } from '@shared/document/patch';
import type { DiskChange } from '@shared/ipc/files';
import { ask } from '../app/ask';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import { notify } from '../app/notices';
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
  if (!as && !tab.edited && folder !== undefined && document.problems.length === 0 && !tab.notice) return true;
  const outcome = await runJob(`Saving ${name}`, (job) => call('files.save', { ...request, job })).catch(
    (error: unknown) => {
      if (error instanceof Failure && error.kind === 'cancelled') throw error;
      throw new Failure('file-system', `${name} was not saved. ${messageOf(error)} Your edits are still here.`);
    },
  );

  switch (outcome.kind) {
    case 'saved':
      tab.place = outcome.place;
      tab.notice = undefined;
      if (tab.document === document) tab.reinterpret(applyPatch(document, outcome.patch));
      tab.markSaved(content);
      return true;
    case 'needs-consent':
      if (!(await ask({ title: `Before saving ${name}`, details: outcome.notices, choices: ['Save'] }))) return false;
      tab.acceptedNotices = [...tab.acceptedNotices, ...outcome.notices];
      return saveNow(tab, as);
    case 'changed-on-disk':
      return resolveConflict(tab, outcome.change, as);
    case 'cancelled':
      return false;
  }
}

const CONFLICTS = {
  gone: { what: 'has been moved or deleted', choices: ['Save As…'] },
  replaced: { what: 'has been changed by another program', choices: ['Use Theirs', 'Save As…', 'Merge and Save'] },
  rewritten: { what: 'has been changed by another program', choices: ['Use Theirs', 'Merge and Save'] },
} as const;

async function reload(tab: Tab, keepEdits: boolean): Promise<void> {
  tab.restart(await call('files.reload', { handle: tab.handle, keepEdits }), keepEdits);
  tab.notice = undefined;
}

async function resolveConflict(tab: Tab, change: DiskChange, as: boolean): Promise<boolean> {
  const { what, choices } = CONFLICTS[change];
  const message =
    change === 'gone' ? 'Its content and your edits are still here.' : 'Merging lays your edits over that version.';
  const choice = await ask({ title: `${tab.place.name} ${what}`, message, choices });
  if (choice === undefined) return false;
  if (choice === 'Save As…') return saveNow(tab, true);
  await reload(tab, choice === 'Merge and Save');
  return choice === 'Merge and Save' && saveNow(tab, as);
}

/** What is shown stays, since it may be the only copy of the old markers, unless its bytes are gone and nothing was edited. */
export async function noteChange(tab: Tab, change: DiskChange): Promise<void> {
  const { past, future } = tab.history;
  const isUntouched = !tab.edited && past.length + future.length === 0;
  const { what } = CONFLICTS[change];
  if (isUntouched && change === 'rewritten') {
    await reload(tab, false);
    return notify(`${tab.place.name} ${what}, and was read again.`);
  }
  tab.notice = `This file ${what}. ${change === 'gone' ? 'Save As keeps it.' : 'Save merges your edits into that version, and Revert shows it.'}`;
}

export async function revert(tab: Tab): Promise<void> {
  const question = {
    title: `Read ${tab.place.name} again?`,
    message: 'Your unsaved edits will be lost.',
    choices: ['Revert'],
  };
  if (tab.edited && !(await ask(question))) return;
  await reload(tab, false);
}
