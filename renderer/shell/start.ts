import { watch } from 'vue';
import { connectActions } from '../app/actions';
import { call, on } from '../app/bridge';
import { watchFocus } from '../app/focus';
import { installPageKinds } from '../app/pages';
import { usePreferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import { useWorkspace } from '../app/workspace';
import { folderRecoveries } from '../folder/opening';
import { folderPage } from '../folder/page';
import { closeWindow } from './closing';
import { filePage, fileRecovery } from './file-page';
import { noteChange } from './saving';

/** Connects the window to the main process, shows it, and opens what it was asked to. */
export async function start(mount: () => void): Promise<void> {
  installPageKinds([filePage, folderPage]);
  const workspace = useWorkspace();
  on('open-requested', ({ paths }) => void workspace.openPaths(paths));
  on('close-requested', () => void closeWindow());
  on('recent-changed', ({ recent }) => (workspace.recent = recent));
  const ifStillOpen = (handle: number, use: (tab: Tab) => unknown): void => {
    const tab = workspace.byHandle(handle);
    if (tab) use(tab);
  };
  on('file-changed', ({ handle, change }) => ifStillOpen(handle, (tab) => noteChange(tab, change)));
  on('scan-progress', ({ handle, fraction }) => ifStillOpen(handle, (tab) => (tab.scan = { fraction })));
  on('save-blocker', ({ handle, message }) => ifStillOpen(handle, (tab) => (tab.saveBlocker = message)));

  // The canvas does not redraw when a font arrives, so its font is loaded first.
  const font = document.fonts.load('12px "Inter Variable"');
  const [state, keptFolders] = await Promise.all([call('window.start', {}), folderRecoveries()]);
  usePreferences().values = state.preferences;
  workspace.recent = state.recent;
  workspace.recoverable = [...state.recoverable.map(fileRecovery), ...keptFolders];
  state.open.forEach(workspace.add);
  watchFocus();
  // Files come first, so that the welcome page does not flash by; but a dialog needs the page.
  const first = state.waiting.find(({ kind }) => kind !== 'other');
  if (first) await workspace.openPaths([first]);
  // Only now, or the menus would be built twice.
  connectActions();
  await font;
  mount();
  watch(
    () => [workspace.front?.place, workspace.front?.edited ?? false] as const,
    ([place, edited]) => {
      const title = place ? `${edited ? '• ' : ''}${place.name} – Cuewright` : 'Cuewright';
      void call('window.show', { title, edited, handle: workspace.tab?.handle });
    },
    { immediate: true },
  );
  await workspace.openPaths(state.waiting.filter((path) => path !== first));
}
