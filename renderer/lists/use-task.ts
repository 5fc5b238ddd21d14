import { computed, onBeforeUnmount, shallowRef, type ComputedRef } from 'vue';
import { cancelJob, runJob, useJobs, type Job } from '../app/jobs';

export interface Task {
  readonly job: ComputedRef<Job | undefined>;
  /** Cancels the job before it, if that still runs. */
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
  return {
    job,
    cancel,
    async run(title, request) {
      // A watcher may be the caller, and must not come to depend on the list of jobs.
      await Promise.resolve();
      cancel();
      return runJob(title, (id) => request((latest.value = id)));
    },
  };
}
