import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron';
import { CHANNELS } from '@shared/ipc/channels';
import type { Send } from '@shared/ipc/events';
import type { ChosenPath } from '@shared/ipc/files';
import { log } from './log';
import { popUpTextMenu } from './menus';
import { PAGE_URL } from './security';
import type { Settings, SettingsFile } from './settings-file';

const LEAST_SIZE = { minWidth: 900, minHeight: 560 };
const RELOAD_PAUSE_MS = 5000;

/** The remembered place, unless the display it was on is gone. */
function placeFor({ x, y, width, height }: Settings['window']): Partial<Rectangle> {
  if (x === undefined || y === undefined) return { width, height };
  const area = screen.getDisplayMatching({ x, y, width, height }).workArea;
  const isVisible =
    x + width > area.x + 100 && x < area.x + area.width - 100 && y >= area.y && y < area.y + area.height - 100;
  return { width: Math.min(width, area.width), height: Math.min(height, area.height), ...(isVisible && { x, y }) };
}

export class MainWindow {
  isQuitting = false;
  private window: BrowserWindow | undefined;
  private isListening = false;
  private waiting: ChosenPath[] = [];
  private isHung = false;
  private lastCrash = 0;

  constructor(
    private readonly settings: SettingsFile,
    private readonly hasUnsavedEdits: () => boolean,
  ) {
    app.on('before-quit', () => (this.isQuitting = true));
  }

  get current(): BrowserWindow {
    return this.window ?? this.open();
  }

  readonly send: Send = (name, payload) => {
    // On macOS the menus outlive the window.
    if (name === 'action' && !this.window) this.open();
    if (this.isListening) this.window?.webContents.send(CHANNELS.event, name, payload);
  };

  open(): BrowserWindow {
    const remembered = this.settings.value.window;
    const window = (this.window = new BrowserWindow({
      ...placeFor(remembered),
      ...LEAST_SIZE,
      title: 'Cuewright',
      icon: join(app.getAppPath(), 'dist/renderer/icon.png'),
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#15171c' : '#f3f4f6',
      webPreferences: {
        preload: join(app.getAppPath(), 'dist/preload/preload.cjs'),
        sandbox: true,
        contextIsolation: true,
        spellcheck: false,
      },
    }));
    if (remembered.maximized) window.maximize();
    window.on('page-title-updated', (event) => event.preventDefault());
    window.on('close', (event) => {
      this.settings.update({ window: { ...window.getNormalBounds(), maximized: window.isMaximized() } });
      // The page decides, since a field that is still being typed in is an edit too.
      // A hung one cannot, and its edits wait in the recovery folder.
      if (this.isHung || (!this.isListening && !this.hasUnsavedEdits())) return;
      event.preventDefault();
      this.send('close-requested', {});
    });
    window.on('unresponsive', () => (this.isHung = true));
    window.on('responsive', () => (this.isHung = false));
    window.on('closed', () => {
      this.window = undefined;
      this.isListening = this.isHung = false;
    });
    window.webContents.on('context-menu', (_event, { isEditable, selectionText }) =>
      popUpTextMenu(isEditable, selectionText !== ''),
    );
    window.webContents.on('render-process-gone', (_event, { reason }) => this.revive(window, reason));
    void window.loadURL(PAGE_URL);
    return window;
  }

  /** The page has loaded. Returns the files that were asked for in the meantime. */
  pageStarted(): ChosenPath[] {
    this.isListening = true;
    return this.waiting.splice(0);
  }

  requestOpen(paths: ChosenPath[]): void {
    if (this.isListening) this.send('open-requested', { paths });
    else this.waiting.push(...paths);
    if (!app.isReady()) return;
    if (this.current.isMinimized()) this.current.restore();
    this.current.focus();
  }

  closeNow(): void {
    this.window?.destroy();
  }

  private revive(window: BrowserWindow, reason: string): void {
    log.error(`The window's process ended: ${reason}`);
    this.isListening = false;
    // A page that crashes as it loads is not reloaded in a tight loop.
    const pause = Date.now() - this.lastCrash < RELOAD_PAUSE_MS ? RELOAD_PAUSE_MS : 0;
    this.lastCrash = Date.now();
    setTimeout(() => window.isDestroyed() || void window.loadURL(PAGE_URL), pause);
  }
}
