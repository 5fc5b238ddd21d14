import { computed, onBeforeUnmount, shallowRef, type ComputedRef } from 'vue';
import { cancelJob, runJob, useJobs, type Job } from './jobs';

export interface Task {
  readonly job: ComputedRef<Job | undefined>;
  readonly run: typeof runJob;
  cancel(): void;
}

/** One job at a time for a dialog, which hides the status bar and so shows the progress itself. Closing cancels it. */
export function useTask(): Task {
  const latest = shallowRef<number>();
  const job = computed(() => useJobs().running.find(({ id }) => id === latest.value));
  function cancel(): void {
    if (job.value) void cancelJob(job.value.id);
  }
  onBeforeUnmount(cancel);
  return { job, cancel, run: (title, request) => runJob(title, (id) => request((latest.value = id))) };
}
