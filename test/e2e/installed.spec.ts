import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { chromium } from '@playwright/test';
import { ROOT } from '../../build/script';
import { chaptersOf, ffprobe } from '../support/readers';
import { synthesise } from '../support/wav';
import { answerDialog, findWindow, privateEnvironment, xdotoolIn } from './support/app';
import { expect, test } from './support/fixtures';
import { startSoundCard } from './support/sound-card';
import { needSystem } from '../support/programs';

const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;
const tone = synthesise({ channels: 2, bits: 24 }, 480_000, (frame) => 0.5 * Math.sin(frame / 20));
const run = (command: string, args: string[], options: object = {}) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', ...options });

test.describe.configure({ timeout: 420_000 });

test('the deb installs, and an ordinary user plays, marks, saves and exports with it', async ({ folder, display }) => {
  needSystem('linux');
  run('npm', ['run', 'dist', '--', 'deb'], { cwd: ROOT, env: { ...process.env, CUEWRIGHT_ELECTRON: 'registry' } });
  const deb = readdirSync(join(ROOT, 'release')).find((name) => name.endsWith('.deb'))!;
  const [system, home] = [join(folder, 'system'), join(folder, 'home')];
  mkdirSync(join(system, 'var/lib/dpkg'), { recursive: true });
  const inFolder = [`--root=${system}`, `--log=${folder}/dpkg.log`, '--force-depends,not-root,script-chrootless'];
  run('dpkg', [...inFolder, '--install', join(ROOT, 'release', deb)], {
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin` },
  });
  const installed = readdirSync(system, { recursive: true }).map(String);
  expect(
    installed
      .filter((path) => path.endsWith('.node'))
      .map((path) => basename(path))
      .sort(),
  ).toEqual(['node-web-audio-api.linux-x64-gnu.node', 'xattr.linux-x64-gnu.node']);
  expect(readFileSync(join(system, 'usr/share/doc/cuewright/copyright'), 'utf8')).toContain('GNU LESSER');
  expect(readFileSync(join(system, 'usr/share/applications/cuewright.desktop'), 'utf8')).toContain('audio/x-wav');

  const env = { ...privateEnvironment(display, home), HOME: home, PATH: `${system}/usr/bin:/usr/bin:/bin` };
  const path = join(home, 'take.wav');
  writeFileSync(path, tone);
  chmodSync(folder, 0o755);
  if (isRoot) run('chown', ['-R', `${NOBODY}:${NOBODY}`, home]);
  const user = isRoot ? { uid: NOBODY, gid: NOBODY } : {};
  const card = await startSoundCard(env.XDG_RUNTIME_DIR, user);
  // The package's fuses forbid the inspector that Playwright would use for Electron, so only its page is driven.
  const app = spawn(join(system, 'opt/Cuewright/cuewright-app'), ['--remote-debugging-port=0', path], {
    ...user,
    env,
    cwd: home,
    detached: true,
  });
  try {
    let output = '';
    app.stderr.on('data', (text) => (output += text));
    await expect.poll(() => output, { timeout: 60_000 }).toContain('DevTools listening');
    const browser = await chromium.connectOverCDP(/ws:\/\/\S+/.exec(output)![0]);
    await expect.poll(() => browser.contexts()[0]!.pages().length).toBe(1);
    const page = browser.contexts()[0]!.pages()[0]!;
    await card.ready();
    await page.getByRole('button', { name: 'Play', exact: true }).click();
    await expect.poll(() => card.samples().some((sample) => sample > 0.49)).toBe(true);
    for (const key of ['m', 'o', 'k', 'Enter', 'Space', 'ControlOrMeta+s']) await page.keyboard.press(key);
    await expect.poll(() => chaptersOf(path)).toEqual([{ frame: expect.any(Number), label: 'ok' }]);

    await page.getByRole('button', { name: 'Export' }).click();
    await page.getByRole('combobox', { name: 'Preset' }).selectOption('CD');
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /^Export/ })
      .click();
    await answerDialog(env, 'Export');
    const exported = () => readdirSync(home).find((name) => name.endsWith('.wav') && name !== 'take.wav');
    await expect.poll(exported).toBeDefined();
    expect(ffprobe(join(home, exported()!)).stream).toBe('pcm_s16le,44100,2');

    const { DISPLAY, ...withoutDisplay } = env;
    const command = { ...user, env: withoutDisplay, cwd: home };
    run('cuewright', ['convert', 'take.wav', 'small.wav', '--rate', '8000'], command);
    expect(ffprobe(join(home, 'small.wav')).stream).toBe('pcm_s24le,8000,2');
    expect(spawnSync('cuewright', ['info', 'missing.wav'], command).status).toBe(1);
    for (const name of ['take.mp3', 'small.flac']) run('cuewright', ['convert', 'take.wav', name], command);
    expect(ffprobe(join(home, 'take.mp3'))).toMatchObject({
      stream: 'mp3,48000,2',
      chapters: [[expect.any(Number), 'ok']],
    });
    run('cuewright', ['open', 'small.flac'], { ...command, env });
    await expect(page.getByRole('navigation').locator('.name')).toHaveText(['take.wav', /^small/]);
    await expect(page.getByRole('grid').getByText('ok', { exact: true })).toBeVisible();
  } finally {
    process.kill(-app.pid!, 'SIGKILL');
    card.stop();
  }
});

for (const origin of ['its tarball', 'a git URL']) {
  test(`npm installs a working command from ${origin}`, async ({ folder, display, write }) => {
    needSystem('linux');
    test.skip(origin === 'a git URL' && !existsSync(join(ROOT, '.git')), 'This copy is not a git repository.');
    const pack = () =>
      join(
        folder,
        run('npm', ['pack', '--silent', '--ignore-scripts', ROOT], { cwd: folder }).trim().split('\n').at(-1)!,
      );
    write('package.json', '{}');
    run('npm', ['install', '--prefer-offline', origin === 'its tarball' ? pack() : `git+file://${ROOT}`], {
      cwd: folder,
    });

    const env = privateEnvironment(display, folder);
    const cuewright = (...args: string[]) =>
      run(join(folder, 'node_modules/.bin/cuewright'), args, { cwd: folder, env });
    write('from npm.wav', tone);
    cuewright('marker', 'add', 'from npm.wav', '--at', '1s', '--label', 'One');
    cuewright('convert', 'from npm.wav', 'out.wav', '--rate', '44100');
    expect(chaptersOf(join(folder, 'out.wav'))).toEqual([{ frame: 44100, label: 'One' }]);
    cuewright('open', 'from npm.wav');
    await expect.poll(() => findWindow(env, 'from npm.wav'), { timeout: 60_000 }).not.toBe('');
    process.kill(-Number(xdotoolIn(env, 'getwindowpid', findWindow(env, 'from npm.wav'))), 'SIGKILL');
    await expect.poll(() => findWindow(env, 'from npm.wav')).toBe('');
  });
}
