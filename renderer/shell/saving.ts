import { frameCount } from '@shared/audio/spans';
import { Failure, messageOf } from '@shared/base/errors';
import { counted } from '@shared/base/wording';
import { importMarkers } from '@shared/document/edits/bulk-markers';
import { applyPatch } from '@shared/document/patch';
import type { DiskChange } from '@shared/ipc/files';
import type { WavDocument } from '@shared/model/document';
import { ask } from '../app/ask';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import { notify } from '../app/notices';
import { reload } from '../app/reloading';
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

const MOVED = 'has been moved or deleted';
const CHANGED = 'has been changed by another program';
const MERGING = {
  what: CHANGED,
  message: 'Merging lays your edits over that version.',
  advice: 'Save merges your edits into that version, and Revert shows it.',
};
const PUT_BACK = 'Put it back where it was to go on. The markers can still be exported.';

const CONFLICTS = {
  gone: {
    what: MOVED,
    message: 'Its content and your edits are still here.',
    advice: 'Save As keeps it.',
    choices: ['Save As…'],
  },
  lost: { what: MOVED, message: PUT_BACK, advice: PUT_BACK, choices: ['Try Again'] },
  replaced: { ...MERGING, choices: ['Use Theirs', 'Save As…', 'Merge and Save'] },
  rewritten: { ...MERGING, choices: ['Use Theirs', 'Merge and Save'] },
} as const;

async function resolveConflict(tab: Tab, change: DiskChange, as: boolean): Promise<boolean> {
  const { what, message, choices } = CONFLICTS[change];
  const choice = await ask({ title: `${tab.place.name} ${what}`, message, choices });
  if (choice === undefined) return false;
  if (choice === 'Save As…' || choice === 'Try Again') return saveNow(tab, as || choice === 'Save As…');
  await reload(tab, choice === 'Merge and Save');
  return choice === 'Merge and Save' && saveNow(tab, as);
}

/** A DAW that renders over a file drops its markers, and the tab held the only copy. */
async function offerMarkersBack(tab: Tab, old: WavDocument): Promise<void> {
  const scale = tab.document.format.sampleRate / old.format.sampleRate;
  const details = [
    ...(Math.abs(frameCount(old.audio) * scale - tab.frames) > 1
      ? ['The audio has another length now, so check where they lie.']
      : []),
    ...(old.markers.some(({ files }) => files.length > 0) ? ['Their attachments cannot be put back.'] : []),
  ];
  const message = `It no longer has its ${counted(old.markers.length, 'marker')}.`;
  if (!(await ask({ title: `${tab.place.name} ${CHANGED}`, message, details, choices: ['Put Markers Back'] }))) return;
  const markers = old.markers.map(({ position, length, label, note, texts }) => ({
    position: Math.round(position * scale),
    length: Math.round(length * scale),
    label,
    note,
    texts,
  }));
  tab.edit('Put Markers Back', (document) => importMarkers(document, markers, false));
}

/** A tab without edits follows the file on disk. */
export async function noteChange(tab: Tab, change: DiskChange): Promise<void> {
  const { what, advice } = CONFLICTS[change];
  tab.notice = `This file ${what}. ${advice}`;
  if (tab.edited || what === MOVED) return;
  const old = tab.document;
  await reload(tab, false);
  if (old.markers.length > 0 && tab.document.markers.length === 0) await offerMarkersBack(tab, old);
  else notify(`${tab.place.name} ${what}, and was read again.`);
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
