import { onScopeDispose, shallowReactive, watch } from 'vue';
import { messageOf } from '@shared/base/errors';
import { reportError } from './notices';

export interface Answer<Value> {
  readonly value?: Value;
  readonly error?: string;
}

interface Options {
  /** Shows nothing while waiting, rather than the answer to an earlier question. */
  readonly clears?: boolean;
  /** The caller shows `error` itself, so it needs no notice. */
  readonly showsError?: boolean;
  /** Ends the work on a question that a newer one has replaced. */
  readonly abandon?: () => void;
}

/** The answer to the newest question. One is asked at a time, so a drag or fast typing never builds up a queue. */
export function useAnswer<Question, Value>(
  question: () => Question,
  ask: (question: Question) => Promise<Value>,
  { clears, showsError, abandon }: Options = {},
): Answer<Value> & { readonly isBusy: boolean } {
  const state = shallowReactive<{ value?: Value; error?: string; isBusy: boolean }>({ isBusy: false });
  const show = ({ value, error }: Answer<Value>): void => void Object.assign(state, { value, error });
  let waiting: { question: Question } | undefined;

  async function askInTurn(): Promise<void> {
    state.isBusy = true;
    while (waiting) {
      const asked = waiting.question;
      waiting = undefined;
      try {
        const value = await ask(asked);
        if (!waiting || !clears) show({ value });
      } catch (error) {
        if (waiting) continue;
        show({ error: messageOf(error) });
        if (!showsError) reportError(error);
      }
    }
    state.isBusy = false;
  }

  watch(
    question,
    (newest) => {
      waiting = { question: newest };
      if (clears) show({});
      if (state.isBusy) abandon?.();
      else void askInTurn();
    },
    { immediate: true },
  );
  onScopeDispose(() => (waiting = undefined));
  return state;
}
