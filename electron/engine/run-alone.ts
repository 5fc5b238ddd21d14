import { sharedArray } from '@shared/base/shared-array';
import type { Jobs } from './serve-jobs';
import { PROGRESS_INTERVAL_MS, type TaskControls } from './task';
import { WorkerPool } from './worker-pool';

export interface WithProgress {
  /** Shared memory, to which the job writes the fraction done. */
  readonly progress: Float32Array;
}

/** Reports what another thread writes to `progress`, for as long as `run` takes. */
export async function watchingProgress<Result>(
  onProgress: TaskControls['onProgress'],
  run: (progress: Float32Array) => Promise<Result>,
): Promise<Result> {
  const progress = sharedArray(Float32Array, 1);
  const reporting = setInterval(() => onProgress?.(progress[0]!), PROGRESS_INTERVAL_MS);
  try {
    const result = await run(progress);
    onProgress?.(progress[0]!);
    return result;
  } finally {
    clearInterval(reporting);
  }
}

/** Gives a long job a thread of its own, which cancelling ends. */
export async function runAlone<Served extends Jobs, Result>(
  worker: string,
  { signal, onProgress }: TaskControls,
  start: (pool: WorkerPool<Served>, progress: Float32Array) => Promise<Result>,
): Promise<Result> {
  const pool = new WorkerPool<Served>(worker, 1);
  const stop = (): void => void pool.close();
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    return await watchingProgress(onProgress, (progress) => start(pool, progress));
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}
