import { Failure } from '../base/errors';
import { quoted } from '../base/wording';
import { guarded, joinRows, type Delimiter } from '../lists/table/rows';
import { columnFor, type FileColumn } from './columns';
import { CORE_COLUMNS } from './core-columns';
import { fieldsOfFile, type ListedFile } from './listed-file';

/** Keys of columns, or BWF MetaEdit's CORE set. */
export type TableColumns = readonly string[] | 'core';

/** A table always begins with the file, and is headed by keys, so that it can be read back. */
export function tableColumns(columns: TableColumns): readonly FileColumn[] {
  if (columns === 'core') return CORE_COLUMNS;
  return [...new Set(['file', ...columns])].map((key) => {
    const column = columnFor(key);
    if (!column) throw new Failure('invalid', `There is no column ${quoted(key)}.`);
    return { ...column, title: key };
  });
}

/** A row for each file that could be read. A negative number is no formula, and other programs want it bare. */
export function fieldTable(files: readonly ListedFile[], columns: TableColumns, delimiter: Delimiter = ','): string {
  const all = tableColumns(columns);
  const rows = files.filter(fieldsOfFile).map((file) =>
    all.map(({ text, numeric }) => {
      const cell = text(file);
      return numeric && /^-[\d.]+$/.test(cell) ? cell : guarded(cell);
    }),
  );
  return joinRows([all.map(({ title }) => title), ...rows], delimiter);
}
