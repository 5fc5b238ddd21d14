import type { Recoverable } from '@shared/ipc/files';
import { call } from '../app/bridge';
import type { PageKind } from '../app/pages';
import { Tab } from '../app/tab';
import { useWorkspace, type Recovery } from '../app/workspace';
import FileView from './FileView.vue';
import { save } from './saving';

export const filePage: PageKind<Tab> = {
  type: Tab,
  view: FileView,
  heard: (tab) => tab,
  save: (tab) => save(tab),
  close: ({ handle }) => call('files.close', { handle }),
};

export function fileRecovery(entry: Recoverable): Recovery {
  const { id, name, folder } = entry;
  async function recover(): Promise<void> {
    const workspace = useWorkspace();
    const untouched = workspace.tabs.find(
      ({ place, edited }) => place.name === name && place.folder === folder && !edited,
    );
    if (untouched) await workspace.remove(untouched);
    workspace.add(await call('files.recover', { id }));
  }
  return { ...entry, recover, discard: () => call('files.discardRecovery', { id }) };
}
