import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { NewFolders } from '../../../electron/files/folders';
import { writeInto } from '../../support/paths';
import { scratchFolder } from '../../support/scratch';

vi.mock('node:fs', async (real) => {
  const fs = await real<typeof import('node:fs')>();
  return { ...fs, existsSync: vi.fn(fs.existsSync) };
});

test('of the folders that were made, only those with nothing in them are taken away', () => {
  const root = scratchFolder();
  const folders = new NewFolders();
  for (const name of ['', 'a/used', 'a/unused', 'b', 'b/c/d']) folders.make(join(root, name));
  writeInto(root, 'a/used/take.wav', '');
  folders.removeEmpty();
  expect([readdirSync(root), readdirSync(join(root, 'a'))]).toEqual([['a'], ['used']]);
});

test('the search for missing folders ends at a root that is missing too, as a drive may be', () => {
  const root = scratchFolder();
  vi.mocked(existsSync).mockReturnValue(false);
  onTestFinished(() => void vi.mocked(existsSync).mockReset());
  new NewFolders().make(join(root, 'out'));
  expect(readdirSync(root)).toEqual(['out']);
});
