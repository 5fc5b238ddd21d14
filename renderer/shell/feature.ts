import { call } from '../app/bridge';
import type { Action, Feature } from '../app/feature';
import { notify } from '../app/notices';
import type { Tab } from '../app/tab';
import { useWorkspace } from '../app/workspace';
import { openDialog } from '../widgets/dialogs';
import { isMac } from '../widgets/keys';
import AboutDialog from './AboutDialog.vue';
import { fileActions } from './file-actions';
import ShortcutSheet from './ShortcutSheet.vue';
import { viewActions } from './view-actions';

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

const INSTALL_COMMAND: Action = {
  id: 'help.command',
  label: 'Install the Command Line Tool…',
  menu: 'Help',
  group: 2,
  global: true,
  async run() {
    const link = await call('window.installCommand', {});
    if (link) notify(`The command is now at ${link}.`);
  },
};

const HELP: Action[] = [
  {
    id: 'help.manual',
    label: 'Manual',
    menu: 'Help',
    group: 1,
    global: true,
    run: async () => openDialog((await import('./ManualDialog.vue')).default),
  },
  {
    id: 'help.keys',
    label: 'Keyboard Shortcuts',
    menu: 'Help',
    group: 1,
    keys: ['?', 'F1'],
    global: true,
    run: () => openDialog(ShortcutSheet),
  },
  ...(isMac ? [INSTALL_COMMAND] : []),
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
