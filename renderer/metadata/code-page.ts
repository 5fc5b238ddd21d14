import { watch } from 'vue';
import { call } from '../app/bridge';
import { changedInMain } from '../app/changed-in-main';
import type { Tab } from '../app/tab';
import { openDialog } from '../widgets/dialogs';
import CodePageDialog from './CodePageDialog.vue';

const chosen = new WeakMap<Tab, number>();

async function reinterpret(tab: Tab): Promise<void> {
  if (tab.document.fallbackCodePage === chosen.get(tab)) return;
  tab.reinterpret(
    await changedInMain(tab, () => call('metadata.setCodePage', { handle: tab.handle, codePage: chosen.get(tab)! })),
  );
}

export async function chooseCodePage(tab: Tab): Promise<void> {
  const codePage = await openDialog<number>(CodePageDialog, { tab });
  if (codePage === undefined) return;
  // Undo brings back documents that were read under the earlier choice.
  if (!chosen.has(tab))
    watch(
      () => tab.document,
      () => reinterpret(tab),
    );
  chosen.set(tab, codePage);
  await reinterpret(tab);
}
