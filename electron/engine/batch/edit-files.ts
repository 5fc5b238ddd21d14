/** Setting fields in many files. Each is opened by itself and closed again. */
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import type { Outcome } from '@shared/base/outcome';
import { quoted } from '@shared/base/wording';
import { columnFor } from '@shared/batch/columns';
import { setFields } from '@shared/document/edits/fields';
import { planSave } from '@shared/document/save/plan';
import type { Fields, WavDocument } from '@shared/model/document';
import { withWavToEdit, type WavInHand } from '../../files/open-wav';
import { saveWav } from '../../files/save-wav';
import { runBatch } from '../run-batch';
import type { FileControls } from './read-files';

export interface FileEdit {
  readonly path: string;
  /** An empty value removes its field. */
  readonly values: Fields;
  /** What the user saw in these fields. If another program has changed one since, the file is left alone. */
  readonly expected?: Fields;
}

export interface EditControls extends FileControls {
  /** Also save a file that loses something by it, such as a cut-off last chunk. The outcome says what. */
  readonly allowsLoss?: boolean;
}

function withValues(document: WavDocument, { values, expected = {} }: FileEdit): WavDocument {
  for (const [key, seen] of Object.entries(expected)) {
    const now = document.fields[key] ?? '';
    if (now === seen || now === values[key]) continue;
    throw new Failure(
      'changed-on-disk',
      `Another program has changed ${columnFor(key)?.title ?? key} to ${quoted(now)}.`,
    );
  }
  return setFields(document, values);
}

/** Resolves to what the save has changed or left out besides. */
export async function saveFields(
  wav: WavInHand,
  edited: WavDocument,
  { signal, allowsLoss }: EditControls,
): Promise<readonly string[]> {
  const plan = planSave(wav.store, edited, wav.parsed);
  if (plan.notices.length > 0 && !allowsLoss) {
    throw new Failure('invalid', `Open it to make this change. ${plan.notices.join(' ')}`);
  }
  return saveWav(wav.store, wav, edited, { signal, plan });
}

/** Saves what `edit` makes of a file's document, if any field has changed. */
export function editFile(
  path: string,
  edit: (document: WavDocument) => WavDocument,
  controls: EditControls,
): Promise<Outcome> {
  const apply = async (wav: WavInHand): Promise<Outcome> => {
    const edited = edit(wav.document);
    if (sameValue(edited.fields, wav.document.fields))
      return { state: 'skipped', message: 'It has these values already.' };
    return { state: 'done', message: ['Saved.', ...(await saveFields(wav, edited, controls))].join(' ') };
  };
  return withWavToEdit(path, apply, { signal: controls.signal, fallbackCodePage: controls.codePage });
}

export function applyEdits(edits: readonly FileEdit[], controls: EditControls = {}): Promise<Outcome[]> {
  return runBatch(edits, controls, (edit) => editFile(edit.path, (document) => withValues(document, edit), controls));
}
