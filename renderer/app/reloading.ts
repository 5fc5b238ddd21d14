import { unpacked } from '@shared/ipc/packed-document';
import { call } from './bridge';
import { decodeIfNeeded } from './decoding';
import type { Tab } from './tab';

/** Reads a tab's file again, with or without the edits laid over it. */
export async function reload(tab: Tab, keepEdits: boolean): Promise<void> {
  tab.restart(unpacked(await call('files.reload', { handle: tab.handle, keepEdits })), keepEdits);
  tab.notice = undefined;
  void decodeIfNeeded(tab);
}
