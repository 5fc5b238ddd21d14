import { defineStore } from 'pinia';
import { ref } from 'vue';
import { call, on } from './bridge';

export interface Job {
  readonly id: number;
  readonly title: string;
  fraction: number;
  secondsLeft?: number;
}

export const useJobs = defineStore('jobs', () => ({ running: ref<Job[]>([]) }));

// From the clock, so that a reloaded page does not reuse the id of a job that is still running.
let nextId = Date.now();

/** Runs a request that takes a `job`. The status bar shows its progress and time left, and offers to cancel it. */
export async function runJob<T>(title: string, request: (job: number) => Promise<T>): Promise<T> {
  const jobs = useJobs();
  const id = nextId++;
  let first: { time: number; fraction: number } | undefined;
  jobs.running.push({ id, title, fraction: 0 });
  const stopListening = on('job-progress', ({ job, fraction }) => {
    const entry = job === id ? jobs.running.find((other) => other.id === id) : undefined;
    if (!entry) return;
    // Timed from the first report, since a file dialog may have come before it.
    first ??= { time: performance.now(), fraction };
    const seconds = (performance.now() - first.time) / 1000;
    entry.fraction = fraction;
    if (fraction > first.fraction) entry.secondsLeft = (seconds * (1 - fraction)) / (fraction - first.fraction);
  });
  try {
    return await request(id);
  } finally {
    stopListening();
    jobs.running = jobs.running.filter((job) => job.id !== id);
  }
}

export function cancelJob(job: number): Promise<void> {
  return call('job.cancel', { job });
}
