/** Tables of fields on disk. */
import { realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import { LIMITS } from '@shared/base/limits';
import { counted, formatBytes, printable } from '@shared/base/wording';
import { changesOf, type Change } from '@shared/batch/changes';
import { readFieldTable, type TableRow } from '@shared/batch/read-table';
import { valuesFor } from '@shared/batch/table-values';
import { setFields } from '@shared/document/edits/fields';
import { readWav } from '@shared/document/read';
import { planSave } from '@shared/document/save/plan';
import { decodeList } from '@shared/lists/decode';
import { unguarded } from '@shared/lists/table/rows';
import { explain } from '../../files/explain';
import { withSource } from '../../files/with-source';
import { checkWritable } from '../../files/write-file';
import type { FileEdit } from './edit-files';
import { FileFinder } from './find-file';
import { visitAll, type FileControls } from './read-files';

export interface PlannedEdit extends FileEdit {
  /** The file as the table names it. */
  readonly name: string;
  /** Empty if the file is as the table says. */
  readonly changes: readonly Change[];
}

export interface TablePlan {
  /** One for each file of the table that has no fault. */
  readonly edits: readonly PlannedEdit[];
  /** Each names its line and its file. With any of them, nothing should be applied. */
  readonly faults: readonly string[];
  /** What was assumed or left out. */
  readonly notices: readonly string[];
}

export interface TableControls extends FileControls {
  /** Where files are looked for if the table's own folder lacks them. */
  readonly folder?: string;
  /** Of the table alone, where `codePage` is also that of the files. */
  readonly tableCodePage?: number;
}

type Notice = (message: string) => void;

/** A spreadsheet respells whole columns, and nobody reads a notice for each of their cells. */
const MOST_NOTICES = 20;

function readRows(path: string, codePage: number | undefined, notice: Notice): TableRow[] {
  return withSource(path, (reader) => {
    if (reader.size > LIMITS.metadataBytes)
      throw new Failure('too-large', `A table can be at most ${formatBytes(LIMITS.metadataBytes)}.`);
    return readFieldTable(decodeList(reader.read(0, reader.size), codePage, notice), notice);
  });
}

/** Goes through the whole save short of writing, so that whatever would stop it is known now. */
function planRow(
  path: string,
  name: string,
  { cells }: TableRow,
  codePage: number | undefined,
  notice: Notice,
): PlannedEdit {
  return withSource(path, ({ sources, source }) => {
    const parsed = readWav(sources, source, codePage);
    const values = valuesFor(cells, parsed.document, notice);
    const changes = changesOf(parsed.document, values);
    if (changes.length > 0) {
      checkWritable(path, statSync(path));
      planSave(sources, setFields(parsed.document, values), parsed).notices.forEach((text) => notice(text));
    }
    const expected = Object.fromEntries(Object.keys(values).map((key) => [key, parsed.document.fields[key] ?? '']));
    return { path, name, values, expected, changes };
  });
}

/** What a table would change, and what is wrong with it. Nothing is written. Fails if it is no table of fields at all. */
export async function planTable(tablePath: string, controls: TableControls = {}): Promise<TablePlan> {
  const { codePage, tableCodePage = codePage, folder } = controls;
  const notices = new Set<string>();
  const notice: Notice = (message) => notices.add(message);
  const finder = new FileFinder([dirname(resolve(tablePath)), ...(folder ? [folder] : [])], notice);
  const planned = new Map<string, { edit: PlannedEdit; place: string }>();
  const faults: string[] = [];
  await visitAll(readRows(tablePath, tableCodePage, notice), controls, (row) => {
    const name = unguarded(row.cells.file ?? '');
    const subject = name === '' ? row.place : `${row.place}, ${printable(name)}`;
    try {
      const path = finder.find(name);
      const edit = planRow(path, name, row, codePage, (message) => notice(`${subject}: ${message}`));
      const earlier = planned.get(realpathSync(path));
      if (!earlier) planned.set(realpathSync(path), { edit, place: row.place });
      else if (!sameValue(earlier.edit.values, edit.values))
        throw new Failure('invalid', `${earlier.place} has other values for the same file.`);
    } catch (error) {
      faults.push(explain(error, subject).message);
    }
  });
  const more =
    notices.size > MOST_NOTICES
      ? [
          `There ${notices.size > MOST_NOTICES + 1 ? 'are' : 'is'} ${counted(notices.size - MOST_NOTICES, 'more notice')}.`,
        ]
      : [];
  return {
    edits: [...planned.values()].map(({ edit }) => edit),
    faults,
    notices: [...[...notices].slice(0, MOST_NOTICES), ...more],
  };
}
