import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { applyEdits } from '../../../../electron/engine/batch/edit-files';
import { listFiles } from '../../../../electron/engine/batch/read-files';
import { planTable } from '../../../../electron/engine/batch/tables';
import { tableText } from '../../../../electron/engine/batch/table-text';
import { writeText } from '../../../../electron/engine/batch/write-text';
import { info, wavWith } from '../../../support/chunks';
import { chunk, u16 } from '../../../support/wav';
import { card } from './support';

const WAV = wavWith(info({ INAM: 'Old' }));

test('a table that is written beside the files names them from there, and reads back', async () => {
  const { at, bytesOf } = card({ 'day/é.wav': WAV, 'lists/keep': '' });
  const files = await listFiles([at('day/é.wav')]);
  await writeText(at('lists/t.csv'), tableText(files, ['info.INAM'], at('lists/t.csv')));
  expect(bytesOf('lists/t.csv').toString()).toBe('\ufefffile,info.INAM\n../day/é.wav,Old\n');
  expect(await planTable(at('lists/t.csv'))).toMatchObject({
    edits: [{ path: at('day/é.wav'), changes: [] }],
    faults: [],
  });
});

test('text is never written over a WAV, nor over anything unasked', async () => {
  const { at, bytesOf } = card({ 'a.wav': WAV, 't.csv': 'mine' });
  await expect(writeText(at('a.wav'), 'x', { replace: true })).rejects.toThrow(/over a WAV/);
  expect(bytesOf('a.wav')).toEqual(WAV);
});

test.each(['day\\é.wav', 'DAY/E\u0301.WAV', 'day/é', 'D:\\Archive\\day\\é.wav', '/Volumes/Card/day/é.wav'])(
  'a table from another system finds its file by %s',
  async (name) => {
    const { at, documentOf } = card({ 'day/é.wav': WAV, 't.csv': `file,INAM\n${name},New` });
    await applyEdits((await planTable(at('t.csv'))).edits);
    expect(documentOf('day/é.wav').fields).toEqual({ 'info.INAM': 'New' });
  },
);

test('every fault of a table is found before anything is written', async () => {
  const western = wavWith(chunk('CSET', u16(1252, 0, 0, 0)));
  const { at, bytesOf } = card({
    'a.wav': WAV,
    'locked.wav': WAV,
    'bad.wav': 'x',
    'western.wav': western,
    'day/keep': '',
  });
  chmodSync(at('locked.wav'), 0o444);
  const rows = [
    'a.wav,New',
    './a.wav,New',
    'a.wav,Other',
    'locked.wav,New',
    'bad.wav,New',
    `${at('day/a.wav')},New`,
    ',New',
    'western.wav,雨',
  ];
  await writeText(at('t.csv'), ['file,INAM', ...rows].join('\n'));
  const { edits, faults } = await planTable(at('t.csv'));
  const expected = [
    /^Line 4, a.wav: Line 2 has other/,
    /read-only/,
    /not a WAV/,
    /no such file/,
    /^Line 8: .*names no file/,
    /^Line 9/,
  ];
  expect(faults).toEqual(expected.map((fault) => expect.stringMatching(fault)));
  expect(edits).toMatchObject([{ changes: [{ key: 'info.INAM', before: 'Old', after: 'New' }] }]);
  expect(bytesOf('a.wav')).toEqual(WAV);
});

test('edits go on past a bad file, and leave alone one that another program has changed', async () => {
  const { at, bytesOf, documentOf } = card({ 'bad.wav': 'x', 'a.wav': WAV, 'b.wav': WAV });
  const values = { 'info.INAM': 'New' };
  const edit = (name: string, seen: string) => ({ path: at(name), values, expected: { 'info.INAM': seen } });
  expect(
    await applyEdits([edit('bad.wav', ''), edit('a.wav', 'Old'), edit('a.wav', 'Old'), edit('b.wav', 'Older')]),
  ).toMatchObject([
    { state: 'failed' },
    { state: 'done' },
    { state: 'skipped' },
    { state: 'failed', message: 'Another program has changed Title to "Old".' },
  ]);
  expect([documentOf('a.wav').fields, bytesOf('b.wav')]).toEqual([values, WAV]);
});

test('a file that would lose something is saved only if that is allowed', async () => {
  const cut = wavWith(chunk('xtra', 'x'.repeat(100))).subarray(0, -50);
  const { at, bytesOf } = card({ 'a.wav': cut });
  const edits = [{ path: at('a.wav'), values: { 'info.INAM': 'New' } }];
  expect([await applyEdits(edits), bytesOf('a.wav')]).toMatchObject([[{ state: 'failed' }], cut]);
  expect(await applyEdits(edits, { allowsLoss: true })).toMatchObject([
    { state: 'done', message: expect.stringContaining('xtra') },
  ]);
});
