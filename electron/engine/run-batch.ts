import type { Outcome } from '@shared/base/outcome';
import { explain } from '../files/explain';
import type { TaskControls } from './task';

export interface BatchControls extends TaskControls {
  /** How many items are worked on at once; one unless given. */
  readonly width?: number;
}

/**
 * Runs a job on each item, and answers for each in the order given. One that fails never stops the rest. Cancelling is
 * no failure: what was done by then is still reported.
 */
export async function runBatch<Item, Result extends Outcome>(
  items: readonly Item[],
  { signal, onProgress, width = 1 }: BatchControls,
  job: (item: Item, controls: TaskControls) => Promise<Result>,
): Promise<(Result | Outcome)[]> {
  const outcomes: (Result | Outcome)[] = [];
  const waiting = items.entries();
  let done = 0;
  async function work(): Promise<void> {
    for (const [index, item] of waiting) {
      let own = 0;
      const report = (fraction: number): void => {
        done += fraction - own;
        own = fraction;
        onProgress?.(Math.min(1, done / items.length));
      };
      try {
        signal?.throwIfAborted();
        outcomes[index] = await job(item, { signal, onProgress: report });
      } catch (error) {
        outcomes[index] = signal?.aborted
          ? { state: 'skipped', message: 'Cancelled.' }
          : { state: 'failed', message: explain(error).message };
      }
      if (signal?.aborted) continue;
      report(1);
      // A run of files that need no writing would otherwise never let a cancel through.
      await new Promise(setImmediate);
    }
  }
  await Promise.all(Array.from({ length: width }, work));
  return outcomes;
}
