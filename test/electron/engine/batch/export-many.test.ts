import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportMany } from '../../../../electron/engine/batch/export-many';
import { inGroups } from '../../../../electron/engine/batch/groups';
import { noise } from '../../../support/convert';
import { exportedAs } from '../../../support/exported';
import { synthesise } from '../../../support/wav';
import { card } from './support';

const options = { sampleRate: 44_100, encoding: 'pcm16' };

/** More files than threads, so that they go in groups. */
function takes(contentOf: (index: number) => Uint8Array | string) {
  const names = Array.from({ length: 60 }, (_, index) => `day ${index % 2}/${index}.wav`);
  const made = card(Object.fromEntries(names.map((name, index) => [name, contentOf(index)])));
  return { ...made, files: names.map((name) => ({ name, path: made.at(name) })) };
}

test('a group is at most 16 files and 8 MB, in the order given, and the last are single', () => {
  const sizes = [1, 2 ** 23, Infinity, 2 ** 22, 2 ** 22, ...Array<number>(95).fill(1)];
  const groups = inGroups(sizes, 2, (size) => size);
  expect(groups.flat()).toEqual(sizes);
  expect(groups.map(({ length }) => length)).toEqual([1, 1, 1, 2, 16, 16, 16, 12, 9, 7, 5, 4, 3, 2, 2, 1, 1, 1]);
});

test('each file of a group gets the bytes that it would get alone, and its own outcome', async () => {
  // From 1 kHz there are two segments, between which the other files take the thread.
  const kinds = [
    synthesise({ sampleRate: 1000 }, 50_000, noise),
    synthesise({ sampleRate: 48_000, channels: 2 }, 999, noise),
    'no',
  ];
  const kindOf = (index: number) => (index < 3 ? index : 1);
  const { files, at, bytesOf } = takes((index) => kinds[kindOf(index)]!);
  const outcomes = await exportMany(files, at('out'), { options }, {});
  expect(outcomes.map(({ state }) => state)).toEqual(files.map((_, index) => (kindOf(index) < 2 ? 'done' : 'failed')));
  for (const kind of [0, 1]) {
    const alone = (await exportedAs(kinds[kind] as Uint8Array, options)).bytes;
    const ofKind = files.filter((_, index) => kindOf(index) === kind);
    expect(ofKind.filter(({ name }) => !bytesOf(`out/${name}`).equals(alone))).toEqual([]);
  }
});

test('no folder is left where every file failed', async () => {
  const { files, at, names } = takes(() => synthesise({}, 9, noise));
  const outcomes = await exportMany(files, at('new/out'), { options: { channels: [5] } }, {});
  expect(new Set(outcomes.map(({ message }) => message))).toEqual(new Set([expect.stringContaining('channel 6')]));
  expect(names()).toEqual(['day 0', 'day 1']);
});

test('a cancel answers for every file, and leaves just those that it calls done', async () => {
  const wav = synthesise({}, 9, noise);
  const { files, at } = takes(() => wav);
  const controller = new AbortController();
  const onProgress = (fraction: number) => void (fraction > 0.4 && controller.abort());
  const outcomes = await exportMany(files, at('out'), { options }, { signal: controller.signal, onProgress });
  const done = files.filter((_, index) => outcomes[index]!.state === 'done').map(({ name }) => name.split('/')[1]);
  expect(new Set(outcomes.map(({ state }) => state))).toEqual(new Set(['done', 'skipped']));
  expect(
    readdirSync(at('out'))
      .flatMap((day) => readdirSync(at(`out/${day}`)))
      .sort(),
  ).toEqual(done.sort());
});
