import { defineStore } from 'pinia';
import { inject, shallowRef, type Component, type InjectionKey } from 'vue';

export interface OpenDialog {
  readonly id: number;
  readonly component: Component;
  readonly props: Record<string, unknown>;
  readonly close: (result?: unknown) => void;
}

export const CLOSE_DIALOG: InjectionKey<OpenDialog['close']> = Symbol('close dialog');

export const useDialogs = defineStore('dialogs', () => ({ open: shallowRef<readonly OpenDialog[]>([]) }));

let nextId = 0;

/** Shows a component built on `AppDialog`. Resolves with what it closes with, or `undefined` if it is cancelled. */
export function openDialog<Result = void>(
  component: Component,
  props: Record<string, unknown> = {},
): Promise<Result | undefined> {
  const dialogs = useDialogs();
  const id = nextId++;
  return new Promise((resolve) => {
    const close = (result?: unknown): void => {
      dialogs.open = dialogs.open.filter((dialog) => dialog.id !== id);
      resolve(result as Result | undefined);
    };
    dialogs.open = [...dialogs.open, { id, component, props, close }];
  });
}

/** Inside a dialog component: the function that closes it. */
export function useClose<Result = void>(): (result?: Result) => void {
  return inject(CLOSE_DIALOG)!;
}
