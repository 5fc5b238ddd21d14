import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { app, nativeTheme, shell } from 'electron';
import type { windowCalls } from '@shared/ipc/window';
import { installCommand } from '../app/install-command';
import { log, logPath } from '../app/log';
import { popUpMenu, setMenus } from '../app/menus';
import type { Handlers } from '../app/requests';

export const windowHandlers: Handlers<typeof windowCalls> = {
  'window.start': (_input, { window, settings, sessions, recovery, paths, player }) => {
    player.stop();
    return {
      preferences: settings.value.preferences,
      recent: settings.value.recent.map((path) => paths.offer(path)),
      open: sessions.all.map((session) => session.describe()),
      waiting: window.pageStarted(),
      recoverable: recovery.list(),
    };
  },
  'window.show': ({ title, edited, handle }, { window, sessions, paths }) => {
    const session = sessions.all.find((each) => each.handle === handle);
    paths.presentFolder = session?.place.folder;
    window.current.setTitle(title);
    if (process.platform !== 'darwin') return;
    window.current.setDocumentEdited(edited);
    window.current.setRepresentedFilename(session?.file?.path ?? '');
  },
  'window.setMenus': ({ menus }, { window }) => setMenus(menus, window.send),
  'window.popUp': ({ items }, { window }) => popUpMenu(items, window.send),
  'window.setPreferences': ({ preferences }, { settings }) => {
    nativeTheme.themeSource = preferences.theme;
    settings.update({ preferences });
  },
  'window.about': async () => ({
    version: app.getVersion(),
    electron: process.versions.electron,
    log: logPath(),
    licences: await readFile(join(app.getAppPath(), 'dist/renderer/LICENSES.txt'), 'utf8'),
  }),
  'window.installCommand': () =>
    installCommand(
      app.isPackaged && process.platform === 'darwin' && app.isInApplicationsFolder() && process.resourcesPath,
    ),
  'window.showLog': () => shell.showItemInFolder(logPath()),
  'window.close': (_input, { window }) => void setImmediate(() => window.closeNow()),
  'window.log': ({ message }) => log.error('In the window:', message),
  'job.cancel': ({ job }, { jobs }) => jobs.cancel(job),
};
