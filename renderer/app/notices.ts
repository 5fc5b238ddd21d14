import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { Failure, messageOf } from '@shared/base/errors';
import { call } from './bridge';

interface Notice {
  readonly message: string;
  readonly isError: boolean;
}

const SHOWN_MS = { news: 5000, error: 15_000 };
const MOST_SHOWN = 3;

export const useNotices = defineStore('notices', () => {
  const shown = shallowRef<readonly Notice[]>([]);
  function dismiss(notice: Notice): void {
    shown.value = shown.value.filter((other) => other !== notice);
  }
  function show(notice: Notice): void {
    shown.value = [...shown.value.filter(({ message }) => message !== notice.message), notice].slice(-MOST_SHOWN);
    setTimeout(() => dismiss(notice), SHOWN_MS[notice.isError ? 'error' : 'news']);
  }
  return { shown, show, dismiss };
});

/** A passing line of news, such as "Exported 4 files." */
export function notify(message: string): void {
  useNotices().show({ message, isError: false });
}

/** Where every error ends up. One that is not a `Failure` is a fault of ours, and is logged too. */
export function reportError(error: unknown): void {
  if (error instanceof Failure && error.kind === 'cancelled') return;
  useNotices().show({ message: messageOf(error), isError: true });
  if (error instanceof Failure) return;
  console.error(error);
  void call('window.log', { message: String(error instanceof Error ? error.stack : error).slice(0, 10_000) });
}
