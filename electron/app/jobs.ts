import type { Send } from '@shared/ipc/events';
import { throttled, type JobControls } from '../engine/task';

/** Long tasks, which the window shows with their progress and can cancel. */
export class Jobs {
  private readonly running = new Map<number, { controller: AbortController; result: Promise<unknown> }>();

  constructor(private readonly send: Send) {}

  async run<T>(job: number, task: (controls: JobControls) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    const onProgress = throttled((fraction) => this.send('job-progress', { job, fraction }));
    const result = task({ signal: controller.signal, onProgress });
    this.running.set(job, { controller, result });
    try {
      return await result;
    } finally {
      this.running.delete(job);
    }
  }

  cancel(job: number): void {
    this.running.get(job)?.controller.abort();
  }

  /** Resolves once each has cleared up after itself. */
  async cancelAll(): Promise<void> {
    for (const { controller } of this.running.values()) controller.abort();
    await this.settled();
  }

  /** Resolves when the jobs that are running now have ended. */
  settled(): Promise<unknown> {
    return Promise.allSettled([...this.running.values()].map(({ result }) => result));
  }
}
