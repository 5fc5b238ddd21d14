/** The worker's side of a `WorkerPool`. */
import { parentPort } from 'node:worker_threads';
import type { FailureKind } from '@shared/base/errors';
import { explain } from '../files/explain';

export type Jobs = Record<string, (input: never) => unknown>;

export interface JobRequest {
  readonly name: string;
  readonly input: unknown;
}

export type JobReply = { readonly result: unknown } | { readonly kind: FailureKind; readonly message: string };

export function serveJobs(jobs: Jobs): void {
  const reply = (message: JobReply): void => parentPort!.postMessage(message);
  parentPort!.on('message', async ({ name, input }: JobRequest) => {
    try {
      reply({ result: await jobs[name]!(input as never) });
    } catch (error) {
      const { kind, message } = explain(error);
      reply({ kind, message });
    }
  });
}
