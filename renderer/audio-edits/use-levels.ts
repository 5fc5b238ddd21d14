import { computed, unref, watch, type MaybeRef, type Ref } from 'vue';
import type { FrameRange } from '@shared/audio/spans';
import type { Levels } from '@shared/model/levels';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';
import { useAnswer } from '../app/use-answer';
import { useTask } from '../app/use-task';
import { useClose } from '../widgets/dialogs';

interface Measurement {
  /** Absent while it is being measured. */
  readonly levels: Readonly<Ref<Levels | undefined>>;
  readonly progress: Readonly<Ref<number>>;
}

/** Measures for a dialog, and again when the range or the need changes. Closing the dialog cancels it. */
export function useLevels(tab: Tab, range: MaybeRef<FrameRange>, peakOnly: MaybeRef<boolean>): Measurement {
  const close = useClose();
  const task = useTask();
  const measured = useAnswer(
    () => ({ handle: tab.handle, range: unref(range), peakOnly: unref(peakOnly) }),
    (request) => task.run('Measuring', (job) => call('audio.measure', { ...request, job })),
    { clears: true, abandon: task.cancel },
  );
  watch(
    () => measured.error,
    () => close(),
  );
  return { levels: computed(() => measured.value), progress: computed(() => task.job.value?.fraction ?? 0) };
}
