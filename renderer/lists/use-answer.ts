import { shallowRef, watchEffect, type ShallowRef } from 'vue';
import { messageOf } from '@shared/errors';

export type Answer<T> = { readonly value?: T; readonly error?: string };

/** Asks again whenever something that `ask` reads has changed. It is empty while waiting; stale answers are dropped. */
export function useAnswer<T>(ask: () => Promise<T>): ShallowRef<Answer<T>> {
  const answer = shallowRef<Answer<T>>({});
  watchEffect((onCleanup) => {
    let isCurrent = true;
    onCleanup(() => (isCurrent = false));
    answer.value = {};
    ask().then(
      (value) => isCurrent && (answer.value = { value }),
      (error: unknown) => isCurrent && (answer.value = { error: messageOf(error) }),
    );
  });
  return answer;
}
