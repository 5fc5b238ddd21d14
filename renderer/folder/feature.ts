import { shallowRef } from 'vue';
import type { ChosenPath } from '@shared/ipc/files';
import { call } from '../app/bridge';
import type { Feature } from '../app/feature';
import { openDialog } from '../widgets/dialogs';
import FolderDialog from './FolderDialog.vue';

const lastFolder = shallowRef<ChosenPath>();

function show(folder: ChosenPath): Promise<void> {
  lastFolder.value = folder;
  return openDialog(FolderDialog, { folder });
}

async function choose(): Promise<void> {
  const folder = await call('folder.choose', {});
  if (folder) await show(folder);
}

export const folderFeature: Feature = {
  opener: (path) => (path.kind === 'folder' ? () => show(path) : undefined),
  actions: [
    {
      id: 'folder.open',
      label: 'Open Folder…',
      menu: 'File',
      group: 1.2,
      keys: ['Mod+Shift+O'],
      global: true,
      run: choose,
    },
    {
      id: 'folder.return',
      label: 'Back to the Folder',
      menu: 'File',
      group: 1.2,
      keys: ['Mod+Shift+B'],
      global: true,
      enabled: () => lastFolder.value !== undefined,
      run: () => show(lastFolder.value!),
    },
  ],
};
