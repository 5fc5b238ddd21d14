import { dirname, extname, relative, resolve, sep } from 'node:path';
import type { ListedFile } from '@shared/batch/listed-file';
import { fieldTable, type TableColumns } from '@shared/batch/write-table';

/**
 * The table's text, for files that are named by their paths. Ours names them from the folder of `path`, so that they
 * can move with it; BWF MetaEdit wants full paths.
 */
export function tableText(
  files: readonly ListedFile[],
  columns: TableColumns,
  path?: string,
  delimiter?: ',' | ';' | '\t',
): string {
  const nameOf = (name: string): string =>
    columns === 'core' ? resolve(name) : path === undefined ? name : relative(dirname(path), name).replaceAll(sep, '/');
  const hasTabs = ['.tsv', '.tab', '.txt'].includes(extname(path ?? '').toLowerCase());
  return fieldTable(
    files.map((file) => ({ ...file, name: nameOf(file.name) })),
    columns,
    delimiter ?? (hasTabs ? '\t' : ','),
  );
}
