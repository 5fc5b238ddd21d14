import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { noise } from '../../support/convert';
import { byFlac } from '../../support/programs-output';
import { runCli, writeInto } from '../../support/paths';
import { scratchFolder } from '../../support/scratch';
import { synthesise } from '../../support/wav';

function besideFlac() {
  const chapter = '-T CHAPTER001=00:00:01.000 -T CHAPTER001NAME=鳥';
  const flac = byFlac(synthesise({ sampleRate: 8000 }, 16_000, noise), chapter);
  const folder = scratchFolder();
  const path = writeInto(folder, 'a.flac', flac);
  const run = (line: string) => runCli(folder, ...line.split(' '));
  return { run, isUntouched: () => readFileSync(path).equals(flac) };
}

test('info and marker export read a FLAC', () => {
  const { run } = besideFlac();
  expect(JSON.parse(run('info a.flac --json').stdout)).toMatchObject({
    importedFrom: 'FLAC',
    frames: 16_000,
    markers: [{ position: 8000, label: '鳥' }],
  });
  expect(run('marker export a.flac --format audacity').stdout).toBe('1.000000\t1.000000\t鳥\n');
});

test.each([
  ['marker add a.flac --at 1', 'cuewright convert'],
  ['marker export a.flac --format csv -o a.flac --force', 'will not be written over'],
  ['convert a.flac a.flac --force --rate 4000', 'replaced by a copy of itself'],
])('"%s" is refused, and the FLAC stays as it was', (line, message) => {
  const { run, isUntouched } = besideFlac();
  expect(run(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(isUntouched()).toBe(true);
});
