/** Tables and reports as files. */
import { existsSync } from 'node:fs';
import { dirname, extname, relative, resolve, sep } from 'node:path';
import { Failure } from '@shared/base/errors';
import type { ListedFile } from '@shared/batch/listed-file';
import { fieldTable, type TableColumns } from '@shared/batch/write-table';
import { isWav } from '@shared/riff/identify';
import { withSource } from '../../files/open-wav';
import { writeAtomically } from '../../files/write-file';

export interface Replacing {
  /** The user has agreed to replace a file of this name. */
  readonly replace?: boolean;
}

export async function writeText(path: string, text: string, _options: Replacing = {}): Promise<void> {
  if (existsSync(path) && withSource(path, isWav))
    throw new Failure('invalid', 'Text will not be written over a WAV file.');
  // Spreadsheets take text without a byte-order mark to be in the system's code page.
  const needsMark = !/\.html?$/i.test(path) && /\P{ASCII}/u.test(text);
  await writeAtomically(path, (file) => file.writeFile(needsMark ? `\ufeff${text}` : text));
}

/**
 * The table's text, for files that are named by their paths. Ours names them from `folder`, so that they can move with
 * it; BWF MetaEdit wants full paths.
 */
export function tableText(files: readonly ListedFile[], columns: TableColumns, path?: string): string {
  const nameOf = (name: string): string =>
    columns === 'core' ? resolve(name) : path === undefined ? name : relative(dirname(path), name).replaceAll(sep, '/');
  const hasTabs = ['.tsv', '.tab', '.txt'].includes(extname(path ?? '').toLowerCase());
  return fieldTable(
    files.map((file) => ({ ...file, name: nameOf(file.name) })),
    columns,
    hasTabs ? '\t' : ',',
  );
}
