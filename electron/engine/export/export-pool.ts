import { availableParallelism } from 'node:os';
import { WorkerPool } from '../worker-pool';
import type { ExportJobs } from './export.worker';

/** The threads of one export at a time. */
export type ExportPool = WorkerPool<ExportJobs>;

/** Beyond this the disk is the limit, and each thread only adds memory. */
const MOST_THREADS = 4;

export function createExportPool(threads = Math.min(MOST_THREADS, availableParallelism())): ExportPool {
  return new WorkerPool('export', threads);
}
