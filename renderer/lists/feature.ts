import { Failure } from '@shared/base/errors';
import { counted } from '@shared/base/wording';
import type { ChosenPath } from '@shared/ipc/files';
import { LIST_EXTENSIONS } from '@shared/lists/names';
import { call } from '../app/bridge';
import { hasMarkers, hasSelectedMarkers } from '../app/conditions';
import type { Feature } from '../app/feature';
import { isFocusIn } from '../app/focus';
import { notify } from '../app/notices';
import type { Tab } from '../app/tab';
import { openDialog } from '../widgets/dialogs';
import ExportListDialog from './ExportListDialog.vue';
import ImportListDialog from './ImportListDialog.vue';

const isInTable = (): boolean => isFocusIn('markers');

async function chooseList(tab: Tab): Promise<void> {
  const path = await call('lists.choose', {});
  if (path) await openDialog(ImportListDialog, { tab, path });
}

async function copyRows(tab: Tab): Promise<void> {
  await call('lists.copy', { handle: tab.handle, ids: [...tab.selectedIds] });
  notify(`Copied ${counted(tab.selectedIds.size, 'row')}.`);
}

function isList({ kind, name }: ChosenPath): boolean {
  return kind === 'other' && LIST_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

export const listsFeature: Feature = {
  opener: (path, tab) => {
    if (!isList(path)) return undefined;
    if (tab) return () => openDialog(ImportListDialog, { tab, path });
    return new Failure('invalid', `Open a WAV file first, then drop ${path.name} on it to import its markers.`);
  },
  actions: [
    { id: 'lists.import', label: 'Import Markers…', menu: 'File', group: 4, keys: ['Mod+Shift+M'], run: chooseList },
    {
      id: 'lists.export',
      label: 'Export Markers…',
      menu: 'File',
      group: 4,
      enabled: hasMarkers,
      run: (tab: Tab) => openDialog(ExportListDialog, { tab }),
    },
    {
      id: 'lists.copy',
      label: 'Copy Marker Rows',
      menu: 'Edit',
      group: 3,
      keys: ['Mod+C'],
      claimsKey: isInTable,
      contexts: ['marker'],
      enabled: hasSelectedMarkers,
      run: copyRows,
    },
    {
      id: 'lists.paste',
      label: 'Paste Marker Rows…',
      menu: 'Edit',
      group: 3,
      keys: ['Mod+V'],
      claimsKey: isInTable,
      contexts: ['marker'],
      run: (tab: Tab) => openDialog(ImportListDialog, { tab }),
    },
  ],
};
