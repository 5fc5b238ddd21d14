import { setImmediate } from 'node:timers/promises';
import type { EncodePart } from '@shared/containers/write/writer';
import { cancelled, PROGRESS_INTERVAL_MS, type TaskControls } from '../task';
import type { EncodeJob } from './encode';
import { createCrewPool, type CrewPool } from './pool';
import { doSegments, failTogether, stopPass, type Pass } from './pass';

export interface CrewOptions extends TaskControls {
  /** A pool that the caller has started and will close. By default the crew has its own. */
  readonly pool?: CrewPool;
  /** Makes the calling thread one of the pool's, which spares starting a worker. Not for the thread that serves a window. */
  readonly joinsIn?: boolean;
}

export type Report = (fraction: number) => void;

/** The threads of one export or measurement. */
export class Crew {
  private readonly pool: CrewPool;

  constructor(private readonly options: CrewOptions) {
    this.pool = options.pool ?? createCrewPool();
  }

  get signal(): AbortSignal | undefined {
    return this.options.signal;
  }

  /** Has every thread take segments. However this ends, none is writing any more. */
  async sideBySide(pass: Pass, onProgress: Report): Promise<void> {
    await this.watch(pass, onProgress, async () => {
      // A second round is needed only for a segment that a crashed worker left undone.
      while (pass.results.includes(-1)) {
        this.checkCancelled();
        pass.next[0] = 0;
        await this.runRound(pass);
      }
    });
  }

  encode(job: EncodeJob, onProgress: Report): Promise<number> {
    const { joinsIn } = this.options;
    return this.watch(job.pass, onProgress, async () => {
      const here = await import('./encode');
      if (!here.takesParts(job, this.pool.size)) return joinsIn ? here.encode(job) : this.pool.run('encode', job);
      const threads = Array.from({ length: this.pool.size }, (_, index): EncodePart => {
        const isHere = joinsIn && index === 0;
        return (range) =>
          isHere ? here.encodePart({ ...job, range }) : this.pool.run('encodePart', { ...job, range });
      });
      return here.encodeInParts(job, threads);
    });
  }

  async close(): Promise<void> {
    if (!this.options.pool) await this.pool.close();
  }

  private checkCancelled(): void {
    if (this.signal?.aborted) throw cancelled();
  }

  private async watch<Result>(pass: Pass, onProgress: Report, run: () => Promise<Result>): Promise<Result> {
    const { signal } = this.options;
    const { results } = pass;
    const stop = (): void => stopPass(pass);
    const report = (): void => onProgress(results.filter((result) => result >= 0).length / (results.length || 1));
    this.checkCancelled();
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
    const ownShare = joinsIn ? joinIn(pass) : undefined;
    const everyShare = [...shares, ownShare];
    const all = Promise.all(everyShare);
    try {
      // A worker that is still starting when the last segment is done has nothing to wait for.
      await (ownShare ? Promise.race([all, ownShare]) : all);
      if (pass.results.includes(-1)) await all;
    } catch (error) {
      await failTogether(pass, everyShare, error);
    }
  }
}

async function joinIn(pass: Pass): Promise<void> {
  for (const segments = doSegments(pass); !segments.next().done;) await setImmediate();
}
