import { call } from '../app/bridge';
import { openDialog } from '../app/dialogs';
import { features, type Action, type Feature } from '../app/feature';
import { focusArea } from '../app/focus';
import { preferences, usePreferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import { useWorkspace } from '../app/workspace';
import AboutDialog from './AboutDialog.vue';
import { closeTab } from './closing';
import { revert, save } from './saving';
import ShortcutSheet from './ShortcutSheet.vue';

const isOnDisk = (tab: Tab): boolean => tab.place.folder !== undefined;

async function chooseFiles(): Promise<void> {
  // Whatever is chosen here is meant as a WAV, whatever its name.
  const chosen = await call('files.choose', {});
  await useWorkspace().openPaths(chosen.map((path) => ({ ...path, kind: 'wav' })));
}

function turnTab(by: number): void {
  const workspace = useWorkspace();
  workspace.tab = workspace.tabs.at((workspace.tabs.indexOf(workspace.tab!) + by) % workspace.tabs.length);
}

function fileActions(): Action[] {
  const workspace = useWorkspace();
  const recent = { menu: 'File', submenu: 'Open Recent', global: true } as const;
  return [
    { id: 'file.open', label: 'Open…', menu: 'File', group: 1, keys: ['Mod+O'], global: true, run: chooseFiles },
    ...workspace.recent.map(({ name, token }, index): Action => ({
      ...recent,
      id: `file.recent.${index}`,
      label: name,
      group: 1.5,
      run: () => workspace.openWav(token),
    })),
    {
      ...recent,
      id: 'file.clearRecent',
      label: 'Clear This List',
      group: 1.6,
      enabled: () => workspace.recent.length > 0,
      run: () => call('files.clearRecent', {}),
    },
    {
      id: 'file.demo',
      label: 'Open the Demo Recording',
      menu: 'Help',
      group: 1.1,
      global: true,
      run: async () => workspace.add(await call('files.openDemo', {})),
    },
    {
      id: 'file.save',
      label: 'Save',
      menu: 'File',
      group: 2,
      keys: ['Mod+S'],
      contexts: ['tab'],
      run: (tab) => save(tab),
    },
    {
      id: 'file.saveAs',
      label: 'Save As…',
      menu: 'File',
      group: 2,
      keys: ['Mod+Shift+S'],
      contexts: ['tab'],
      run: (tab) => save(tab, true),
    },
    { id: 'file.revert', label: 'Revert to Saved', menu: 'File', group: 2, enabled: isOnDisk, run: revert },
    {
      id: 'file.reveal',
      label: 'Show in Folder',
      menu: 'File',
      group: 8,
      contexts: ['tab'],
      enabled: isOnDisk,
      run: ({ handle }) => call('files.reveal', { handle }),
    },
    { id: 'file.close', label: 'Close', menu: 'File', group: 8, keys: ['Mod+W'], contexts: ['tab'], run: closeTab },
  ];
}

function historyActions(): Action[] {
  const history = useWorkspace().tab?.history;
  const undoable = history?.past.length ? history.present : undefined;
  const redoable = history?.future[0];
  return [
    {
      id: 'edit.undo',
      label: `Undo ${undoable?.label ?? ''}`.trim(),
      menu: 'Edit',
      group: 1,
      keys: ['Mod+Z'],
      enabled: () => !!undoable,
      run: (tab: Tab) => tab.undo(),
    },
    {
      id: 'edit.redo',
      label: `Redo ${redoable?.label ?? ''}`.trim(),
      menu: 'Edit',
      group: 1,
      keys: ['Mod+Shift+Z', 'Mod+Y'],
      enabled: () => !!redoable,
      run: (tab: Tab) => tab.redo(),
    },
  ];
}

function viewActions(): Action[] {
  const panels = features.flatMap((feature) => feature.panels ?? []);
  const themes = [
    ['system', 'Follow the System'],
    ['light', 'Light'],
    ['dark', 'Dark'],
  ] as const;
  const hasSeveral = (): boolean => useWorkspace().tabs.length > 1;
  return [
    ...panels.map(({ id, title }, index): Action => ({
      id: `view.panel.${id}`,
      label: title,
      menu: 'View',
      group: 5,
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
      label: 'Go to the Waveform',
      menu: 'View',
      group: 5,
      keys: ['Mod+0'],
      run: () => focusArea('waveform'),
    },
    {
      id: 'view.nextTab',
      label: 'Next File',
      menu: 'View',
      group: 6,
      keys: ['Mod+PageDown', 'Mod+Tab', 'Ctrl+Tab'],
      enabled: hasSeveral,
      run: () => turnTab(1),
    },
    {
      id: 'view.previousTab',
      label: 'Previous File',
      menu: 'View',
      group: 6,
      keys: ['Mod+PageUp', 'Mod+Shift+Tab', 'Ctrl+Shift+Tab'],
      enabled: hasSeveral,
      run: () => turnTab(-1),
    },
    ...themes.map(([theme, label]): Action => ({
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

const HELP: Action[] = [
  {
    id: 'help.keys',
    label: 'Keyboard Shortcuts',
    menu: 'Help',
    group: 1,
    keys: ['?', 'F1'],
    global: true,
    run: () => openDialog(ShortcutSheet),
  },
  {
    id: 'help.log',
    label: 'Show the Log File',
    menu: 'Help',
    group: 2,
    global: true,
    run: () => call('window.showLog', {}),
  },
  {
    id: 'help.about',
    label: 'About Cuewright',
    menu: 'Help',
    group: 2,
    global: true,
    run: async () => openDialog(AboutDialog, await call('window.about', {})),
  },
];

export const shellFeature: Feature = {
  actions: () => [...fileActions(), ...historyActions(), ...viewActions(), ...HELP],
};
