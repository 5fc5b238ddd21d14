import { mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isBuildFresh, recordingBuild } from '../../build/freshness';
import { scratchFolder } from '../support/scratch';

async function built() {
  const root = scratchFolder();
  for (const folder of ['dist', 'shared/base', 'test']) mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(join(root, 'shared/base/a.ts'), 'one');
  await recordingBuild(root, async () => undefined);
  return root;
}

test.each([
  ['an edit', (path: string) => writeFileSync(path, 'other')],
  ['an older file', (path: string) => utimesSync(path, 1, 1)],
  ['a removal', (path: string) => rmSync(path)],
])('%s calls for a build, and a change to a test does not', async (_, change) => {
  const root = await built();
  writeFileSync(join(root, 'test/a.test.ts'), '');
  expect(isBuildFresh(root)).toBe(true);
  change(join(root, 'shared/base/a.ts'));
  expect(isBuildFresh(root)).toBe(false);
});

test('a build that failed is not fresh', async () => {
  const root = await built();
  await expect(recordingBuild(root, () => Promise.reject(new Error('Broken')))).rejects.toThrow('Broken');
  expect(isBuildFresh(root)).toBe(false);
});
