import { setImmediate } from 'node:timers/promises';
import type { Levelling } from '@shared/export/level';
import { PROGRESS_INTERVAL_MS, type TaskControls } from '../task';
import type { EncodeJob, LevelJob } from './export-in-order';
import { createExportPool, type ExportPool } from './export-pool';
import { doSegments, stopPass, type Pass } from './export-segments';

export interface CrewOptions extends TaskControls {
  /** A pool that the caller has started and will close. By default the export has its own. */
  readonly pool?: ExportPool;
  /** Makes the calling thread one of the pool's, which spares starting a worker. For one export at a time, with no window. */
  readonly joinsIn?: boolean;
}

export type Report = (fraction: number) => void;

/** The threads of one export. */
export class ExportCrew {
  private readonly pool: ExportPool;

  constructor(private readonly options: CrewOptions) {
    this.pool = options.pool ?? createExportPool();
  }

  get signal(): AbortSignal | undefined {
    return this.options.signal;
  }

  /** Has every thread take segments. However this ends, none is writing any more. */
  async sideBySide(pass: Pass, onProgress: Report): Promise<void> {
    await this.watch(pass, onProgress, async () => {
      // A second round is needed only for a segment that a crashed worker left undone.
      while (pass.results.includes(-1)) {
        this.options.signal?.throwIfAborted();
        pass.next[0] = 0;
        await this.runRound(pass);
      }
    });
  }

  encode(job: EncodeJob, onProgress: Report): Promise<number> {
    return this.watch(job.pass, onProgress, async () =>
      this.options.joinsIn ? (await import('./export-in-order')).encode(job) : this.pool.run('encode', job),
    );
  }

  level(job: LevelJob, onProgress: Report): Promise<Levelling> {
    return this.watch(job.pass, onProgress, async () =>
      this.options.joinsIn ? (await import('./export-in-order')).level(job) : this.pool.run('level', job),
    );
  }

  async close(): Promise<void> {
    if (!this.options.pool) await this.pool.close();
  }

  private async watch<Result>(pass: Pass, onProgress: Report, run: () => Promise<Result>): Promise<Result> {
    const { signal } = this.options;
    const { results } = pass;
    const stop = (): void => stopPass(pass);
    const report = (): void => onProgress(results.filter((result) => result >= 0).length / (results.length || 1));
    signal?.throwIfAborted();
    const timer = setInterval(report, PROGRESS_INTERVAL_MS);
    signal?.addEventListener('abort', stop);
    try {
      return await run();
    } finally {
      clearInterval(timer);
      signal?.removeEventListener('abort', stop);
    }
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
