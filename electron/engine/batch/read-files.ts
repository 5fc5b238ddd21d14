/** Finding WAV files and reading their metadata, on this thread. */
import { readdirSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { inNaturalOrder, type ListedFile } from '@shared/batch/listed-file';
import { typeOfName } from '@shared/containers/write/file-types';
import { readWav } from '@shared/document/read';
import { readFields } from '@shared/document/read-fields';
import { explain, ignoringErrors } from '../../files/explain';
import { withSource } from '../../files/with-source';
import type { TaskControls } from '../task';

export interface FileControls extends TaskControls {
  /** For text that declares no code page and is not UTF-8. It is guessed unless given. */
  readonly codePage?: number;
}

export type FileStamp = Pick<ListedFile, 'size' | 'modified'>;

/** How long the thread reads before it lets a cancel through. */
const STRETCH_MS = 50;

function namesIn(folder: string, prefix: string, deep: boolean): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const name = `${prefix}${entry.name}`;
    // Such as the `._` companions that macOS leaves on memory cards.
    if (entry.name.startsWith('.')) return [];
    if (!entry.isDirectory()) return typeOfName(name) === 'wav' ? name : [];
    try {
      return deep ? namesIn(folder, `${name}/`, deep) : [];
    } catch {
      // It stands in the list, where reading it says what is wrong.
      return name;
    }
  });
}

/** Paths within the folder, in natural order. Hidden files are left out, and links to folders are not followed. */
export function wavNames(folder: string, deep: boolean): string[] {
  return inNaturalOrder(namesIn(folder, '', deep), String);
}

/** Each path once, and for a folder the files in it and its subfolders. */
export function filesUnder(paths: readonly string[]): string[] {
  const byFullPath = new Map<string, string>();
  for (const path of paths) {
    const names = ignoringErrors(() => (statSync(path).isDirectory() ? wavNames(path, true) : undefined));
    if (!names) {
      byFullPath.set(resolve(path), path);
      continue;
    }
    // Joining each name on its own takes as long as opening the file.
    const [full, given] = [resolve(path, '_').slice(0, -1), join(path, '_').slice(0, -1)];
    for (const name of names.map((each) => each.replaceAll('/', sep))) byFullPath.set(full + name, given + name);
  }
  return [...byFullPath.values()];
}

export function stampOfFile(path: string): FileStamp {
  try {
    const { size, mtimeMs } = statSync(path);
    return { size, modified: mtimeMs };
  } catch {
    return { size: 0, modified: 0 };
  }
}

/** Never fails: a file that cannot be read has an error in place of a document. */
export function listFile(path: string, name = path, codePage?: number, onlyFields = false): ListedFile {
  try {
    return withSource(path, ({ sources, source }, { size, mtimeMs }) => {
      return onlyFields
        ? { name, size, modified: mtimeMs, fields: readFields(sources, source, codePage) }
        : { name, size, modified: mtimeMs, document: readWav(sources, source, codePage).document };
    });
  } catch (error) {
    return { name, ...stampOfFile(path), error: explain(error).message };
  }
}

/** Gives each item to `use`, pausing now and then for progress and for a cancel. */
export async function visitAll<Item>(
  items: readonly Item[],
  { signal, onProgress }: TaskControls,
  use: (item: Item) => void,
): Promise<void> {
  let paused = performance.now();
  for (const [index, item] of items.entries()) {
    signal?.throwIfAborted();
    use(item);
    if (performance.now() - paused < STRETCH_MS) continue;
    onProgress?.((index + 1) / items.length);
    await new Promise(setImmediate);
    paused = performance.now();
  }
}

/** Each is named by its path. */
export async function listFiles(
  paths: readonly string[],
  controls: FileControls = {},
  onlyFields = false,
): Promise<ListedFile[]> {
  const files: ListedFile[] = [];
  await visitAll(paths, controls, (path) => files.push(listFile(path, path, controls.codePage, onlyFields)));
  return files;
}
