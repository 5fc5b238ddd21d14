import { setImmediate } from 'node:timers/promises';
import { PROGRESS_INTERVAL_MS, type TaskControls } from '../task';
import { createExportPool, type ExportPool } from './export-pool';
import { doSegments, stopPass, type Pass, type Task } from './export-segments';

export interface CrewOptions extends TaskControls {
  /** A pool that the caller has started and will close. By default the export has its own. */
  readonly pool?: ExportPool;
  /** Makes the calling thread one of the pool's, which spares starting a worker. For one export at a time, with no window. */
  readonly joinsIn?: boolean;
}

/** The threads of one export. */
export class ExportCrew {
  private readonly pool: ExportPool;

  constructor(private readonly options: CrewOptions) {
    this.pool = options.pool ?? createExportPool();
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

  async close(): Promise<void> {
    if (!this.options.pool) await this.pool.close();
  }

  private async runRound(pass: Pass): Promise<void> {
    const { joinsIn = false } = this.options;
    const workers = Math.min(this.pool.size, pass.results.length) - Number(joinsIn);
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
