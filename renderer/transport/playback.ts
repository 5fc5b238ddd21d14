import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { Failure } from '@shared/base/errors';
import { runAt, type Program } from '@shared/playback/program';
import type { HeardLevels } from '@shared/playback/rendition';
import { call, on } from '../app/bridge';
import { reportError } from '../app/notices';
import type { Tab } from '../app/tab';
import { useWorkspace } from '../app/workspace';
import { monitorOf } from './listening';

export interface Playing {
  readonly tab: Tab;
  readonly program: Program;
  /** Who started it, so that their button can show it: `cursor`, `selection`, `loop`, or a feature's own word. */
  readonly purpose: string;
  /** Runs if it plays to its end. */
  readonly onEnd?: () => void;
}

/** Reports are extrapolated only this far, so the playhead stops when the sound does. */
const MOST_EXTRAPOLATED_MS = 250;

/** The window's side of playback. The sound itself is the main process's. */
export const usePlayback = defineStore('playback', () => {
  const playing = shallowRef<Playing>();
  /** The frame being heard, renewed for each picture. */
  const position = shallowRef(0);
  /** Frames of the program heard so far. */
  const played = shallowRef(0);
  const levels = shallowRef<HeardLevels>();
  const monitor = computed(
    () => playing.value && monitorOf(playing.value.tab, ['cursor', 'selection'].includes(playing.value.purpose)),
  );
  let run = 0;
  let report: { played: number; at: number; speed: number } | undefined;

  /** The frame being heard at this very moment. */
  function now(): number {
    if (!playing.value) return position.value;
    const { tab, program } = playing.value;
    const elapsed = report ? Math.min(Date.now() - report.at, MOST_EXTRAPOLATED_MS) * (report.speed / 1000) : 0;
    played.value = Math.max(0, Math.floor((report?.played ?? 0) + elapsed * tab.document.format.sampleRate));
    return (position.value = runAt(program, played.value)?.frame ?? position.value);
  }

  function animate(forRun: number): void {
    if (forRun !== run) return;
    now();
    requestAnimationFrame(() => animate(forRun));
  }

  function reset(): void {
    run++;
    playing.value = report = levels.value = undefined;
  }

  async function play(tab: Tab, program: Program, purpose: string, onEnd?: () => void): Promise<void> {
    reset();
    const thisRun = run;
    playing.value = { tab, program, purpose, onEnd };
    animate(thisRun);
    const passes = program.map((pass) => ({ ...pass }));
    await call('playback.start', { handle: tab.handle, run, program: passes, monitor: monitor.value! }).catch(
      (error: unknown) => {
        if (run === thisRun) reset();
        reportError(error);
      },
    );
  }

  function stop(): void {
    if (!playing.value) return;
    reset();
    void call('playback.stop', {});
  }

  on('playing', (event) => {
    if (event.run !== run) return;
    report = event;
    if (event.levels.output.length > 0) levels.value = event.levels;
  });
  on('stopped', (event) => {
    const ended = event.run === run ? playing.value : undefined;
    if (ended) reset();
    if (event.message) reportError(new Failure('unsupported', event.message));
    else ended?.onEnd?.();
  });
  watch(monitor, (wanted, before) => {
    if (wanted && before) void call('playback.listen', { monitor: wanted });
  });
  // The player holds the audio as it was when it started. A save renews the spans too, but not the sound.
  watch(
    () => {
      const { heard } = useWorkspace();
      return [heard, heard?.document.audio, heard?.history.present.content] as const;
    },
    ([tab, audio, content], [oldTab, oldAudio, oldContent]) =>
      (tab !== oldTab || (audio !== oldAudio && content !== oldContent)) && stop(),
    { flush: 'sync' },
  );

  return { playing, position, played, levels, monitor, now, play, stop };
});
