import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { matchesOf } from '../../../electron/cli/wildcards';
import { labels, wavWith } from '../../support/chunks';
import { CLI, runCli, writeInto } from '../../support/paths';
import { needSystem } from '../../support/programs';
import { openOnDisk, scratchFolder } from '../../support/scratch';
import { cue } from '../../support/wav';

const marked = wavWith(cue([1, 2]), labels('\x1b]0;Title\x07'));

test.each(['info in.wav', 'info in.wav --json', 'marker export in.wav --format csv'])(
  '"%s" fails when its output has no room',
  async (words) => {
    needSystem('linux');
    const { folder } = await openOnDisk(marked);
    const full = openSync('/dev/full', 'w');
    const { status, stderr } = spawnSync(process.execPath, [CLI, ...words.split(' ')], {
      cwd: folder,
      stdio: ['ignore', full, 'pipe'],
    });
    closeSync(full);
    expect([status, String(stderr)]).toEqual([1, 'cannot write the output: The disk is full.\n']);
  },
);

test('a control character reaches a pipe as data, and a terminal only spelled out', async () => {
  needSystem('linux');
  const { folder } = await openOnDisk(marked);
  const words = ['marker', 'export', 'in.wav', '--format', 'audacity'];
  expect(runCli(folder, ...words).stdout).toContain('\x1b]0;Title\x07');
  const command = `"$NODE" "$CLI" ${words.join(' ')}`;
  const env = { ...process.env, NODE: process.execPath, CLI };
  const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], { cwd: folder, env, encoding: 'utf8' });
  expect(stdout).toContain('\\u001b]0;Title\\u0007');
});

test('a control character in an error is spelled out', () => {
  expect(runCli(scratchFolder(), 'info', '\x1b[2J.wav').stderr).toMatch(/^\\u001b\[2J\.wav: /);
});

test.each([
  ['*.wav', ['B [1].WAV', 'a.wav']],
  ['? [1].*', ['B [1].WAV']],
  ['d*/*.wav', [join('day', 'c.wav')]],
  ['*.flac', []],
])('the wildcard %s matches as in Explorer', (pattern, expected) => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'day'));
  for (const name of ['a.wav', 'B [1].WAV', '._a.wav', 'day/c.wav']) writeInto(folder, name, '');
  expect(matchesOf(join(folder, pattern)).map((path) => relative(folder, path))).toEqual(expected);
});

test('on Windows, the command expands wildcards itself, and a name keeps its letter case', async () => {
  needSystem('win32');
  const { folder } = await openOnDisk(marked);
  expect(runCli(folder, 'convert', 'IN.WAV', 'IN.WAV', '--force', '--rate', '8000').status).toBe(0);
  expect(runCli(folder, 'check', '*.wav').stdout).toBe('in.wav: no problems\n');
});
