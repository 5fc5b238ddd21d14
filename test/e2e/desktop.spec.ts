import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findRuntime, sandboxFlags } from '../../build/runtime';
import { ROOT } from '../../build/script';
import { filesUnder } from '../support/paths';
import { chaptersOf } from '../support/readers';
import { countingData, fmt, riff } from '../support/wav';
import { synthesise } from '../support/wav';
import { xdotoolIn } from './support/app';
import { seriousFindings } from './support/axe';
import { expect, test } from './support/fixtures';
import { needSystem } from '../support/programs';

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
  await expect.poll(() => filesUnder(recovery).some((name) => name.endsWith('edits.cwr'))).toBe(true);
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
  needSystem('linux');
  const { DISPLAY, WAYLAND_DISPLAY, ...env } = process.env;
  const { status, stderr } = spawnSync('npm', ['start', '--silent'], { cwd: ROOT, env, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^Cuewright needs a display.*\n$/) });
});

test('Help shows the manual and every licence, without a network', async ({ launch }) => {
  const app = await launch();
  const dialog = app.page.getByRole('dialog');
  await app.menu('help.manual');
  await expect(dialog.getByRole('heading', { level: 1 })).toHaveText('Using the app');
  await app.look('manual');
  expect(await seriousFindings(app.page)).toEqual([]);
  await dialog.getByRole('link', { name: 'Saving' }).first().click();
  await expect(dialog.getByRole('heading', { level: 1 })).toHaveText('Saving');
  await app.press('Escape');

  await app.menu('help.about');
  await dialog.getByText('Licences', { exact: true }).click();
  for (const text of [
    '## zod - ',
    '## pinia - ',
    '## node-web-audio-api - ',
    '## node-fetch - ',
    'SIL OPEN FONT',
    'GNU LESSER',
  ])
    await expect(dialog.getByLabel('Licences')).toContainText(text);
  await app.look('about');
});

test('on macOS the menus leave a text field its keys', async ({ launch, write }) => {
  const path = write(
    'take.wav',
    synthesise({}, 48000, () => 0.1),
  );
  const app = await launch({ files: [path] });
  const { page } = app;
  await page.addInitScript(() => Object.defineProperty(navigator, 'userAgent', { value: 'Mac OS X' }));
  await page.reload();
  const keys = () =>
    app
      .inMain(({ Menu }) =>
        Menu.getApplicationMenu()!.items.flatMap(({ submenu }) =>
          submenu!.items.flatMap(({ id, accelerator }) => (id && accelerator ? [[accelerator, id]] : [])),
        ),
      )
      .then((pairs) => new Map(pairs as [string, string][]));
  const ofText = [
    'CommandOrControl+X',
    'CommandOrControl+V',
    'CommandOrControl+A',
    'CommandOrControl+Z',
    'M',
    'Space',
    'Delete',
  ];
  const taken = async () => await keys().then((shown) => ofText.filter((key) => shown.has(key)));
  await app.menu('help.command');
  await expect(page.getByText('Move Cuewright into Applications first')).toBeVisible();
  await expect.poll(taken).toEqual(ofText);
  const addMarker = (await keys()).get('M')!;

  await page.getByRole('textbox').first().focus();
  await expect.poll(taken).toEqual([]);
  expect((await keys()).has('CommandOrControl+S')).toBe(true);
  // A key that the menu took before it had been rebuilt does nothing; choosing the item does.
  for (const triggeredByAccelerator of [true, false]) {
    await app.inMain(({ Menu }, [id, event]) => Menu.getApplicationMenu()!.getMenuItemById(id)!.click(event), [
      addMarker,
      { triggeredByAccelerator },
    ] as const);
    await app.menu('help.keys');
    await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
    await expect(page.getByRole('contentinfo').getByText('Edited')).toHaveCount(triggeredByAccelerator ? 0 : 1);
  }
});
