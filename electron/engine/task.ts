import { Failure } from '@shared/base/errors';

/** What every long task takes: a way to stop it, and a way to tell how far it is. */
export interface TaskControls {
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

export type JobControls = Required<TaskControls>;

export const PROGRESS_INTERVAL_MS = 100;

/** Passes on the end, and before it no more reports than a bar can show. */
export function throttled(report: (fraction: number) => void): (fraction: number) => void {
  let last = 0;
  return (fraction) => {
    if (fraction < 1 && performance.now() - last < PROGRESS_INTERVAL_MS / 2) return;
    last = performance.now();
    report(fraction);
  };
}

export function cancelled(): Failure {
  return new Failure('cancelled', 'The task was cancelled.');
}
