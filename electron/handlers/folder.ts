import { isAbsolute, join, relative, sep } from 'node:path';
import { Failure } from '@shared/base/errors';
import { presetOptions } from '@shared/export/presets';
import type { FillOutcome, folderCalls, FolderFile } from '@shared/ipc/folder';
import { WAV_EXTENSIONS } from '../app/paths';
import type { Handlers } from '../app/requests';
import { exportFile, fillField, runBatch } from '../engine/batch/batch';
import type { FolderJobs } from '../engine/batch/folder.worker';
import { runAlone } from '../engine/run-alone';
import { followLinks } from '../files/real-path';

/** The place that a file of `folder` has under `destination`. */
function counterpart(path: string, folder: string, destination: string): string {
  const name = relative(folder, path);
  if (isAbsolute(name) || name.split(sep)[0] === '..') throw new Failure('invalid', 'The file is not in the folder.');
  return join(destination, name);
}

export const folderHandlers: Handlers<typeof folderCalls> = {
  'folder.choose': async (_input, { paths }) => {
    const [path] = await paths.askToOpen({ title: 'Open Folder', properties: ['openDirectory'] });
    return path === undefined ? undefined : paths.offer(path);
  },
  'folder.list': async ({ token, job, deep }, { paths, jobs }) => {
    const query = { folder: paths.pathOf(token), extensions: WAV_EXTENSIONS, deep };
    const files = await jobs.run(job, (controls) =>
      runAlone<FolderJobs, FolderFile[]>('folder', controls, (pool, progress) =>
        pool.run('list', { ...query, progress }),
      ),
    );
    return files.map((file) => ({ ...file, token: paths.offer(join(query.folder, file.name)).token }));
  },
  'folder.fill': ({ job, key, files }, { paths, jobs, sessions }) =>
    jobs.run(job, (batch) =>
      runBatch(files, batch, async ({ token, value }, controls): Promise<FillOutcome> => {
        const path = paths.pathOf(token);
        const handle = sessions.withPath(followLinks(path))?.handle;
        if (handle === undefined) return fillField(path, key, value, controls);
        return { state: 'done', message: 'Changed in its tab, and not saved yet.', handle };
      }),
    ),
  'folder.export': async ({ token, job, preset, files }, { paths, jobs }) => {
    const options = presetOptions(preset);
    if (!options) throw new Failure('invalid', 'There is no such preset.');
    const folder = paths.pathOf(token);
    const destination = await paths.askForExportFolder();
    if (destination === undefined) return undefined;
    return jobs.run(job, (batch) =>
      runBatch(files, batch, (file, controls) => {
        const path = paths.pathOf(file);
        return exportFile(path, counterpart(path, folder, destination), options, controls);
      }),
    );
  },
};
