import { nextTick } from 'vue';
import { runAction } from '../app/actions';
import type { Feature } from '../app/feature';
import { openDialog } from '../widgets/dialogs';
import CommandPalette from './CommandPalette.vue';
import PreferencesDialog from './PreferencesDialog.vue';

async function openPalette(): Promise<void> {
  const id = await openDialog<string>(CommandPalette);
  // The action finds the focus where it was before the palette.
  await nextTick();
  if (id) await runAction(id);
}

const opening = (page: string) => ({ global: true, run: () => openDialog(PreferencesDialog, { page }) }) as const;

export const preferencesFeature: Feature = {
  actions: [
    { ...opening('general'), id: 'preferences.open', label: 'Preferences…', menu: 'Edit', group: 9, keys: ['Mod+,'] },
    { ...opening('sound'), id: 'play.device', label: 'Output Device…', menu: 'Play', group: 5.1 },
    {
      ...opening('labels'),
      id: 'preferences.labels',
      label: 'Set the Quick Labels…',
      menu: 'Markers',
      submenu: 'Quick Labels',
      group: 1.6,
    },
    { ...opening('keys'), id: 'preferences.keys', label: 'Change the Keys…', menu: 'Help', group: 1.05 },
    {
      id: 'view.palette',
      label: 'Command Palette…',
      menu: 'View',
      group: 0,
      keys: ['Mod+K', 'Mod+Shift+P'],
      global: true,
      run: openPalette,
    },
  ],
};
