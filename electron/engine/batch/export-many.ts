/** Many files exported into one folder, several at a time. */
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Outcome } from '@shared/base/outcome';
import { sharedArray } from '@shared/base/shared-array';
import { baseName, folded, partsOfName } from '@shared/batch/listed-file';
import { extensionFor, FILE_TYPES, typeOfName } from '@shared/containers/write/file-types';
import { ignoringErrors } from '../../files/explain';
import { NewFolders } from '../../files/folders';
import type { FileExport } from '../export/export-file';
import { watchingProgress } from '../run-alone';
import { runBatch } from '../run-batch';
import { WorkerPool } from '../worker-pool';
import { inGroups } from './groups';
import type { Errand, ManyJobs } from './many.worker';
import { stampOfFile, type FileControls } from './read-files';

export interface NamedFile {
  readonly path: string;
  /** Its path under the folder that it was found in, which it keeps. */
  readonly name: string;
}

export interface ExportOutcome extends Outcome {
  readonly notices?: readonly string[];
}

const MOST_THREADS = 8;
/** Each has a memory of its own, so few of them go into one group. */
const LOSSY_ENCODER_BYTES = 2 ** 21;

/** A file keeps its extension if that suits the type. */
export function targetOf({ name }: NamedFile, folder: string, { options, split }: FileExport): string {
  const { extension } = partsOfName(name);
  const suits = typeOfName(name) === (options.type ?? 'wav');
  const path = join(folder, suits ? name : `${name.slice(0, name.length - extension.length)}.${extensionFor(options)}`);
  return split ? dirname(path) : path;
}

/** No file may take the name of another source, or of an earlier file's export. */
function errandsFor(files: readonly NamedFile[], folder: string, request: FileExport): Errand[] {
  const keyOf = (path: string): string => folded(resolve(path));
  const owners = new Map(files.map((file) => [keyOf(file.path), file]));
  return files.map((file) => {
    const { path } = file;
    const target = targetOf(file, folder, request);
    const key = keyOf(target);
    const owner = request.split ? file : (owners.get(key) ?? file);
    if (owner !== file) return { path, target, refusal: `The name ${baseName(target)} is taken by ${owner.name}.` };
    owners.set(key, file);
    return { path, target };
  });
}

/** Another format has no known size until it is decoded, perhaps by a program of its own. */
function weightOf({ path }: Errand, { options: { type = 'wav' } }: FileExport): number {
  if (typeOfName(path) !== 'wav') return Infinity;
  return stampOfFile(path).size + (FILE_TYPES[type].bitrates ? LOSSY_ENCODER_BYTES : 0);
}

export async function exportMany(
  files: readonly NamedFile[],
  folder: string,
  request: FileExport,
  controls: FileControls & { readonly replace?: boolean },
): Promise<ExportOutcome[]> {
  const { signal, codePage, replace = false } = controls;
  // One more than the cores, since each waits for the disk part of the time.
  const width = Math.min(MOST_THREADS, availableParallelism() + 1, files.length);
  const pool = new WorkerPool<ManyJobs>('many', width);
  // A thread is asked to stop, not ended, so that it clears up after itself.
  const stopped = sharedArray(Int32Array, 1);
  const stop = (): void => void Atomics.store(stopped, 0, 1);
  signal?.addEventListener('abort', stop);
  const folders = new NewFolders();
  try {
    pool.prestart(width);
    const errands = errandsFor(files, folder, request);
    // Here, since files share them. One that cannot be made is reported by each file that needs it.
    for (const needed of new Set(errands.map(({ target }) => (request.split ? target : dirname(target)))))
      ignoringErrors(() => folders.make(needed));
    const groups = inGroups(errands, width, (errand) => weightOf(errand, request));
    const outcomes = await runBatch(groups, { ...controls, width }, async (group, { onProgress }) => {
      const job = { errands: group, request, codePage, replace, stopped };
      const each = await watchingProgress(onProgress, (progress) => pool.run('exportFiles', { ...job, progress }));
      return { state: 'done', message: '', each };
    });
    return outcomes.flatMap((outcome, index) => ('each' in outcome ? outcome.each : groups[index]!.map(() => outcome)));
  } finally {
    signal?.removeEventListener('abort', stop);
    await pool.close();
    folders.removeEmpty();
  }
}
