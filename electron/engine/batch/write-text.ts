/** Tables and reports as files. */
import { dirname, extname, relative, resolve, sep } from 'node:path';
import type { ListedFile } from '@shared/batch/listed-file';
import { fieldTable, type TableColumns } from '@shared/batch/write-table';
import { writeTextFile } from '../../files/write-text';

export interface Replacing {
  /** The user has agreed to replace a file of this name. */
  readonly replace?: boolean;
}

export function writeText(path: string, text: string | Uint8Array, { replace = false }: Replacing = {}): Promise<void> {
  return writeTextFile(path, text, { replace, marksUnicode: !/\.html?$/i.test(path) });
}

/**
 * The table's text, for files that are named by their paths. Ours names them from `folder`, so that they can move with
 * it; BWF MetaEdit wants full paths.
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
