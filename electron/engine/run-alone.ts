import type { Jobs } from './serve-jobs';
import { PROGRESS_INTERVAL_MS, type TaskControls } from './task';
import { WorkerPool } from './worker-pool';

export interface WithProgress {
  /** Shared memory, to which the job writes the fraction done. */
  readonly progress: Float32Array;
}

/** Gives a long job a thread of its own, which cancelling ends. */
export async function runAlone<Served extends Jobs, Result>(
  worker: string,
  { signal, onProgress }: TaskControls,
  start: (pool: WorkerPool<Served>, progress: Float32Array) => Promise<Result>,
): Promise<Result> {
  const pool = new WorkerPool<Served>(worker, 1);
  const progress = new Float32Array(new SharedArrayBuffer(Float32Array.BYTES_PER_ELEMENT));
  const reporting = setInterval(() => onProgress?.(progress[0]!), PROGRESS_INTERVAL_MS);
  const stop = (): void => void pool.close();
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  try {
    const result = await start(pool, progress);
    onProgress?.(progress[0]!);
    return result;
  } finally {
    clearInterval(reporting);
    signal?.removeEventListener('abort', stop);
    stop();
  }
}
