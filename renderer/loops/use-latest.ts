import { shallowRef, watch, type Ref } from 'vue';
import { reportError } from '../app/notices';

/** The answer to the newest question. One is asked at a time, so a drag never builds up a queue. */
export function useLatest<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<Answer>,
): { answer: Readonly<Ref<Answer | undefined>>; isBusy: Readonly<Ref<boolean>> } {
  const answer = shallowRef<Answer>();
  const isBusy = shallowRef(false);
  let waiting: { question: Question | undefined } | undefined;
  watch(
    question,
    async (newest) => {
      waiting = { question: newest };
      if (isBusy.value) return;
      isBusy.value = true;
      while (waiting) {
        const { question: asked } = waiting;
        waiting = undefined;
        answer.value = asked === undefined ? undefined : await ask(asked).catch((error) => void reportError(error));
      }
      isBusy.value = false;
    },
    { immediate: true },
  );
  return { answer, isBusy };
}
