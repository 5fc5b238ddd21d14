/** The table's columns: those that the user chose, and those that a search, rules or work on many files bring. */
import { counted, grouped } from '@shared/base/wording';
import { COLUMN_SETS, columnFor, FACT_COLUMNS, usedKeys, type ColumnSet, type FileColumn } from '@shared/batch/columns';
import type { ListedFile } from '@shared/batch/listed-file';
import { searchFor, type Hit } from '@shared/batch/search';
import { FIELD_GROUPS } from '@shared/chunks/field-groups';
import { groupOfKey, type Field } from '@shared/model/field';
import { preferences, usePreferences } from '../app/preferences';
import { cellValue, textOfValue } from './cell-text';
import type { Entry } from './entry';
import { findingsIn } from './findings';

export interface SheetColumn {
  readonly key: string;
  readonly title: string;
  readonly numeric?: boolean;
  /** Present if its cells can be edited. */
  readonly field?: Field;
  text(entry: Entry): string;
}

/** Pixels, by key or else by the kind of field. */
const WIDTHS: Readonly<Record<string, number>> = {
  file: 200,
  format: 172,
  length: 96,
  start: 104,
  tracks: 160,
  md5: 250,
  found: 230,
  findings: 84,
  result: 220,
  'ixml.scene': 76,
  'ixml.take': 64,
  'ixml.tape': 84,
  text: 140,
  lines: 220,
  hex: 220,
  date: 124,
  time: 124,
  timeReference: 124,
  choice: 104,
};
const OTHER_WIDTH = 88;
export const LEAST_WIDTH = 44;

function usualWidth(key: string, field: Field | undefined): number {
  return WIDTHS[key] ?? WIDTHS[field?.kind ?? ''] ?? OTHER_WIDTH;
}

/** Whether two such fields fit side by side in the inspector. */
export function isNarrow(field: Field): boolean {
  return usualWidth(field.key, field) < WIDTHS.text!;
}

export function widthOf({ key, field }: SheetColumn): number {
  return preferences().folderWidths[key] ?? usualWidth(key, field);
}

export function setWidth({ key }: SheetColumn, width: number): Promise<void> {
  const folderWidths = { ...preferences().folderWidths, [key]: Math.max(LEAST_WIDTH, Math.round(width)) };
  return usePreferences().set({ folderWidths });
}

/** No keys, so that the folder's files decide. */
const AUTOMATIC: ColumnSet = { id: 'automatic', title: 'Fields in use', keys: [] };
export const SETS = [AUTOMATIC, ...COLUMN_SETS];
const MOST_AUTOMATIC_FIELDS = 12;

/** What a set would show goes before the rest, since that is what people look for. */
export function automaticKeys(files: readonly ListedFile[]): string[] {
  const used = usedKeys(files);
  const usual = ['info.INAM', ...COLUMN_SETS.flatMap(({ keys }) => keys)].filter((key) => used.includes(key));
  const fields = [...new Set([...usual, ...used.filter((key) => !columnFor(key)!.field!.rare)])];
  const shown = fields.length > 0 ? fields.slice(0, MOST_AUTOMATIC_FIELDS) : ['info.INAM', 'bext.description'];
  return ['file', 'length', ...shown.slice(0, 3), 'format', 'markers', 'problems', ...shown.slice(3)];
}

export function chooseKeys(folderColumns: readonly string[]): Promise<void> {
  return usePreferences().set({ folderColumns: [...new Set(folderColumns)] });
}

/** Adds the keys that are not columns yet, so that no edit is out of sight. */
export function showKeys(shown: readonly string[], wanted: readonly string[]): void {
  if (wanted.some((key) => !shown.includes(key))) void chooseKeys([...shown, ...wanted]);
}

/** Every column that can be chosen. Tracks and unusual tags are offered where a file has them. */
export function offeredColumns(entries: readonly Entry[]): { title: string; columns: FileColumn[] }[] {
  const used = usedKeys(entries.map(({ file }) => file));
  const fields = FIELD_GROUPS.map(({ title, group, fields }) => {
    const keys = new Set([...fields.map(({ key }) => key), ...used.filter((key) => groupOfKey(key) === group)]);
    return { title, columns: [...keys].flatMap((key) => columnFor(key) ?? []) };
  });
  return [{ title: 'File', columns: FACT_COLUMNS.filter(({ key }) => key !== 'file') }, ...fields];
}

export function sheetColumn({ key, title, numeric, field, text }: FileColumn): SheetColumn {
  return {
    key,
    title,
    numeric,
    field,
    text: (entry) => (field ? textOfValue(field, cellValue(entry, key)) : text(entry.file)),
  };
}

/** Markers first: they are what the table cannot show otherwise. */
export function hitsIn({ file }: Entry, search: string): Hit[] {
  return searchFor(search.trim())(file).sort(
    (a, b) => Number(a.position === undefined) - Number(b.position === undefined),
  );
}

export function titleOf(key: string): string {
  return columnFor(key)?.title ?? key;
}

export function foundColumn(search: string): SheetColumn {
  function text(entry: Entry): string {
    const [first, ...others] = hitsIn(entry, search);
    if (!first) return '';
    const place = first.key === undefined ? '' : `${titleOf(first.key)}: `;
    return `${place}${first.text}${others.length > 0 ? `, and ${grouped(others.length)} more` : ''}`;
  }
  return { key: 'found', title: 'Found', text };
}

export function findingsColumn(rules: readonly string[]): SheetColumn {
  function text(entry: Entry): string {
    const { length } = findingsIn(entry, rules);
    return length > 0 ? counted(length, 'finding') : entry.file.document ? 'Passes' : '';
  }
  return { key: 'findings', title: 'Rules', text };
}

export const RESULT_COLUMN: SheetColumn = {
  key: 'result',
  title: 'Result',
  text: ({ outcome }) => outcome?.message ?? '',
};
