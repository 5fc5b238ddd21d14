import { call } from '../app/bridge';
import type { Action } from '../app/feature';
import type { Tab } from '../app/tab';
import { useWorkspace } from '../app/workspace';
import { closeTab } from './closing';
import { revert, save } from './saving';

const isOnDisk = (tab: Tab): boolean => tab.place.folder !== undefined;

async function chooseFiles(): Promise<void> {
  // Whatever is chosen here is meant as audio, whatever its name.
  const chosen = await call('files.choose', {});
  await useWorkspace().openPaths(chosen.map((path) => ({ ...path, kind: 'wav' })));
}

export function fileActions(): Action[] {
  const workspace = useWorkspace();
  const recent = { menu: 'File', submenu: 'Open Recent', global: true } as const;
  return [
    { id: 'file.open', label: 'Open…', menu: 'File', group: 1, keys: ['Mod+O'], global: true, run: chooseFiles },
    ...workspace.recent.map((path, index): Action => ({
      ...recent,
      id: `file.recent.${index}`,
      label: path.name,
      group: 1.5,
      run: () => workspace.openFile(path),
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
    {
      id: 'file.close',
      label: 'Close',
      menu: 'File',
      group: 8,
      keys: ['Mod+W'],
      contexts: ['tab'],
      global: true,
      enabled: () => workspace.front !== undefined,
      run: () => closeTab(workspace.front!),
    },
  ];
}
