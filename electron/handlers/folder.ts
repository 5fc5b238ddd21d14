/** A folder's table: its rows, the one that is heard, and its unsaved cells. */
import { shell } from 'electron';
import type { folderCalls } from '@shared/ipc/folder';
import type { Handlers } from '../app/requests';
import { listFolder } from '../engine/batch/folder-listing';
import { followLinks } from '../files/real-path';

export const folderHandlers: Handlers<typeof folderCalls> = {
  'folder.choose': async (_input, { paths }) => {
    const [path] = await paths.askToOpen({ title: 'Open Folder', properties: ['openDirectory'] });
    return path === undefined ? undefined : paths.offer(path);
  },
  'folder.list': async ({ token, job, deep, known }, { paths, jobs, window }) => {
    const query = {
      folder: paths.pathOf(token),
      deep,
      known: Object.fromEntries(known.map((file) => [file.name, file])),
    };
    const names: string[] = [];
    await jobs.run(job, (controls) =>
      listFolder(
        query,
        (files, unchanged) => {
          names.push(...files.map(({ name }) => name), ...unchanged);
          if (files.length > 0) window.send('folder-read', { job, files });
        },
        controls,
      ),
    );
    window.send('folder-read', { job, files: [], names });
  },
  'folder.offer': ({ token, names }, { paths }) => names.map((name) => paths.offer(paths.within(token, name))),
  'folder.handles': ({ token, names }, { paths, sessions }) =>
    names.map((name) => sessions.withPath(followLinks(paths.within(token, name)))?.handle),
  'folder.preview': async ({ token, name }, { paths, sessions }) =>
    (await sessions.preview(paths.within(token, name))).describe(),
  'folder.endPreview': (_input, { sessions }) => sessions.endPreview(),
  'folder.reveal': ({ token, name }, { paths }) => shell.showItemInFolder(paths.within(token, name)),

  'folder.keep': ({ id, token, deep, files }, { paths, keptCells }) =>
    keptCells.keep(id, { path: paths.pathOf(token), deep, files }),
  'folder.recoverable': (_input, { keptCells }) => keptCells.list(),
  'folder.recover': ({ id }, { paths, keptCells }) => {
    const { path, deep, files } = keptCells.read(id);
    return { folder: paths.offer(path), deep, files };
  },
  'folder.discard': ({ id }, { keptCells }) => keptCells.discard(id),
};
