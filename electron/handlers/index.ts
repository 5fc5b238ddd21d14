import type { CALLS } from '@shared/ipc/contract';
import { exportCalls } from '@shared/ipc/export';
import { folderWorkCalls } from '@shared/ipc/folder';
import { listsCalls } from '@shared/ipc/lists';
import type { AppContext } from '../app/context';
import type { Handlers } from '../app/requests';
import { attachmentHandlers } from './attachments';
import { audioHandlers } from './audio';
import { fileHandlers } from './files';
import { folderHandlers } from './folder';
import { metadataHandlers } from './metadata';
import { soundHandlers } from './sound';
import { windowHandlers } from './window';

/** For handlers with much code behind them, which the first window need not wait for. */
function onFirstUse<Calls extends object>(calls: Calls, load: () => Promise<Handlers<Calls>>): Handlers<Calls> {
  const names = Object.keys(calls) as (keyof Calls)[];
  const handlerFor = (name: keyof Calls) => async (input: never, context: AppContext) =>
    (await load())[name](input, context);
  return Object.fromEntries(names.map((name) => [name, handlerFor(name)])) as unknown as Handlers<Calls>;
}

export const HANDLERS: Handlers<typeof CALLS> = {
  ...windowHandlers,
  ...fileHandlers,
  ...attachmentHandlers,
  ...soundHandlers,
  ...onFirstUse(exportCalls, async () => (await import('./export')).exportHandlers),
  ...metadataHandlers,
  ...onFirstUse(listsCalls, async () => (await import('./lists')).listsHandlers),
  ...folderHandlers,
  ...onFirstUse(folderWorkCalls, async () => (await import('./folder-work')).folderWorkHandlers),
  ...audioHandlers,
};
