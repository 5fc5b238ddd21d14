import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, onTestFinished, test, vi } from 'vitest';
import { register } from '../../../electron/cli/convert';
import { WaveFile } from '../../support/readers';
import { openOnDisk } from '../../support/scratch';
import { chunk, countingData, cue, fmt, riff } from '../../support/wav';

async function setUp() {
  const { folder, path } = await openOnDisk(
    riff(fmt({ channels: 2, rate: 8000 }), countingData(32), cue([1, 2], [2, 12]), chunk('xtra', 'x')),
  );
  const printed = { out: [] as string[], err: [] as string[] };
  vi.spyOn(console, 'log').mockImplementation((line) => printed.out.push(line));
  vi.spyOn(console, 'error').mockImplementation((line) => printed.err.push(line));
  onTestFinished(() => void vi.restoreAllMocks());
  const run = (name: string, output: string, ...flags: string[]) => {
    const program = new Command()
      .option('--code-page <n>', '', Number, 1252)
      .exitOverride()
      .configureOutput({ writeErr: () => undefined });
    register(program);
    return program.parseAsync([name, path, join(folder, output), ...flags], { from: 'user' });
  };
  const samplesOf = (name: string) => [...new WaveFile(readFileSync(join(folder, name))).getSamples(true)];
  return { folder, printed, run, samplesOf };
}

test('options override a preset, and what is left out is listed', async () => {
  const { run, samplesOf, printed, folder } = await setUp();
  await run('convert', 'out.wav', '--preset', 'cd', '--rate', '8000', '--pick', '2,1', '--from', '1ms', '--to', '10');
  expect(samplesOf('out.wav')).toEqual([18, 17, 20, 19]);
  expect(printed.err[0]).toBe(`${join(folder, 'out.wav')}: 2 markers outside the exported audio are left out.`);
});

test('an existing file needs --force, even the input itself', async () => {
  const { run, samplesOf } = await setUp();
  await expect(run('convert', 'in.wav', '--to', '1')).rejects.toThrow('already exists');
  await run('convert', 'in.wav', '--to', '1', '--force');
  expect(samplesOf('in.wav')).toEqual([1, 2]);
});

test.each([
  '--rate 0',
  '--encoding mp3',
  '--channels 0',
  '--pick 0',
  '--normalise 3',
  '--preset vinyl',
  '--pick 1 --channels 1',
])('%s is wrong usage', async (flags) => {
  const { run } = await setUp();
  await expect(run('convert', 'out.wav', ...flags.split(' '))).rejects.toMatchObject({ name: 'CommanderError' });
});

test('split makes its folder, prints its files, and says once what holds for all', async () => {
  const { run, samplesOf, printed, folder } = await setUp();
  await run('split', 'new/parts', '--pick', '1');
  const names = ['in 01.wav', 'in 02.wav', 'in 03.wav'];
  expect(printed.out).toEqual(names.map((name) => join(folder, 'new/parts', name)));
  expect(names.flatMap((name) => samplesOf(`new/parts/${name}`))).toEqual(
    Array.from({ length: 16 }, (_, frame) => frame * 2 + 1),
  );
  expect(printed.err).toEqual([expect.stringContaining('may still describe the old audio: xtra.')]);
  await expect(run('split', 'new/parts')).rejects.toThrow('already exists');
  expect(readdirSync(join(folder, 'new/parts'))).toEqual(names);
});

test('a split that fails leaves no folder behind', async () => {
  const { run, folder } = await setUp();
  await expect(run('split', 'new/parts', '--pick', '3')).rejects.toThrow('There is no channel 3');
  expect(existsSync(join(folder, 'new'))).toBe(false);
  await expect(run('split', 'in.wav')).rejects.toThrow('is a file, not a folder');
});
