/** One pass over audio. Every thread gets the same pass, and takes whichever segment is next. */
import { sharedArray } from '@shared/base/shared-array';
import { SourceStore, type SourceTable } from '../../files/source-store';
import { writeAt } from '../../files/write-at';
import { startWork, type Work, type Write } from './work';

export interface Task {
  readonly work: Work;
  readonly table: SourceTable;
  /** In what the work counts: frames, bytes or hops. */
  readonly length: number;
  readonly segmentLength: number;
  /** Where the audio goes, if any is written. */
  readonly place?: { readonly fd: number; readonly offset: number };
}

export interface Pass extends Task {
  /** The next segment to take. Moving it past the last one stops every thread. */
  readonly next: Int32Array;
  /** For each segment; negative until it is done. */
  readonly results: Float64Array;
  /** Set to 1 by a thread that has turned a sample which was no number into silence. */
  readonly metNonNumbers: Uint8Array;
}

export function passFor(task: Task): Pass {
  const segments = Math.ceil(task.length / task.segmentLength);
  return {
    ...task,
    results: sharedArray(Float64Array, segments).fill(-1),
    next: sharedArray(Int32Array, 1),
    metNonNumbers: sharedArray(Uint8Array, 1),
  };
}

export function segmentRunner(pass: Pass, write: Write): (segment: number) => void {
  const { work, table, length, segmentLength, results, metNonNumbers } = pass;
  const run = startWork(work, { sources: new SourceStore(table), write, metNonNumbers });
  return (segment) => {
    results[segment] = run({ start: segment * segmentLength, end: Math.min(length, (segment + 1) * segmentLength) });
  };
}

export function stopPass({ next, results }: Pass): void {
  Atomics.store(next, 0, results.length);
}

/** Passes a failure on once no thread is at work any more. */
export async function failTogether(pass: Pass, shares: readonly unknown[], error: unknown): Promise<never> {
  stopPass(pass);
  await Promise.allSettled(shares);
  throw error;
}

/** Does segments until none is left, pausing after each. */
export function* doSegments(pass: Pass): Generator<void> {
  const { place, next, results } = pass;
  let run;
  for (let segment; (segment = Atomics.add(next, 0, 1)) < results.length;) {
    if (results[segment]! >= 0) continue;
    run ??= segmentRunner(pass, (bytes, at) => writeAt(place!.fd, bytes, place!.offset + at));
    run(segment);
    yield;
  }
}
