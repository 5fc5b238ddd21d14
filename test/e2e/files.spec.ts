import { chmodSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chaptersOf, readWith } from '../support/readers';
import { chunk, countingData, fmt, riff } from '../support/wav';
import { expect, test } from './support/fixtures';
import { markedTake } from './support/marked-take';

test('files open from the demo button, the dialog and a drop, each in a tab', async ({ launch, write, folder }) => {
  const app = await launch();
  const { page } = app;
  await expect(page.getByText('Drop a WAV file here')).toBeVisible();
  await page.getByRole('button', { name: 'Try the Demo' }).click();
  await page.getByRole('row', { name: /Blackbird/ }).click();
  await expect(page.getByRole('group', { name: 'Text 2' }).getByLabel('Text', { exact: true })).toHaveValue(
    'Un merle chante',
  );
  await expect(page.getByAltText('The attached picture')).toHaveJSProperty('naturalWidth', 256);
  await app.press('ControlOrMeta+s');
  await app.chooseFile('Save As', join(folder, 'demo.wav'));
  await expect.poll(() => app.title()).toBe('demo.wav – Cuewright');
  expect(chaptersOf(join(folder, 'demo.wav')).map(({ label }) => label)).toContain('Wind in the reeds');

  await app.menu('file.open');
  await app.chooseFile('Open', write('chosen.wav', markedTake));
  await expect.poll(() => app.title()).toBe('chosen.wav – Cuewright');
  await app.drop(write('song.wav', '%PDF-1.7'), write('dropped.WAV', markedTake), join(folder, 'chosen.wav'));
  await expect(page.getByRole('alert')).toHaveText('song.wav: This is not a WAV file: it seems to be a PDF document.');
  await expect(page.getByRole('navigation').locator('.name')).toHaveText(['demo.wav', 'chosen.wav', 'dropped.WAV']);
  await expect.poll(() => app.title()).toBe('chosen.wav – Cuewright');
  await app.press('m', 'Escape');
  await expect.poll(() => app.title()).toBe('• chosen.wav – Cuewright');
});

test('a save that cannot go ahead leaves the file as it was and the edits in the window', async ({
  launch,
  write,
  folder,
}) => {
  const path = write('take.wav', markedTake);
  const app = await launch({ files: [path] });
  const { page } = app;
  await app.press('m', 'x', 'Enter');
  chmodSync(path, 0o444);
  await app.press('ControlOrMeta+s');
  await expect(page.getByRole('alert')).toHaveText(
    'take.wav was not saved. The file is read-only. Your edits are still here.',
  );
  expect(readFileSync(path).equals(markedTake)).toBe(true);
  chmodSync(path, 0o644);

  const theirs = riff(fmt(), chunk('LIST', 'INFO', chunk('INAM', 'Theirs\0')), markedTake.subarray(36));
  writeFileSync(path, theirs);
  await app.press('ControlOrMeta+s');
  await expect(page.getByRole('dialog')).toContainText('changed by another program');
  expect(readFileSync(path).equals(theirs)).toBe(true);
  await page.getByRole('button', { name: 'Merge and Save' }).click();
  await expect.poll(() => chaptersOf(path).map(({ label }) => label)).toEqual(['x', 'Wren', 'Crow', 'Owl']);
  expect(readWith('exiftool', path, '-s3', '-Title', 'FILE').toString()).toBe('Theirs\n');

  await expect.poll(() => app.title()).toBe('take.wav – Cuewright');
  await app.press('End', 'm', 'y', 'Enter');
  rmSync(path);
  await app.press('ControlOrMeta+s');
  await page.getByRole('button', { name: 'Save As…' }).click();
  await app.chooseFile('Save As', join(folder, 'rescued.wav'));
  await expect.poll(() => app.title()).toBe('rescued.wav – Cuewright');
  expect(chaptersOf(join(folder, 'rescued.wav'))).toHaveLength(5);
  expect(readFileSync(join(folder, 'rescued.wav')).includes(countingData(48000))).toBe(true);
});

test('closing with unsaved edits asks first', async ({ launch, write }) => {
  const [first, second] = [write('first.wav', markedTake), write('second.wav', markedTake)];
  const app = await launch({ files: [first, second] });
  const { page } = app;
  await expect.poll(() => app.title()).toContain('second.wav');
  await app.press('m', 'b', 'Enter', 'ControlOrMeta+w');
  await expect(page.getByRole('dialog')).toContainText('Save your edits to second.wav?');
  await app.press('Escape', 'ControlOrMeta+w');
  await page.getByRole('button', { name: 'Don’t Save' }).click();
  await expect.poll(() => app.title()).toBe('first.wav – Cuewright');
  expect(readFileSync(second).equals(markedTake)).toBe(true);

  await app.press('m', 'a');
  await app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.close());
  await expect(page.getByRole('dialog')).toContainText('Save your edits to first.wav?');
  await Promise.all([app.electron.waitForEvent('close'), app.press('Enter').catch(() => undefined)]);
  expect(chaptersOf(first)[0]).toEqual({ frame: 0, label: 'a' });
});

test('a never-finalised recording is rescued and described, tabbing into a field that the last one filled in', async ({
  launch,
  write,
}) => {
  const audio = countingData(4800).subarray(8);
  const path = write('lost.wav', Buffer.concat([riff(fmt(), chunk('data')), audio]));
  const app = await launch({ files: [path] });
  const { page } = app;
  await page.getByRole('button', { name: '2 problems', exact: true }).click();
  await page.getByRole('button', { name: 'Repair' }).click();
  await page.getByRole('tab', { name: 'Metadata' }).click();
  await page.getByText('Broadcast').click();
  await page.getByLabel('Origination time').fill('09:59:00');
  await app.press('Tab');
  await page.keyboard.type('10:00:00:00');
  await app.save();
  expect(readWith('exiftool', path, '-s3', '-TimeReference', 'FILE').toString()).toBe('1728000000\n');
  expect(readFileSync(path).includes(countingData(4800))).toBe(true);
});

test('a tab without edits follows a render over its file, and offers the lost markers back', async ({
  launch,
  write,
}) => {
  const path = write('take.wav', markedTake);
  const app = await launch({ files: [path] });
  const { page } = app;
  await expect(page.getByRole('row', { name: /Wren/ })).toBeVisible();
  renameSync(write('render.wav', riff(fmt({ rate: 96000 }), countingData(96000))), path);
  await page.getByRole('button', { name: 'Put Markers Back' }).click();
  await expect(page.getByRole('contentinfo')).toContainText('96 kHz');
  await app.save();
  expect(chaptersOf(path)).toEqual(chaptersOf(markedTake).map(({ frame, label }) => ({ frame: frame * 2, label })));
});

test('a dialog starts where it was last used, and at first beside the present file', async ({
  launch,
  write,
  folder,
}) => {
  mkdirSync(join(folder, 'other'));
  const app = await launch({ files: [write('take.wav', markedTake)] });
  await expect.poll(() => app.title()).toContain('take.wav');
  const starts = () => app.inMain(() => (globalThis as { starts?: string[] }).starts);
  await app.inMain(
    ({ dialog }, chosen) => {
      const { starts } = Object.assign(globalThis, { starts: [] as unknown[] });
      const showOpenDialog = async (_window: unknown, { defaultPath }: { defaultPath: string }) => {
        starts.push(defaultPath);
        return { filePaths: [chosen] };
      };
      Object.assign(dialog, { showOpenDialog });
    },
    write('other/b.wav', markedTake),
  );
  await app.menu('file.open');
  await expect.poll(() => app.title()).toContain('b.wav');
  await app.press('ControlOrMeta+w');
  await expect.poll(() => app.title()).toContain('take.wav');
  await app.menu('file.open');
  await expect.poll(starts).toEqual([folder, join(folder, 'other')]);
});
