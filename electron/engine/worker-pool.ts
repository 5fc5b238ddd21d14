import { Worker } from 'node:worker_threads';
import { Failure } from '@shared/base/errors';
import type { JobReply, JobRequest, Jobs } from './serve-jobs';
import { cancelled } from './task';

interface Task {
  readonly request: JobRequest;
  readonly resolve: (result: never) => void;
  readonly reject: (error: Failure) => void;
  hasCrashed?: boolean;
}

/** Runs the jobs of a `NAME.worker.ts` on threads started as needed. A job whose thread dies gets a second try. */
export class WorkerPool<Served extends Jobs> {
  private readonly running = new Map<Worker, Task | undefined>();
  private readonly waiting: Task[] = [];
  private isClosed = false;

  constructor(
    private readonly name: string,
    readonly size: number,
  ) {}

  run<Name extends keyof Served & string>(
    name: Name,
    input: Parameters<Served[Name]>[0],
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    if (this.isClosed) return Promise.reject(cancelled());
    return new Promise((resolve, reject) => {
      this.waiting.push({ request: { name, input }, resolve, reject });
      this.dispatch();
    });
  }

  /** Starts threads ahead of their first jobs. */
  prestart(threads: number): void {
    while (this.running.size < threads) this.running.set(this.start(), undefined);
  }

  /** Fails every unfinished job, and resolves once no thread is left to touch a file. */
  async close(): Promise<void> {
    this.isClosed = true;
    const workers = [...this.running.keys()];
    const tasks = [...this.running.values(), ...this.waiting.splice(0)];
    this.running.clear();
    await Promise.all(workers.map((worker) => worker.terminate()));
    for (const task of tasks) task?.reject(cancelled());
  }

  private dispatch(): void {
    while (this.waiting.length > 0) {
      const idle = [...this.running].find(([, task]) => !task)?.[0];
      const worker = idle ?? (this.running.size < this.size ? this.start() : undefined);
      if (!worker) return;
      const task = this.waiting.shift()!;
      this.running.set(worker, task);
      worker.ref();
      worker.postMessage(task.request);
    }
  }

  private start(): Worker {
    // Joined at run time, or the bundler would take the worker for an asset.
    const file = [this.name, '.worker.js'].join('');
    const worker = new Worker(new URL(file, import.meta.url), { execArgv: [] });
    let cause = 'it was stopped';
    worker.on('message', (reply: JobReply) => this.finish(worker, reply));
    worker.on('error', (error) => (cause = error.message));
    worker.on('exit', () => this.replace(worker, cause));
    return worker;
  }

  private finish(worker: Worker, reply: JobReply): void {
    const task = this.running.get(worker);
    if (!task) return;
    this.running.set(worker, undefined);
    worker.unref();
    this.dispatch();
    if ('result' in reply) task.resolve(reply.result as never);
    else task.reject(new Failure(reply.kind, reply.message));
  }

  private replace(worker: Worker, cause: string): void {
    const task = this.running.get(worker);
    this.running.delete(worker);
    if (task?.hasCrashed) task.reject(new Failure('unsupported', `A background task failed twice (${cause}).`));
    else if (task) this.waiting.unshift({ ...task, hasCrashed: true });
    this.dispatch();
  }
}
