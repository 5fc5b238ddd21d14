import type { Hit } from '@shared/batch/search';
import type { ChosenPath } from '@shared/ipc/files';
import { call } from '../app/bridge';
import { useWorkspace, type Recovery } from '../app/workspace';
import type { Entry } from './entry';
import { FolderTab } from './folder-tab';

/** Brings the folder's tab to the front, which is new unless it was open already. Its view then reads the files. */
export function showFolder(path: ChosenPath): FolderTab {
  const workspace = useWorkspace();
  const known = workspace.pages
    .filter((page) => page instanceof FolderTab)
    .find(({ place }) => place.name === path.name && place.folder === path.folder);
  if (known) return (workspace.front = known);
  const folder = new FolderTab(path);
  workspace.addPage(folder);
  return folder;
}

/** Opens a row in a tab of its own, at a marker or a frame if one is given. */
export async function openEntry(
  { token }: FolderTab,
  { saved }: Entry,
  at?: Pick<Hit, 'marker' | 'position'>,
): Promise<void> {
  const workspace = useWorkspace();
  const [path] = await call('folder.offer', { token, names: [saved.name] });
  await workspace.openFile(path!);
  const { tab } = workspace;
  if (!tab || at?.position === undefined) return;
  if (tab.document.markers.some(({ id }) => id === at.marker)) tab.selectMarkers([at.marker!]);
  else tab.setCursor(at.position);
  tab.reveal(tab.cursor);
}

async function recover(id: string): Promise<void> {
  const { folder: path, deep, files } = await call('folder.recover', { id });
  const folder = showFolder(path);
  folder.deep.value ||= deep;
  folder.sheet.recover(files);
  await folder.keep();
  await call('folder.discard', { id });
  await folder.read();
}

export async function folderRecoveries(): Promise<Recovery[]> {
  return (await call('folder.recoverable', {})).map((entry) => ({
    ...entry,
    recover: () => recover(entry.id),
    discard: () => call('folder.discard', { id: entry.id }),
  }));
}
