import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportFile, fillField, runBatch } from '../../../../electron/engine/batch/batch';
import { listFolder } from '../../../../electron/engine/batch/list-folder';
import { openOnDisk } from '../../../support/scratch';
import { countingData, cue, fmt, riff } from '../../../support/wav';

const WAV = riff(fmt(), countingData(100), cue([1, 10]));

async function card() {
  const { folder } = await openOnDisk(WAV);
  mkdirSync(join(folder, 'day 2'));
  const files = {
    'bad.wav': 'text',
    'CUT.WAV': WAV.subarray(0, 100),
    '._in.wav': 'x',
    'notes.txt': 'x',
    'day 2/deep.wav': WAV,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return { folder, paths: (...names: string[]) => names.map((name) => join(folder, name)) };
}

test('a folder lists its WAV files, readable or not, and those of subfolders when asked', async () => {
  const { folder } = await card();
  const list = (deep: boolean) =>
    Object.fromEntries(listFolder({ folder, extensions: ['wav'], deep }).map(({ name, ...file }) => [name, file]));
  expect(list(false)).toEqual({
    'in.wav': { summary: expect.objectContaining({ frames: 100, markers: 1, problems: [] }) },
    'CUT.WAV': {
      summary: expect.objectContaining({ frames: 28, problems: expect.arrayContaining([expect.any(String)]) }),
    },
    'bad.wav': { error: expect.stringContaining('not a WAV file') },
  });
  expect(list(true)).toHaveProperty(['day 2/deep.wav']);
});

test('a folder that is gone is a failure, not an empty table', async () => {
  const { folder } = await card();
  expect(() => listFolder({ folder: join(folder, 'gone'), extensions: ['wav'], deep: false })).toThrow(/ENOENT/);
});

test('a fill goes on past a bad file, and says what happened to each', async () => {
  const files = (await card()).paths('bad.wav', 'in.wav', 'in.wav', 'CUT.WAV');
  expect(await runBatch(files, {}, (path) => fillField(path, 'info.IART', 'Me'))).toMatchObject([
    { state: 'failed' },
    { state: 'done', previous: '', summary: { fields: { 'info.IART': 'Me' } } },
    { state: 'skipped' },
    { state: 'done', message: expect.stringContaining('corrected') },
  ]);
});

test('a cancelled batch reports what was done, and leaves the rest alone', async () => {
  const files = (await card()).paths('in.wav', 'day 2/deep.wav');
  const controller = new AbortController();
  const outcomes = await runBatch(files, controller, (path) =>
    fillField(path, 'info.IART', 'Me').finally(() => controller.abort()),
  );
  expect(outcomes).toMatchObject([{ state: 'done' }, { state: 'skipped', message: 'Cancelled.' }]);
  expect(readFileSync(files[1]!)).toEqual(WAV);
});

test('an export never replaces a file', async () => {
  const [path, target] = (await card()).paths('in.wav', 'bad.wav');
  expect(await exportFile(path!, target!, { encoding: 'pcm8' })).toMatchObject({ state: 'skipped' });
  expect(readFileSync(target!, 'utf8')).toBe('text');
});
