import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { homepageOf } from '../../build/package/homepage';
import { adviceOnNode } from '../../build/runtime';
import { ROOT } from '../../build/script';
import { needSystem } from '../support/programs';
import { scratchFolder } from '../support/scratch';

/** Lays out a package around a stand-in for Electron, which has no fuses and cannot be signed. */
function layOutForWindows() {
  needSystem('linux');
  const folder = scratchFolder();
  mkdirSync(join(folder, 'electron/resources'), { recursive: true });
  for (const name of ['electron/electron.exe', 'runtime.dll']) writeFileSync(join(folder, name), '');
  const config = {
    extends: join(ROOT, 'electron-builder.yml'),
    directories: { output: join(folder, 'out') },
    electronDist: join(folder, 'electron'),
    electronFuses: null,
    disableAsarIntegrity: true,
    win: { signAndEditExecutable: false },
  };
  writeFileSync(join(folder, 'config.json'), JSON.stringify(config));
  const args = [
    join(ROOT, 'node_modules/electron-builder/cli.js'),
    '--win',
    'dir',
    '--x64',
    '-c',
    join(folder, 'config.json'),
  ];
  const { status, stdout } = spawnSync(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, CUEWRIGHT_VCRUNTIME: join(folder, 'runtime.dll') },
    encoding: 'utf8',
  });
  expect(status, stdout).toBe(0);
  return readdirSync(join(folder, 'out'), { recursive: true }).map(String);
}

test('a Windows package built here has the Windows addon with its runtime, and no other', () => {
  const files = layOutForWindows();
  const beside = 'win-unpacked/resources/app.asar.unpacked/node_modules/node-web-audio-api';
  expect(files.filter((path) => /\.(node|dll|cache)$/.test(path)).sort()).toEqual([
    `${beside}/node-web-audio-api.win32-x64-msvc.node`,
    `${beside}/vcruntime140.dll`,
  ]);
  expect(files.map((path) => basename(path))).toEqual(
    expect.arrayContaining(['cuewright.cmd', 'cli.js', 'LICENSES.txt']),
  );
});

test.each([
  ['git@example.org:team/app.git', 'https://example.org/team/app'],
  ['https://name:secret@example.org/team/app', 'https://example.org/team/app'],
  ['/srv/app.git', undefined],
])('the homepage of a clone of %s is %s, unless one is set', (origin, homepage) => {
  const cwd = scratchFolder();
  for (const args of [
    ['init', '-q'],
    ['remote', 'add', 'origin', origin],
  ])
    execFileSync('git', args, { cwd });
  expect([homepageOf(cwd, ''), homepageOf(cwd, 'https://example.com')]).toEqual([homepage, 'https://example.com']);
});

test.each([
  ['22.11.0', 'darwin-arm64', true],
  ['20.19.0', 'linux-x64', false],
  ['22.12.0', 'win32-x64', undefined],
  ['24.0.0', 'linux-arm64', undefined],
])('Node %s on %s cannot start the app: %s', (version, system, isFatal) => {
  expect(adviceOnNode(version, system)?.isFatal).toBe(isFatal);
});
