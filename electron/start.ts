import { app, Menu, nativeTheme } from 'electron';
import { createContext } from './app/context';
import { startLog } from './app/log';
import { reserveMenuBar } from './app/menus';
import { serveRequests } from './app/requests';
import { registerScheme, secureSession } from './app/security';
import { HANDLERS } from './handlers';

export function start(launchFiles: readonly string[]): void {
  startLog();
  registerScheme();
  // Spares building Electron's own, which the page replaces.
  Menu.setApplicationMenu(null);
  const context = createContext();
  const { window, settings } = context;
  const requestOpen = (files: readonly string[]): void =>
    window.requestOpen(files.map((path) => context.paths.offer(path)));
  requestOpen(launchFiles);
  if (launchFiles.length > 0) context.waveform.prepare();

  app.on('second-instance', (_event, _argv, _cwd, files) => requestOpen(files as string[]));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    requestOpen([path]);
  });
  app.on('browser-window-focus', () => context.sessions.reportChanges());
  app.on('activate', () => requestOpen([]));
  app.on('window-all-closed', () => {
    context.player.stop();
    if (process.platform !== 'darwin' || window.isQuitting) void context.close().finally(() => app.exit());
  });

  void app.whenReady().then(() => {
    nativeTheme.themeSource = settings.value.preferences.theme;
    secureSession();
    serveRequests(HANDLERS, context);
    reserveMenuBar();
    window.open();
    // Node loads its fetch classes on first use, and this thread is idle until the page is asked for.
    setImmediate(() => new Response());
  });
}
