import { hasSelection } from '../app/conditions';
import type { Feature } from '../app/feature';
import { exportTab } from './run-export';

export const exportFeature: Feature = {
  actions: [
    {
      id: 'file.export',
      label: 'Export…',
      menu: 'File',
      group: 3,
      keys: ['Mod+Shift+E'],
      contexts: ['tab'],
      run: (tab) => exportTab(tab, false),
    },
    {
      id: 'file.exportSelection',
      label: 'Export Selection…',
      menu: 'File',
      group: 3.1,
      contexts: ['waveform', 'marker'],
      enabled: hasSelection,
      run: (tab) => exportTab(tab, true),
    },
  ],
};
