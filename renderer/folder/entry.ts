/** One row of a folder: a file as it is on disk, with the cells that have been typed over it. */
import type { ListedFile } from '@shared/batch/listed-file';
import type { Outcome } from '@shared/base/outcome';
import { setFields } from '@shared/document/edits/fields';
import type { Cell, Cells } from '@shared/ipc/folder';
import type { Fields, WavDocument } from '@shared/model/document';
import { attempt } from '../app/attempt';

export interface Entry {
  /** Outlasts a rename. */
  readonly id: number;
  readonly saved: ListedFile;
  readonly cells: Cells;
  /** As it will be once the cells without a fault are saved. */
  readonly file: ListedFile;
  /** Why a cell cannot be saved, by key. */
  readonly faults: Fields;
  /** Of the latest work on many files. */
  readonly outcome?: Outcome;
}

export function valueIn({ document }: ListedFile, key: string): string {
  return document?.fields[key] ?? '';
}

function mapCells(cells: Cells, text: (cell: Cell, key: string) => string): Fields {
  return Object.fromEntries(Object.entries(cells).map(([key, cell]) => [key, text(cell, key)]));
}

function without(cells: Cells, isLeftOut: (key: string) => boolean): Cells {
  return Object.fromEntries(Object.entries(cells).filter(([key]) => !isLeftOut(key)));
}

/** As many of the values as can be set together. */
function applied(saved: WavDocument, values: Fields): { document: WavDocument; faults: Fields } {
  const whole = attempt(() => setFields(saved, values)).value;
  if (whole) return { document: whole, faults: {} };
  const accepted: Record<string, string> = {};
  const faults: Record<string, string> = {};
  let document = saved;
  for (const [key, value] of Object.entries(values)) {
    const trial = attempt(() => setFields(saved, { ...accepted, [key]: value }));
    if (trial.value) [document, accepted[key]] = [trial.value, value];
    else faults[key] = trial.error!;
  }
  return { document, faults };
}

function overlaid(saved: ListedFile, cells: Cells): Pick<Entry, 'file' | 'faults'> {
  if (Object.keys(cells).length === 0) return { file: saved, faults: {} };
  if (!saved.document) return { file: saved, faults: mapCells(cells, () => saved.error!) };
  const { document, faults } = applied(
    saved.document,
    mapCells(cells, ({ value }) => value),
  );
  return { file: { ...saved, document }, faults };
}

/** A cell that makes no difference is dropped, so typing the old value back leaves nothing to save. */
export function entryOf(id: number, saved: ListedFile, cells: Cells, outcome?: Outcome): Entry {
  const { file, faults } = overlaid(saved, cells);
  const isAsSaved = (other: ListedFile, key: string): boolean => valueIn(other, key) === valueIn(saved, key);
  for (const key of Object.keys(cells)) {
    if (key in faults || !isAsSaved(file, key)) continue;
    // It may be all that keeps its field from following a copy in another cell.
    const others = without(cells, (other) => other === key);
    if (isAsSaved(overlaid(saved, others).file, key)) return entryOf(id, saved, others, outcome);
  }
  return { id, saved, cells, file, faults, outcome };
}

/** With these values typed into its cells. */
export function withValues({ id, saved, cells, outcome }: Entry, values: Fields): Entry {
  const typed = Object.entries(values).map(([key, value]) => [key, { value, base: valueIn(saved, key) }]);
  return entryOf(id, saved, { ...cells, ...Object.fromEntries(typed) }, outcome);
}

export function hasCells({ cells }: Entry): boolean {
  return Object.keys(cells).length > 0;
}

/** What a save writes, and what it expects to find there. */
export function editOf({ saved, cells, faults }: Entry): { name: string; values: Fields; expected: Fields } {
  const sound = without(cells, (key) => key in faults);
  return {
    name: saved.name,
    values: mapCells(sound, ({ value }) => value),
    expected: mapCells(sound, (_cell, key) => valueIn(saved, key)),
  };
}

export function isChanged({ file, saved, cells }: Entry, key: string): boolean {
  return key in cells || valueIn(file, key) !== valueIn(saved, key);
}

/** Whether the file has been given another value since this cell was typed. */
export function isOvertaken({ saved, cells }: Entry, key: string): boolean {
  return key in cells && saved.document !== undefined && cells[key]!.base !== valueIn(saved, key);
}
