import { hasSelection } from '../app/conditions';
import type { Feature } from '../app/feature';
import type { Tab } from '../app/tab';
import { openDialog } from '../widgets/dialogs';
import ExportDialog from './ExportDialog.vue';
import type { ExportRequest } from './form';
import { runExport } from './run-export';

async function exportFrom(tab: Tab, ofSelection: boolean): Promise<void> {
  await tab.synced();
  const chosen = await openDialog<{ request: ExportRequest; token: number }>(ExportDialog, { tab, ofSelection });
  if (chosen) await runExport(tab, chosen.request, chosen.token);
}

export const exportFeature: Feature = {
  actions: [
    {
      id: 'file.export',
      label: 'Export…',
      menu: 'File',
      group: 3,
      keys: ['Mod+Shift+E'],
      contexts: ['tab'],
      run: (tab) => exportFrom(tab, false),
    },
    {
      id: 'file.exportSelection',
      label: 'Export Selection…',
      menu: 'File',
      group: 3.1,
      contexts: ['waveform', 'marker'],
      enabled: hasSelection,
      run: (tab) => exportFrom(tab, true),
    },
  ],
};
