import { Folder } from '@lucide/vue';
import { call } from '../app/bridge';
import { focusArea } from '../app/focus';
import type { PageKind, StandIn } from '../app/pages';
import { exportSelection } from './delivering';
import { FolderTab } from './folder-tab';
import FolderStatus from './FolderStatus.vue';
import FolderView from './FolderView.vue';
import { saveFolder } from './saving';

function historyAction({ sheet, work }: FolderTab, direction: 'undo' | 'redo'): StandIn {
  const step = (direction === 'undo' ? sheet.past : sheet.future).value.at(-1);
  return {
    label: `${direction === 'undo' ? 'Undo' : 'Redo'} ${step?.label ?? ''}`.trim(),
    enabled: () => step !== undefined && !work.value,
    run: () => sheet.travel(direction),
  };
}

export const folderPage: PageKind<FolderTab> = {
  type: FolderTab,
  icon: Folder,
  view: FolderView,
  status: FolderStatus,
  heard: (folder) => folder.preview.value,
  save: saveFolder,
  close: (folder) => folder.close(),
  standIns: (folder) => ({
    'file.save': { label: 'Save…', enabled: () => folder.edited && !folder.work.value, run: () => saveFolder(folder) },
    'file.revert': { enabled: () => folder.edited, run: () => folder.sheet.revert() },
    'file.export': { enabled: () => folder.isReady, run: () => exportSelection(folder) },
    'file.reveal': {
      enabled: () => folder.focused !== undefined,
      run: () => call('folder.reveal', { token: folder.token, name: folder.focused!.saved.name }),
    },
    'edit.undo': historyAction(folder, 'undo'),
    'edit.redo': historyAction(folder, 'redo'),
    'marker.find': { label: 'Search the Folder', run: () => focusArea('folder-search') },
    'marker.inspect': { run: () => focusArea('inspector') },
    'view.panel.markers': { label: 'Go to the Files', run: () => focusArea('files') },
  }),
};
