import { itemAround } from '@shared/base/numbers';
import { allPanels, type Action } from '../app/feature';
import { focusArea } from '../app/focus';
import { preferences, toggleOf, usePreferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import { useWorkspace } from '../app/workspace';
import { THEMES } from '../preferences/themes';

function turnTab(by: number): void {
  const workspace = useWorkspace();
  workspace.front = itemAround(workspace.pages, workspace.front!, by);
}

export function viewActions(): Action[] {
  const panels = allPanels();
  const hasSeveral = (): boolean => useWorkspace().pages.length > 1;
  return [
    {
      ...toggleOf('showsInspector'),
      id: 'view.inspector',
      label: 'Inspector',
      menu: 'View',
      group: 4,
      keys: ['Mod+Shift+I'],
    },
    { ...toggleOf('showsPanels'), id: 'view.panels', label: 'Panels', menu: 'View', group: 4, keys: ['Mod+J'] },
    ...panels.map(({ id, title }, index): Action => ({
      id: `view.panel.${id}`,
      label: title,
      menu: 'View',
      group: 5,
      series: 'Go to a Panel',
      keys: [`Mod+${index + 1}`],
      run: (tab: Tab) => {
        tab.panel = id;
        requestAnimationFrame(() =>
          focusArea(id === 'markers' && tab.document.markers.length > 0 ? 'markers' : 'panel'),
        );
      },
    })),
    {
      id: 'view.waveform',
      looks: true,
      label: 'Go to the Waveform',
      menu: 'View',
      group: 5,
      keys: ['Mod+0'],
      run: () => focusArea('waveform'),
    },
    {
      id: 'view.nextTab',
      label: 'Next Tab',
      global: true,
      menu: 'View',
      group: 6,
      keys: ['Mod+PageDown', 'Mod+Tab', 'Ctrl+Tab'],
      enabled: hasSeveral,
      run: () => turnTab(1),
    },
    {
      id: 'view.previousTab',
      label: 'Previous Tab',
      global: true,
      menu: 'View',
      group: 6,
      keys: ['Mod+PageUp', 'Mod+Shift+Tab', 'Ctrl+Shift+Tab'],
      enabled: hasSeveral,
      run: () => turnTab(-1),
    },
    ...THEMES.map(([theme, label]): Action => ({
      id: `view.theme.${theme}`,
      label,
      menu: 'View',
      submenu: 'Theme',
      group: 7,
      global: true,
      checked: () => preferences().theme === theme,
      run: () => usePreferences().set({ theme }),
    })),
  ];
}
