/** Questions about the present document that only the main process can answer. */
import { onWatcherCleanup, shallowRef, watch, type ShallowRef, type WatchSource } from 'vue';
import type { WavDocument } from '@shared/document/model';
import { applyPatch, type Patch } from '@shared/document/patch';
import { reportError } from '../app/notices';
import type { Tab } from '../app/tab';

/** The latest answer, asked for again whenever a source changes. The old one stays up until then. */
export function useAnswer<Answer>(sources: WatchSource[], ask: () => Promise<Answer>): ShallowRef<Answer | undefined> {
  const answer = shallowRef<Answer>();
  watch(
    sources,
    () => {
      let isLatest = true;
      onWatcherCleanup(() => (isLatest = false));
      ask().then(
        (value) => isLatest && (answer.value = value),
        (error: unknown) => isLatest && reportError(error),
      );
    },
    { immediate: true },
  );
  return answer;
}

/** The present document with a change that the main process works out. If the user edits meanwhile, it asks again. */
export async function changedInMain(tab: Tab, ask: () => Promise<Patch>): Promise<WavDocument> {
  const before = tab.document;
  const patch = await ask();
  return tab.document === before ? applyPatch(before, patch) : changedInMain(tab, ask);
}
