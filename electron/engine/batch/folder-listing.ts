/** A folder's files, read on other threads so that a slow card or share never holds up the window. */
import type { ListedFile } from '@shared/batch/listed-file';
import { WorkerPool } from '../worker-pool';
import type { ListingJobs } from './listing.worker';
import type { FileControls, FileStamp } from './read-files';

export interface FolderQuery {
  readonly folder: string;
  readonly deep: boolean;
  /** By name. A file that still has this size and time is not read again. */
  readonly known?: Readonly<Record<string, FileStamp>>;
}

/** One reads while the other's batch is handed over, and on a share both wait at once. */
const THREADS = 2;
/** About a screenful. */
const FIRST_BATCH = 40;
const BATCH = 250;

function batchesOf(names: readonly string[]): string[][] {
  const batches = [names.slice(0, FIRST_BATCH)];
  for (let start = FIRST_BATCH; start < names.length; start += BATCH) batches.push(names.slice(start, start + BATCH));
  return batches;
}

/** Hands over the files in batches, in the natural order of their names. Fails if the folder itself cannot be read. */
export async function listFolder(
  { folder, deep, known = {} }: FolderQuery,
  onFiles: (files: ListedFile[], unchanged: string[]) => void,
  { signal, onProgress, codePage }: FileControls = {},
): Promise<void> {
  const pool = new WorkerPool<ListingJobs>('listing', THREADS);
  const stop = (): void => void pool.close();
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    const names = await pool.run('names', { folder, deep });
    const readings = batchesOf(names).map((batch) => {
      const files = batch.map((name) => ({
        name,
        known: known[name] && { size: known[name].size, modified: known[name].modified },
      }));
      return pool.run('read', { folder, files, codePage });
    });
    // Stopping fails them all, and only the first is awaited.
    void Promise.allSettled(readings);
    let done = 0;
    for (const reading of readings) {
      const answers = await reading;
      signal?.throwIfAborted();
      onFiles(
        answers.filter((answer) => typeof answer !== 'string'),
        answers.filter((answer) => typeof answer === 'string'),
      );
      onProgress?.((done += answers.length) / (names.length || 1));
    }
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}
