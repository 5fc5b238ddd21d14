import { execFileSync } from 'node:child_process';
import { appendFileSync, chownSync, readdirSync, readFileSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { realDisk } from '../../../electron/files/disk';
import { writeFile, writeFiles, type Content } from '../../../electron/files/write-file';
import { wavWith } from '../../support/chunks';
import { watchedDisk } from '../../support/disk';
import { writeInto } from '../../support/paths';
import { needRoot, needSystem } from '../../support/programs';
import { aged, openOnDisk, scratchFolder } from '../../support/scratch';

/** Content during whose writing something else happens. */
const during =
  (event: () => void): Content =>
  async (file) => {
    writeSync(file, 'ours');
    event();
  };
const textsIn = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'latin1')]));

function existingFile() {
  const folder = scratchFolder();
  return { folder, path: aged(writeInto(folder, 'out', 'old')) };
}

test('a file is replaced only when that was asked for', async () => {
  const { folder, path } = existingFile();
  await expect(writeFile(path, 'ours', { replace: false })).rejects.toThrow('out already exists');
  await writeFile(path, 'ours', { replace: true });
  expect(textsIn(folder)).toEqual({ out: 'ours' });
});

test('a file that appears at the very last moment is not replaced, and the others of its set are taken back', async () => {
  const folder = scratchFolder();
  const disk = watchedDisk((name) => name === 'renameToNew' && writeInto(folder, 'b', 'theirs'));
  const outputs = ['a', 'b'].map((name) => ({ path: join(folder, name), content: 'ours' }));
  await expect(writeFiles(outputs, { replace: false, disk })).rejects.toThrow('b already exists');
  expect(textsIn(folder)).toEqual({ b: 'theirs' });
});

test('leave to replace a file is no leave to replace a newer one', async () => {
  const { folder, path } = existingFile();
  const content = during(() => writeFileSync(path, 'theirs'));
  await expect(writeFile(path, content, { replace: true })).rejects.toThrow('Another program');
  expect(textsIn(folder)).toEqual({ out: 'theirs' });
});

test('nothing appears if its source changes meanwhile, not even its folder', async () => {
  const { folder, path, store, opened } = await openOnDisk(wavWith());
  const rules = { replace: false, makeFolders: true, from: { store, files: [opened.source] } };
  const content = during(() => appendFileSync(path, 'more'));
  await expect(writeFile(join(folder, 'a/b/out'), content, rules)).rejects.toThrow('has changed in.wav');
  expect(readdirSync(folder)).toEqual(['in.wav']);
});

test('a part never replaces its own source', async () => {
  const { folder, path, store, opened } = await openOnDisk(wavWith());
  const outputs = [path, join(folder, 'other')].map((path) => ({ path, content: 'part' }));
  const rules = { replace: true, versionOf: opened, from: { store, files: [opened.source] } };
  await expect(writeFiles(outputs, rules)).rejects.toThrow('would replace the file that it is made from');
  expect(readFileSync(path)).toEqual(wavWith());
});

test('a replacement is on the disk before it takes the name, and the name afterwards', async () => {
  const taken: string[] = [];
  await writeFile(existingFile().path, 'ours', { replace: true, disk: watchedDisk((name) => taken.push(name)) });
  expect(taken).toEqual(['write', 'sync', 'rename', 'syncFolder']);
});

test('a sync reaches the system', async () => {
  await expect(realDisk.sync(2 ** 30)).rejects.toMatchObject({ code: 'EBADF', syscall: 'fdatasync' });
});

test('a file that is busy for a moment is tried again', async () => {
  const { folder, path } = existingFile();
  let refusals = 2;
  const disk = watchedDisk((name) => {
    if (name === 'rename' && refusals-- > 0) throw Object.assign(new Error(), { code: 'EBUSY' });
  });
  await writeFile(path, 'ours', { replace: true, disk });
  expect(textsIn(folder)).toEqual({ out: 'ours' });
});

test('a replacement keeps the owner', async () => {
  needRoot();
  const { path } = existingFile();
  chownSync(path, 1234, 5678);
  await writeFile(path, 'ours', { replace: true });
  expect(statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
});

const attributesOf = (path: string) => execFileSync('getfattr', ['-d', '-m', '-', '--absolute-names', path]).toString();

test('a replacement keeps the access list and the attributes', async () => {
  needSystem('linux');
  const { path } = existingFile();
  execFileSync('setfacl', ['-m', 'u:1234:rw,g::---', path]);
  execFileSync('setfattr', ['-n', 'user.xdg.tags', '-v', 'keeper', path]);
  const before = attributesOf(path);
  await writeFile(path, 'ours', { replace: true });
  expect([attributesOf(path), before]).toEqual([before, expect.stringMatching(/posix_acl[^]*keeper/)]);
});

test('a replacement does not gain the access list that its folder hands down', async () => {
  needSystem('linux');
  const { folder, path } = existingFile();
  execFileSync('setfacl', ['-d', '-m', 'u:1234:rw', folder]);
  await writeFile(path, 'ours', { replace: true });
  expect(attributesOf(path)).not.toContain('posix_acl');
});
