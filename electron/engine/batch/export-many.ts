/** Many files exported into one folder, several at a time. */
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { Failure } from '@shared/base/errors';
import type { Outcome } from '@shared/base/outcome';
import { sharedArray } from '@shared/base/shared-array';
import { baseName, folded, partsOfName } from '@shared/batch/listed-file';
import { extensionFor, typeOfName } from '@shared/containers/write/file-types';
import type { FileExport } from '../export/export-file';
import { watchingProgress } from '../run-alone';
import { runBatch } from '../run-batch';
import { WorkerPool } from '../worker-pool';
import type { ManyJobs } from './many.worker';
import type { FileControls } from './read-files';

export interface NamedFile {
  readonly path: string;
  /** Its path under the folder that it was found in, which it keeps. */
  readonly name: string;
}

export interface ExportOutcome extends Outcome {
  readonly notices?: readonly string[];
}

const MOST_THREADS = 8;

/** A file keeps its extension if that suits the type. */
export function targetOf({ name }: NamedFile, folder: string, { options, split }: FileExport): string {
  const { extension } = partsOfName(name);
  const suits = typeOfName(name) === (options.type ?? 'wav');
  const path = join(folder, suits ? name : `${name.slice(0, name.length - extension.length)}.${extensionFor(options)}`);
  return split ? dirname(path) : path;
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
  const keyOf = (path: string): string => folded(resolve(path));
  const owners = new Map(files.map((file) => [keyOf(file.path), file]));
  try {
    return await runBatch(files, { ...controls, width }, async (file, { onProgress }) => {
      const target = targetOf(file, folder, request);
      const owner = request.split ? file : (owners.get(keyOf(target)) ?? file);
      if (owner !== file) throw new Failure('invalid', `The name ${baseName(target)} is taken by ${owner.name}.`);
      owners.set(keyOf(target), file);
      const job = { path: file.path, target, request, codePage, replace, stopped };
      return watchingProgress(onProgress, (progress) => pool.run('exportFile', { ...job, progress }));
    });
  } finally {
    signal?.removeEventListener('abort', stop);
    await pool.close();
  }
}
