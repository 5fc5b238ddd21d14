import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ffprobe } from '../support/readers';
import { countingData, cue, fmt, riff } from '../support/wav';
import { expect, test } from './support/fixtures';

test('a folder is listed, filled and exported, and a bad file stops nothing', async ({ launch, write, folder }) => {
  const [card, out] = [join(folder, 'card'), join(folder, 'out')];
  mkdirSync(card);
  mkdirSync(out);
  const original = riff(fmt(), countingData(4800), cue([1, 10], [2, 20]));
  const first = write('card/a.wav', original);
  write('card/b.wav', 'not audio');
  const last = write('card/c.WAV', original);
  const app = await launch({ files: [last] });
  const { page } = app;
  const dialog = page.getByRole('dialog', { name: 'card' });
  const row = (name: string) => dialog.getByRole('row').filter({ hasText: name });

  await app.menu('folder.open');
  await app.chooseFile('Open Folder', card);
  await expect(row('a.wav').getByRole('gridcell')).toContainText(['a.wav', '48 kHz, 16-bit, mono', '0:00:00.100', '2']);
  await expect(row('b.wav')).toContainText('Cannot be read');

  await test.step('a field is filled, in the tab if the file is open', async () => {
    await dialog.getByRole('button', { name: 'Fill a Field…' }).click();
    await page.getByLabel('Value').fill('Take {name}');
    await app.press('Enter');
    await expect(dialog.getByRole('status')).toHaveText('3 files. Result: 2 done, 1 failed');
    await expect(row('b.wav')).toContainText('This is not a WAV file');
    await expect(row('c.WAV')).toContainText('Changed in its tab');
    expect(ffprobe(first).tags.title).toBe('Take a');
    expect(readFileSync(last)).toEqual(original);
    await expect.poll(() => app.title()).toContain('• c.WAV');
  });

  await test.step('all are exported with a preset', async () => {
    await dialog.getByRole('button', { name: 'Export…' }).click();
    await page.getByLabel('Preset').selectOption({ label: 'CD' });
    await page.getByRole('button', { name: 'Choose a Destination…' }).click();
    await app.chooseFile('Export to Folder', out);
    await expect(row('c.WAV')).toContainText('Exported');
    expect(readdirSync(out)).toEqual(['a.wav', 'c.WAV']);
    expect(ffprobe(join(out, 'a.wav')).stream).toBe('pcm_s16le,44100,2');
  });

  await test.step('the fill is undone, and a row opens its file', async () => {
    await dialog.getByRole('button', { name: 'Undo Fill' }).click();
    await expect(row('a.wav')).toContainText('Saved.');
    expect(readFileSync(first)).toEqual(original);
    await row('a.wav').getByText('a.wav').dblclick();
    await expect.poll(() => app.title()).toBe('a.wav – Cuewright');
  });
});
