import { spawnSync, type ChildProcess } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, expect, type ElectronApplication, type Page } from '@playwright/test';
import type * as Electron from 'electron';
import { findRuntime, sandboxFlags } from '../../../build/runtime';
import { ROOT } from '../../../build/script';
import { needSystem } from '../../support/programs';

export interface LaunchOptions {
  readonly files?: readonly string[];
  readonly env?: Record<string, string>;
  readonly flags?: readonly string[];
}

/** The environment of a user whose display, settings and sound server are the test's own. */
export function privateEnvironment(display: string, folder: string) {
  const runtimeFolder = join(folder, '.run');
  mkdirSync(runtimeFolder, { recursive: true, mode: 0o700 });
  const { WAYLAND_DISPLAY, ELECTRON_RUN_AS_NODE, PULSE_SERVER, ...inherited } = process.env as Record<string, string>;
  return { ...inherited, DISPLAY: display, CUEWRIGHT_DATA: join(folder, '.data'), XDG_RUNTIME_DIR: runtimeFolder };
}

export function xdotoolIn(env: Record<string, string>, ...args: string[]) {
  needSystem('linux');
  return spawnSync('xdotool', args, { env, encoding: 'utf8', timeout: 20_000 }).stdout.trim();
}

/** The id of the visible window whose title matches, or the empty string. */
export function findWindow(env: Record<string, string>, title: string) {
  return xdotoolIn(env, 'search', '--onlyvisible', '--name', title).split('\n')[0]!;
}

/** Waits for a system dialog, and presses keys in it until it closes: GTK can swallow keys while it starts. */
export async function answerDialog(env: Record<string, string>, title: string, ...keys: string[]) {
  needSystem('linux');
  const find = () => findWindow(env, `^${title}$`);
  await expect.poll(find, { message: `the dialog "${title}" opens` }).not.toBe('');
  await expect(async () => {
    if (find() === '') return;
    xdotoolIn(
      env,
      'windowfocus',
      '--sync',
      find(),
      'sleep',
      '0.3',
      ...keys.flatMap((key) => ['key', key]),
      'sleep',
      '0.3',
      'key',
      'Return',
    );
    await expect.poll(find, { timeout: 2500, intervals: [100] }).toBe('');
  }).toPass({ timeout: 30_000 });
}

/** The real app on a real Electron, with what a user can do to it from outside the page. */
export class App {
  readonly errors: string[] = [];
  private readonly child: ChildProcess;

  private constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
    readonly env: Record<string, string>,
  ) {
    this.child = electron.process();
    page.on('pageerror', (error) => this.errors.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  /** Settings and recovery files live in `folder`, so a second launch with the same one finds them. */
  static async launch(display: string, folder: string, { files = [], env = {}, flags = [] }: LaunchOptions = {}) {
    const fullEnv = { ...privateEnvironment(display, folder), ...env };
    const { executable } = await findRuntime();
    const args = [...sandboxFlags(), ...flags, ROOT, ...files];
    const electron = await _electron.launch({ executablePath: executable, args, env: fullEnv, colorScheme: null });
    const app = new App(electron, await electron.firstWindow(), fullEnv);
    await app.page.getByRole('main').waitFor();
    return app;
  }

  /**
   * Runs a function in the main process, on a turn of its own. The inspector would run it in the middle of other code,
   * and its result can then be collected before it is sent.
   */
  inMain<Result, Argument = undefined>(
    run: (electron: typeof Electron, argument: Argument) => Result,
    argument?: Argument,
  ) {
    const body = `return new Promise((done) => setImmediate(done)).then(() => (${run})(electron, argument))`;
    return this.electron.evaluate(new Function('electron', 'argument', body) as never, argument) as Promise<
      Awaited<Result>
    >;
  }

  title() {
    return this.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.getTitle());
  }

  /** Chooses an item of the native menus by its action's id. */
  async menu(id: string) {
    const choose = () =>
      this.inMain(({ Menu }, id) => {
        const item = Menu.getApplicationMenu()?.getMenuItemById(id);
        if (item?.enabled) item.click();
        return item?.enabled;
      }, id);
    await expect.poll(choose, { message: `the menu item ${id} is there and enabled` }).toBe(true);
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Saves with the keyboard, and waits until it is done. */
  async save() {
    await this.press('ControlOrMeta+s');
    await expect(this.page.getByRole('contentinfo').getByRole('status')).toHaveText('Saved');
  }

  /** Types a path into the system's file dialog with this title, and confirms it. */
  async chooseFile(title: string, path: string) {
    // Pasted, because GTK completes a path while it is typed.
    await this.inMain(({ clipboard }, path) => clipboard.writeText(path), path);
    await answerDialog(this.env, title, 'ctrl+l', 'ctrl+a', 'ctrl+v');
  }

  /** Types into a labelled field, and presses Enter. */
  async enter(label: string, text: string) {
    await this.page.getByLabel(label, { exact: true }).fill(text);
    await this.press('Enter');
  }

  /** Drops files from outside on the window. */
  async drop(...files: string[]) {
    const session = await this.page.context().newCDPSession(this.page);
    const drag = { x: 300, y: 250, data: { items: [], files, dragOperationsMask: 1 } };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await session.send('Input.dispatchDragEvent', { type, ...drag });
    await session.detach();
  }

  /** A point on the waveform: `fraction` of the way across, in one of its rows. */
  async pointAt(fraction: number, row: 'ruler' | 'flags' | 'regions' | 'audio' = 'audio') {
    const box = (await this.page.getByRole('application', { name: 'Waveform' }).boundingBox())!;
    const y = { ruler: 10, flags: 36, regions: 57, audio: box.height - 45 }[row];
    return { x: box.x + box.width * fraction, y: box.y + y };
  }

  async drag(from: { x: number; y: number }, to: { x: number; y: number }) {
    const { mouse } = this.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps: 4 });
    await mouse.up();
  }

  async resize(width: number, height: number) {
    await this.inMain(
      ({ BrowserWindow }, [width, height]) => BrowserWindow.getAllWindows()[0]!.setSize(width!, height!),
      [width, height],
    );
    await expect.poll(() => this.page.evaluate(() => innerWidth)).toBe(width);
  }

  async setTheme(theme: 'light' | 'dark') {
    await this.menu(`view.theme.${theme}`);
    await this.page.waitForFunction((theme) => matchMedia(`(prefers-color-scheme: ${theme})`).matches, theme);
  }

  /** With CUEWRIGHT_SHOTS set to a folder, leaves a picture of the window there. */
  async look(name: string) {
    if (!process.env.CUEWRIGHT_SHOTS) return;
    await this.page.waitForTimeout(400);
    await this.page.screenshot({ path: join(process.env.CUEWRIGHT_SHOTS, `${name}.png`) });
  }

  /** Ends it as a crash would, without a question or a clean-up. */
  async kill() {
    const { child } = this;
    if (child.exitCode !== null || child.signalCode !== null) return;
    const exited = new Promise((done) => child.once('exit', done));
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
    else process.kill(-child.pid!, 'SIGKILL');
    await exited;
  }
}
