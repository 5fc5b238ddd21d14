import { availableParallelism } from 'node:os';
import { WorkerPool } from '../worker-pool';
import type { CrewJobs } from './crew.worker';

/** The threads of one job at a time. */
export type CrewPool = WorkerPool<CrewJobs>;

/** Beyond this the disk is the limit, and each thread only adds memory. */
const MOST_THREADS = 4;

export function createCrewPool(threads = Math.min(MOST_THREADS, availableParallelism())): CrewPool {
  return new WorkerPool('crew', threads);
}
