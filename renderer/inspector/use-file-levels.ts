import { computed, shallowReactive, watch, type ComputedRef } from 'vue';
import type { Span } from '@shared/audio/spans';
import type { Levels } from '@shared/model/levels';
import { call } from '../app/bridge';
import { hasSound } from '../app/conditions';
import { newJobId, runJob } from '../app/jobs';
import type { Tab } from '../app/tab';

/** Ten minutes of stereo at 48 kHz, or a few seconds' work. More is measured only when asked. */
const MOST_UNASKED_SAMPLES = 60_000_000;
/** Opening, and a run of edits, come first. */
const PAUSE_MS = 800;

/** `undefined` while it is being measured. */
const measured = shallowReactive(new WeakMap<readonly Span[], Levels | undefined>());

async function measure(tab: Tab, job: number): Promise<void> {
  const { handle, frames, document } = tab;
  measured.set(document.audio, undefined);
  try {
    measured.set(
      document.audio,
      await call('audio.measure', { handle, job, range: { start: 0, end: frames }, peakOnly: false }),
    );
  } catch (error) {
    measured.delete(document.audio);
    throw error;
  }
}

interface FileLevels {
  readonly levels: ComputedRef<Levels | undefined>;
  /** Present if nothing is known or under way. */
  readonly ask: ComputedRef<(() => Promise<void>) | undefined>;
}

export function useFileLevels(tab: Tab): FileLevels {
  const isShort = (): boolean => tab.frames * tab.document.format.channels <= MOST_UNASKED_SAMPLES;
  const failed = shallowReactive(new WeakSet<readonly Span[]>());
  watch(
    () => hasSound(tab) && tab.document.audio,
    (audio, _, onCleanup) => {
      if (!audio || !isShort() || measured.has(audio)) return;
      // Unasked work fails quietly, and leaves the button that will say why.
      const timer = setTimeout(() => void measure(tab, newJobId()).catch(() => failed.add(audio)), PAUSE_MS);
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
  const ask = (): Promise<void> => runJob('Measuring the loudness', (job) => measure(tab, job));
  return {
    levels: computed(() => measured.get(tab.document.audio)),
    ask: computed(() => {
      const { audio } = tab.document;
      return !measured.has(audio) && (!isShort() || failed.has(audio)) ? ask : undefined;
    }),
  };
}
