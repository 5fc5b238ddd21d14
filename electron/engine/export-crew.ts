import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { doSegments, stopPass, type Pass, type Task } from './export-segments';
import type { ExportJobs } from './export.worker';
import { WorkerPool } from './worker-pool';

export interface CrewOptions {
  readonly signal?: AbortSignal;
  /** By default one for each core, up to the number at which the disk is the limit. */
  readonly threads?: number;
  /** Makes the calling thread one of them, which spares starting a worker. For one export at a time, with no window. */
  readonly joinsIn?: boolean;
}

const MOST_THREADS = 4;
const PROGRESS_INTERVAL_MS = 100;

/** The threads of one export. */
export class ExportCrew {
  private readonly threads: number;
  private readonly pool: WorkerPool<ExportJobs>;

  constructor(private readonly options: CrewOptions) {
    this.threads = options.threads ?? Math.min(MOST_THREADS, availableParallelism());
    this.pool = new WorkerPool('export', this.threads);
  }

  /** The result of each segment. However this ends, no thread is writing any more. */
  async run(task: Task, onProgress: (fraction: number) => void): Promise<number[]> {
    const { signal } = this.options;
    const segments = Math.ceil(task.length / task.segmentLength);
    const results = new Float64Array(new SharedArrayBuffer(segments * 8)).fill(-1);
    const pass = { ...task, results, next: new Int32Array(new SharedArrayBuffer(4)) };
    const stop = (): void => stopPass(pass);
    const report = (): void => onProgress(results.filter((result) => result >= 0).length / segments);
    const timer = setInterval(report, PROGRESS_INTERVAL_MS);
    signal?.addEventListener('abort', stop);
    try {
      // A second round is needed only for a segment that a crashed worker left undone.
      while (results.includes(-1)) {
        signal?.throwIfAborted();
        pass.next[0] = 0;
        await this.runRound(pass);
      }
      return [...results];
    } finally {
      clearInterval(timer);
      signal?.removeEventListener('abort', stop);
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async runRound(pass: Pass): Promise<void> {
    const { joinsIn = false } = this.options;
    const workers = Math.min(this.threads, pass.results.length) - Number(joinsIn);
    const shares = Array.from({ length: workers }, () => this.pool.run('pass', pass));
    if (joinsIn) shares.push(joinIn(pass));
    try {
      await Promise.all(shares);
    } finally {
      stopPass(pass);
      await Promise.allSettled(shares);
    }
  }
}

async function joinIn(pass: Pass): Promise<void> {
  for (const segments = doSegments(pass); !segments.next().done;) await setImmediate();
}
