import { computed, shallowRef, watch, type Ref } from 'vue';
import type { FrameRange } from '@shared/audio/spans';
import type { Levels } from '@shared/dsp/levels';
import { call } from '../app/bridge';
import { useClose } from '../app/dialogs';
import { reportError } from '../app/notices';
import type { Tab } from '../app/tab';
import { useTask } from '../lists/use-task';

interface Measurement {
  /** Absent while it is being measured. */
  readonly levels: Readonly<Ref<Levels | undefined>>;
  readonly progress: Readonly<Ref<number>>;
}

/** Measures for a dialog, and again when the range or the need changes. Closing the dialog cancels it. */
export function useLevels(tab: Tab, range: () => FrameRange, peakOnly: () => boolean): Measurement {
  const close = useClose();
  const levels = shallowRef<Levels>();
  const task = useTask();
  watch(
    [range, peakOnly],
    async ([range, peakOnly], _before, onCleanup) => {
      let isWanted = true;
      onCleanup(() => (isWanted = false));
      levels.value = undefined;
      try {
        const measured = await task.run('Measuring', (job) =>
          call('audio.measure', { handle: tab.handle, job, range, peakOnly }),
        );
        if (isWanted) levels.value = measured;
      } catch (error) {
        reportError(error);
        if (isWanted) close();
      }
    },
    { immediate: true },
  );
  return { levels, progress: computed(() => task.job.value?.fraction ?? 0) };
}
