import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findRuntime, sandboxFlags } from '../../build/runtime';
import { ROOT } from '../../build/script';
import { chaptersOf } from '../support/readers';
import { countingData, fmt, riff } from '../support/wav';
import { xdotoolIn } from './support/app';
import { expect, test } from './support/fixtures';

const plain = riff(fmt(), countingData(48000));

test('a second launch becomes a tab, and the next start remembers the window, the choices and the files', async ({
  launch,
  write,
  folder,
}) => {
  let app = await launch({ files: [write('first.wav', plain)] });
  write('second.wav', plain);
  const second = spawnSync((await findRuntime()).executable, [...sandboxFlags(), ROOT, 'second.wav'], {
    cwd: folder,
    env: app.env,
  });
  expect(second.status).toBe(0);
  await expect(app.page.getByRole('navigation').locator('.name')).toHaveText(['first.wav', 'second.wav']);

  await app.resize(1100, 700);
  await app.setTheme('dark');
  await app.menu('view.unit.frames');
  await app.menu('help.about');
  await expect(app.page.getByRole('dialog')).toContainText(/Version \d.*on Electron \d+/);
  expect(readFileSync(join(folder, '.data/logs/cuewright.log'), 'utf8')).toContain('on Electron');
  await app.press('Escape');
  await app.electron.close();
  expect(JSON.parse(readFileSync(join(folder, '.data/settings.json'), 'utf8')).version).toBe(1);

  app = await launch();
  expect(await app.page.evaluate(() => [innerWidth, matchMedia('(prefers-color-scheme: dark)').matches])).toEqual([
    1100,
    true,
  ]);
  await expect(app.page.getByRole('region', { name: 'Recent' }).locator('.name')).toHaveText([
    'second.wav',
    'first.wav',
  ]);
  await app.menu('file.recent.1');
  await expect(app.page.getByLabel('Cursor')).toHaveValue('0');
});

test('edits survive a crash of the page, and then of the whole app', async ({ launch, write, folder }) => {
  const path = write('take.wav', plain);
  let app = await launch({ files: [path] });
  await app.press('m', 'a', 'Enter');
  await expect.poll(() => app.title()).toBe('• take.wav – Cuewright');

  // Playwright cannot follow a page through a crash, so the new one is reached through the main process.
  const revived = await app.inMain(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]!;
    const reloaded = new Promise<void>((done) => webContents.once('did-finish-load', () => done()));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await reloaded;
    const read = `[...document.querySelectorAll('[role=gridcell]:first-child, footer [role=status]')].map((cell) => cell.textContent.trim()).join()`;
    let shown = '';
    while (shown === '' || shown === 'Edited') shown = await webContents.executeJavaScript(read);
    return shown;
  });
  expect(revived).toBe('a,Edited');

  const recovery = join(folder, '.data/recovery');
  await expect
    .poll(
      () =>
        existsSync(recovery) &&
        readdirSync(recovery, { recursive: true }).some((name) => String(name).endsWith('edits.cwr')),
    )
    .toBe(true);
  await app.kill();
  expect(readFileSync(path).equals(plain)).toBe(true);

  app = await launch({ files: [path] });
  await expect(app.page.getByText('Cuewright stopped with unsaved edits to take.wav')).toBeVisible();
  await app.page.getByRole('button', { name: 'Recover' }).click();
  await expect.poll(() => app.title()).toBe('• take.wav – Cuewright');
  await app.save();
  expect(chaptersOf(path)).toEqual([{ frame: 0, label: 'a' }]);
  await expect.poll(() => readdirSync(recovery)).toEqual([]);
});

test('the context menu acts on the marker under the pointer, and the sheet lists the keys', async ({
  launch,
  write,
}) => {
  const app = await launch({ files: [write('take.wav', plain)] });
  await app.press('m', 'a', 'Enter', 'Escape');
  const flag = await app.pointAt(0.008, 'flags');
  const before = xdotoolIn(app.env, 'search', '--onlyvisible', '--name', '').split('\n').length;
  await app.page.mouse.click(flag.x, flag.y, { button: 'right' });
  await expect
    .poll(() => xdotoolIn(app.env, 'search', '--onlyvisible', '--name', '').split('\n').length)
    .toBeGreaterThan(before);
  await expect(async () => {
    // Typing a letter picks the one item that starts with it.
    xdotoolIn(app.env, 'key', 'd');
    await expect(app.page.getByText('No markers yet')).toBeVisible({ timeout: 2000 });
  }).toPass({ timeout: 15_000 });

  await app.press('?');
  await expect(app.page.getByRole('dialog').locator('p', { hasText: 'Loop the Selection' }).locator('kbd')).toHaveText(
    'L',
  );
});

test('npm start without a display says so', () => {
  const { DISPLAY, WAYLAND_DISPLAY, ...env } = process.env;
  const { status, stderr } = spawnSync('npm', ['start', '--silent'], { cwd: ROOT, env, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^Cuewright needs a display.*\n$/) });
});
