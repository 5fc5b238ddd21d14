import type { Events } from '@shared/ipc';

/** Tells the window of something. It is dropped if there is no window. */
export type Send = <Name extends keyof Events>(name: Name, payload: Events[Name]) => void;

const PROGRESS_INTERVAL_MS = 80;

/** Passes on the end, and a few reports a second before it. */
export function throttled(report: (fraction: number) => void): (fraction: number) => void {
  let last = 0;
  return (fraction) => {
    if (fraction < 1 && performance.now() - last < PROGRESS_INTERVAL_MS) return;
    last = performance.now();
    report(fraction);
  };
}
