import { shallowRef, watch, type ShallowRef } from 'vue';
import { messageOf } from '@shared/base/errors';
import { setFields } from '@shared/document/edits/fields';
import type { FillOutcome, FolderRow, Outcome } from '@shared/ipc/folder';
import { attempt } from '../app/attempt';
import { call } from '../app/bridge';
import { useTask, type Task } from '../app/use-task';
import { useWorkspace } from '../app/workspace';

export interface Row extends FolderRow {
  /** Of the latest batch. */
  readonly outcome?: Outcome;
}

export interface Fill {
  readonly key: string;
  readonly files: { token: number; value: string }[];
}

export interface Folder {
  /** Absent until the folder has been read. */
  readonly rows: ShallowRef<readonly Row[] | undefined>;
  readonly error: ShallowRef<string | undefined>;
  readonly deep: ShallowRef<boolean>;
  /** The fill that would put back what the last one replaced. */
  readonly undo: ShallowRef<Fill | undefined>;
  readonly task: Task;
  fill(fill: Fill): Promise<void>;
  exportAll(tokens: number[], preset: string): Promise<void>;
}

/** Writing behind an open file's back would cost it its unsaved edits, so it gets an edit like any other. */
function fillInTab(outcome: FillOutcome, key: string, value: string): FillOutcome {
  const tab = outcome.handle === undefined ? undefined : useWorkspace().byHandle(outcome.handle);
  if (!tab) return outcome;
  const previous = tab.document.fields[key] ?? '';
  const { error } = attempt(() => tab.edit('Fill Field', (document) => setFields(document, { [key]: value })));
  return error ? { state: 'failed', message: error } : { ...outcome, previous };
}

export function useFolder(token: number): Folder {
  const rows = shallowRef<readonly Row[]>();
  const error = shallowRef<string>();
  const deep = shallowRef(false);
  const undo = shallowRef<Fill>();
  const task = useTask();

  async function list(): Promise<void> {
    rows.value = error.value = undo.value = undefined;
    try {
      rows.value = await task.run('Reading', (job) => call('folder.list', { token, job, deep: deep.value }));
    } catch (cause) {
      error.value = messageOf(cause);
    }
  }

  function record(tokens: readonly number[], outcomes: readonly FillOutcome[]): void {
    const byToken = new Map(tokens.map((file, index) => [file, outcomes[index]]));
    rows.value = rows.value?.map((row) => {
      const outcome = byToken.get(row.token);
      return { ...row, outcome, summary: outcome?.summary ?? row.summary };
    });
  }

  async function fill({ key, files }: Fill): Promise<void> {
    const answers = await task.run('Filling', (job) => call('folder.fill', { job, key, files }));
    const outcomes = answers.map((answer, index) => fillInTab(answer, key, files[index]!.value));
    const tokens = files.map((file) => file.token);
    const before = outcomes.flatMap(({ previous }, index) =>
      previous === undefined ? [] : [{ token: tokens[index]!, value: previous }],
    );
    const wasUndo = files === undo.value?.files;
    if (before.length > 0) undo.value = wasUndo ? undefined : { key, files: before };
    record(tokens, outcomes);
  }

  async function exportAll(files: number[], preset: string): Promise<void> {
    const outcomes = await task.run('Exporting', (job) => call('folder.export', { token, job, preset, files }));
    if (outcomes) record(files, outcomes);
  }

  watch(deep, list, { immediate: true });
  return { rows, error, deep, undo, task, fill, exportAll };
}
