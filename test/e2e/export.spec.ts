import { mkdirSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { grouped } from '@shared/base/wording';
import { labels } from '../support/chunks';
import { chaptersOf, ffprobe } from '../support/readers';
import { chunk, cue, fmt, riff, u32 } from '../support/wav';
import type { App } from './support/app';
import { expect, test } from './support/fixtures';

const TAKE = riff(
  fmt({ bits: 24, channels: 2 }),
  chunk('data', Buffer.alloc(288_000, 'sound')),
  cue([1, 0], [2, 24_000]),
  labels('Intro', 'Q/A'),
  chunk('vndr', 'theirs'),
);

async function openExport(app: App, action = 'file.export') {
  await app.menu(action);
  const dialog = app.page.getByRole('dialog', { name: /^Export/ });
  const result = dialog.getByRole('region', { name: 'Result' });
  await expect(result).toContainText('kHz');
  return {
    dialog,
    result,
    choose: (name: string, label: string) => dialog.getByRole('combobox', { name }).selectOption({ label }),
    button: dialog.getByRole('button', { name: 'Export…' }),
  };
}

test('the dialog says what it will do, and then exports a file, a selection and a file per marker', async ({
  launch,
  write,
  folder,
}) => {
  const app = await launch({ files: [write('take.wav', TAKE)] });
  const { page } = app;

  await test.step('a preset', async () => {
    const { dialog, result, choose, button } = await openExport(app);
    await expect(result).toContainText('The samples are copied bit for bit.');
    await choose('Sample rate', 'Other…');
    await dialog.getByRole('textbox', { name: 'Hz' }).fill('fast');
    await expect(result.getByRole('alert')).toHaveText('The sample rate must be a number.');
    await expect(button).toBeDisabled();

    await choose('Preset', 'CD');
    await expect(result).toContainText('Resampled from 48 kHz to 44.1 kHz.');
    await expect(result).toContainText('may still describe the old audio: vndr.');
    const promised = await result.getByTitle(/bytes$/).getAttribute('title');
    await button.press('Enter');
    const path = join(folder, 'cd.wav');
    await app.chooseFile('Export', path);
    await expect(page.getByText(/^Exported cd\.wav/)).toBeVisible();
    expect(`${grouped(statSync(path).size)} bytes`).toBe(promised);
    expect(ffprobe(path)).toMatchObject({ stream: 'pcm_s16le,44100,2', frames: 44_100 });
    expect(chaptersOf(path)).toEqual([
      { frame: 0, label: 'Intro' },
      { frame: 22_050, label: 'Q/A' },
    ]);
  });

  await test.step('the selection, with an unsaved marker and one channel', async () => {
    await app.drag(await app.pointAt(0.3), await app.pointAt(0.7));
    await app.press('m');
    await page.getByRole('textbox', { name: /label/i }).and(page.locator(':focus')).fill('Middle');
    await app.press('Enter');
    const { dialog, result, choose, button } = await openExport(app, 'file.exportSelection');
    await choose('Preset', 'Same as the file');
    await choose('Channels', 'Pick and reorder…');
    await dialog.getByRole('textbox', { name: /^Channel numbers/ }).fill('2');
    await expect(result).toContainText('Channels kept: R.');
    await expect(result).toContainText('1 marker outside the exported audio is left out.');
    await button.click();
    await app.chooseFile('Export', join(folder, 'part.wav'));
    await expect(page.getByText(/^Exported part\.wav/)).toBeVisible();
    expect(ffprobe(join(folder, 'part.wav'))).toMatchObject({
      stream: 'pcm_s24le,48000,1',
      frames: expect.closeTo(19_200, -2.6),
    });
    expect(chaptersOf(join(folder, 'part.wav')).map(({ label }) => label)).toEqual(['Middle', 'Q/A']);
  });

  await test.step('a file per span, asking before it replaces one', async () => {
    const parts = join(folder, 'parts');
    mkdirSync(parts);
    writeFileSync(join(parts, '01-Intro.wav'), 'old');
    const { dialog, result, choose, button } = await openExport(app);
    await choose('Preset', 'Telephone mu-law');
    await choose('Save as', 'A file per marker span');
    await dialog.getByRole('textbox', { name: 'File names' }).fill('{n}-{label}');
    await expect(result.getByRole('list', { name: 'Files' })).toContainText('03-Q_A.wav');
    await button.click();
    await app.chooseFile('Export to Folder', parts);
    await page.getByRole('dialog', { name: 'Replace 1 file?' }).getByRole('button', { name: 'Replace' }).click();
    await expect(page.getByText(/^Exported 3 files to parts/)).toBeVisible();
    expect(readdirSync(parts)).toEqual(['01-Intro.wav', '02-Middle.wav', '03-Q_A.wav']);
    expect(ffprobe(join(parts, '03-Q_A.wav'))).toMatchObject({ stream: 'pcm_mulaw,8000,1', frames: 4000 });
  });
  expect(readFileSync(join(folder, 'take.wav')).equals(TAKE)).toBe(true);
});

test('a long export shows its time left, leaves the window usable, and leaves nothing when cancelled', async ({
  launch,
  write,
  folder,
}) => {
  const size = 2 ** 30;
  const path = write(
    'long.wav',
    Buffer.concat([Buffer.from('RIFF'), u32(size + 36), Buffer.from('WAVE'), fmt(), Buffer.from('data'), u32(size)]),
  );
  truncateSync(path, size + 44);
  const out = join(folder, 'out');
  mkdirSync(out);
  const app = await launch({ files: [path] });
  const { choose, button } = await openExport(app);
  await choose('Sample rate', 'Other…');
  await button.click();
  await app.chooseFile('Export', join(out, 'slow.wav'));

  const status = app.page.getByRole('contentinfo');
  await expect(status).toContainText(/Exporting long\.wav.*left/);
  expect(readdirSync(out).join()).toMatch(/^\.slow\.wav\.cuewright-/);
  await app.press('m', 'Enter');
  await expect(status.getByRole('status')).toHaveText('Edited');
  await status.getByRole('button', { name: 'Cancel: Exporting long.wav' }).click();
  await expect(status).not.toContainText('Exporting');
  expect(readdirSync(out)).toEqual([]);
});
