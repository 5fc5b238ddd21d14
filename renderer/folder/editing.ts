/** What a spreadsheet does with a block of cells. */
import Papa from 'papaparse';
import { Failure } from '@shared/base/errors';
import { counted } from '@shared/base/wording';
import { guarded, joinRows, unguarded } from '@shared/lists/table/rows';
import type { Field } from '@shared/model/field';
import { notify } from '../app/notices';
import { cellValue, valueOfText } from './cell-text';
import type { SheetColumn } from './columns';
import type { Entry } from './entry';
import type { FolderTab } from './folder-tab';

/** Types into these fields of these rows. A cell for which there is no text is left alone. */
export function typeInto(
  folder: FolderTab,
  label: string,
  entries: readonly Entry[],
  fields: readonly (Field | undefined)[],
  textAt: (row: number, column: number) => string | undefined,
): void {
  const edits = entries.map(({ id, file: { document } }, row) => {
    const values = fields.flatMap((field, column) => {
      const text = textAt(row, column);
      return field && document && text !== undefined ? [[field.key, valueOfText(field, text, document)]] : [];
    });
    return [id, Object.fromEntries(values)] as const;
  });
  folder.sheet.edit(label, edits);
}

function selectedColumns({ columns, selection }: FolderTab): SheetColumn[] {
  const [first, last] = selection.span;
  return columns.value.slice(first, last + 1);
}

const selectedFields = (folder: FolderTab): (Field | undefined)[] => selectedColumns(folder).map(({ field }) => field);

export function hasEditableCells(folder: FolderTab): boolean {
  return folder.selection.row >= 0 && selectedFields(folder).some(Boolean);
}

export function clearCells(folder: FolderTab): void {
  typeInto(folder, 'Clear', folder.selected, selectedFields(folder), () => '');
}

/** The top selected row goes into the others. A single row takes from the one above it. */
export function fillDown(folder: FolderTab): void {
  const { selected, selection, shown } = folder;
  const source = selected.length > 1 ? selected[0] : shown[selection.row - 1];
  const fields = selectedFields(folder);
  if (source)
    typeInto(folder, 'Fill Down', selected, fields, (_row, column) => cellValue(source, fields[column]?.key ?? ''));
}

/** The selected cells, as spreadsheets put them on the clipboard. */
export function copiedText(folder: FolderTab): string {
  const columns = selectedColumns(folder);
  const rows = folder.selected.map((entry) => columns.map(({ text }) => guarded(text(entry))));
  return joinRows(rows, '\t');
}

function blockOf(text: string): string[][] {
  const lines = text.replace(/\r?\n$/, '');
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: '\t' });
  // Plain text may open a quote that it does not close, or go on after one.
  const rows = errors.length > 0 || lines === '' ? lines.split(/\r?\n/).map((line) => line.split('\t')) : data;
  return rows.map((cells) => cells.map(unguarded));
}

/** A block goes in from the selection's first cell. One cell or one row is repeated over the whole selection. */
export function paste(folder: FolderTab, text: string): void {
  const block = blockOf(text);
  const { selected, shown, selection, columns } = folder;
  if (selected.length === 0) return;
  const width = block.reduce((most, cells) => Math.max(most, cells.length), 0);
  const top = shown.indexOf(selected[0]!);
  const entries =
    block.length === 1 || selected.length === block.length ? selected : shown.slice(top, top + block.length);
  const [first, last] = selection.span;
  const fields = columns.value.slice(first, width === 1 ? last + 1 : first + width).map(({ field }) => field);
  if (entries.length < block.length || fields.length < width) {
    const size = `${counted(block.length, 'row')} by ${counted(width, 'column')}`;
    throw new Failure('invalid', `Nothing was pasted: ${size} do not fit into the table from this cell on.`);
  }
  if (!fields.some(Boolean)) throw new Failure('invalid', 'Nothing was pasted: only fields can be edited.');
  typeInto(folder, 'Paste', entries, fields, (row, column) => block[row % block.length]![column % width]);
  const passedOver = fields.filter((field) => !field).length;
  if (passedOver > 0) notify(`Pasted, but not into the ${counted(passedOver, 'column')} that cannot be edited.`);
}
