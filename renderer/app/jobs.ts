import { defineStore } from 'pinia';
import { ref } from 'vue';
import { timeLeftTeller } from '@shared/base/time-left';
import { call, on } from './bridge';

export interface Job {
  readonly id: number;
  readonly title: string;
  fraction: number;
  timeLeft: string;
}

export const useJobs = defineStore('jobs', () => ({ running: ref<Job[]>([]) }));

// From the clock, so that a reloaded page does not reuse the id of a job that is still running.
let nextId = Date.now();

/** For work that nobody asked for, which the status bar does not show. */
export function newJobId(): number {
  return nextId++;
}

/** Runs a request that takes a `job`. The status bar shows its progress and time left, and offers to cancel it. */
export async function runJob<T>(title: string, request: (job: number) => Promise<T>): Promise<T> {
  const jobs = useJobs();
  const id = newJobId();
  const timeLeft = timeLeftTeller();
  jobs.running.push({ id, title, fraction: 0, timeLeft: '' });
  const stopListening = on('job-progress', ({ job, fraction }) => {
    const entry = job === id ? jobs.running.find((other) => other.id === id) : undefined;
    if (entry) Object.assign(entry, { fraction, timeLeft: timeLeft(fraction, performance.now()) });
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
