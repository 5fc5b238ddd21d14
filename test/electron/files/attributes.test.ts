/** The tools of macOS and Windows are stood in for, so this shows what is asked of them, not what they do. */
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { copyMacAccessList, copyWindowsAccess, type RunTool } from '../../../electron/files/attributes';
import { listsWriter } from '../../../electron/files/open-files';
import { writeInto } from '../../support/paths';
import { scratchFolder } from '../../support/scratch';

function files() {
  const folder = scratchFolder();
  return [writeInto(folder, "it's $old.wav", 'old'), writeInto(folder, 'new', '')] as const;
}

test.each([
  ['-rw-r--r--  1 ann staff 3 old.wav\n', ['/bin/ls']],
  ['-rw-r--r--+ 1 ann staff 3 old.wav\n 0: user:guest deny read\n', ['/bin/ls', '/bin/cp']],
])('on macOS, the system copies a file that has an access list (%#)', async (listing, expected) => {
  const tools: string[] = [];
  await copyMacAccessList(...files(), async (tool) => (tools.push(tool), listing));
  expect(tools).toEqual(expected);
});

test('on Windows, a list of its own is set on the new file, and a failure to do so stops the save', async () => {
  const [from, to] = files();
  const scripts: unknown[] = [];
  const run: RunTool = async (tool, [path, , listing], env) => {
    if (!tool.endsWith('icacls.exe')) throw scripts.push(env);
    writeFileSync(listing!, `name\r\n${path === from ? 'D:P(A;;FA;;;BA)' : 'D:AI(A;ID;FA;;;WD)'}\r\n`, 'utf16le');
    return '';
  };
  await expect(copyWindowsAccess(from, to, run)).rejects.toThrow('access list cannot be carried over');
  expect([scripts, readFileSync(to, 'utf8')]).toEqual([[{ LIST: 'D:P(A;;FA;;;BA)', FILE: to }], '']);
});

test('lsof tells a writer from a reader', () => {
  expect(['p7\nf3\nar\n', 'p7\nf3\nar\np9\nf4\naw\n', 'p7\nf3\nau\n'].map(listsWriter)).toEqual([false, true, true]);
});
