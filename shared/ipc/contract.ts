/** The typed contract between the main process and the window. Each feature declares its part in `ipc/`. */
import type { z } from 'zod';
import type { FailureKind } from '../base/errors';
import { attachmentCalls } from './attachments';
import { audioCalls } from './audio';
import type { Call } from './call';
import type { Events } from './events';
import { exportCalls } from './export';
import { fileCalls, type ChosenPath } from './files';
import { folderCalls, folderWorkCalls } from './folder';
import { listsCalls } from './lists';
import { metadataCalls } from './metadata';
import { soundCalls } from './sound';
import { windowCalls } from './window';

export const CALLS = {
  ...windowCalls,
  ...fileCalls,
  ...attachmentCalls,
  ...soundCalls,
  ...exportCalls,
  ...metadataCalls,
  ...listsCalls,
  ...folderCalls,
  ...folderWorkCalls,
  ...audioCalls,
};

export type CallName = keyof typeof CALLS;
export type InputOf<C> = C extends Call<infer Input> ? z.input<Input> : never;
export type ParsedInputOf<C> = C extends Call<infer Input> ? z.output<Input> : never;
export type OutputOf<C> = C extends Call<z.ZodType, infer Output> ? Output : never;

/** An error loses its class on the way between processes, so failure travels as a value. */
export type Reply<T> = { ok: true; value: T } | { ok: false; kind: FailureKind; message: string };

/** All that the window can reach, as `window.cuewright`. */
export interface Bridge {
  call<Name extends CallName>(
    name: Name,
    input: InputOf<(typeof CALLS)[Name]>,
  ): Promise<Reply<OutputOf<(typeof CALLS)[Name]>>>;
  /** Takes the `File` objects of a drop, which a page cannot forge for a path of its choosing. */
  drop(files: readonly unknown[]): Promise<Reply<ChosenPath[]>>;
  listen(listener: <Name extends keyof Events>(name: Name, payload: Events[Name]) => void): void;
}
