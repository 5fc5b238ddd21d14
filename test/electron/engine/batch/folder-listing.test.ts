import { expect, test } from 'vitest';
import type { ListedFile } from '@shared/batch/listed-file';
import { listFolder, type FolderQuery } from '../../../../electron/engine/batch/folder-listing';
import { filesUnder } from '../../../../electron/engine/batch/read-files';
import { countingData, cue, fmt, riff } from '../../../support/wav';
import { writeInto } from '../../../support/paths';
import { card } from './support';

const WAV = riff(fmt(), countingData(100), cue([1, 10]));
const FILES = {
  'T10.wav': WAV,
  't2.WAV': WAV,
  'bad.wav': 'text',
  '._T10.wav': 'x',
  'notes.txt': 'x',
  'day/deep.bwf': WAV,
};

async function list(query: FolderQuery) {
  const [files, unchanged]: [ListedFile[], string[]] = [[], []];
  await listFolder(query, (read, same) => [files.push(...read), unchanged.push(...same)]);
  return { files, unchanged };
}

test('a folder lists its WAV files in natural order, readable or not, and reads again only what has changed', async () => {
  const { folder } = card(FILES);
  const { files } = await list({ folder, deep: false });
  expect(files).toMatchObject([
    { name: 'bad.wav', error: expect.stringContaining('not a WAV file') },
    { name: 't2.WAV', size: WAV.length, document: { markers: [{ position: 10 }] } },
    { name: 'T10.wav' },
  ]);
  writeInto(folder, 't2.WAV', WAV.subarray(0, 100));
  const again = await list({ folder, deep: true, known: Object.fromEntries(files.map((file) => [file.name, file])) });
  expect(again).toMatchObject({
    files: [{ name: 'day/deep.bwf' }, { name: 't2.WAV' }],
    unchanged: ['bad.wav', 'T10.wav'],
  });
});

test('the first rows come before the rest, and a listing can be stopped there', async () => {
  const { folder } = card(Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`${index}.wav`, WAV])));
  const controller = new AbortController();
  const sizes: number[] = [];
  const listing = listFolder(
    { folder, deep: false },
    (files) => [sizes.push(files.length), controller.abort()],
    controller,
  );
  await expect(listing).rejects.toThrow();
  expect(sizes).toEqual([40]);
});

test('a folder that is gone is a failure, not an empty table', async () => {
  await expect(list({ folder: card({}).at('gone'), deep: false })).rejects.toThrow(/no such/);
});

test('paths name each file once, and a missing one stays to be reported', () => {
  const { at } = card(FILES);
  expect(filesUnder([at('day'), at('day/deep.bwf'), at('gone.wav')])).toEqual([at('day/deep.bwf'), at('gone.wav')]);
});
