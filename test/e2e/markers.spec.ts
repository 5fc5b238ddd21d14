import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { labl } from '../support/chunks';
import { WaveFile, chaptersOf, readWith } from '../support/readers';
import { chunk, countingData, cue, fmt, riff, u32 } from '../support/wav';
import { wavePixels } from './support/canvas';
import { expect, test } from './support/fixtures';
import { cells, markedTake, numbersInColumn } from './support/marked-take';

test('markers and regions are added, dragged, resized, nudged and deleted on the waveform, and undone', async ({
  launch,
  write,
}) => {
  const path = write('take.wav', markedTake);
  const app = await launch({ files: [path] });
  const { page } = app;
  await page.getByLabel('Time unit').selectOption('Frames');
  const near = (frame: number) => expect.closeTo(frame, -2.3);

  await app.drag(await app.pointAt(0.1), await app.pointAt(0.2));
  await app.press('m');
  await page.keyboard.type('Rain, m [1]');
  await app.press('Enter');
  await expect(cells(app, 1)).toHaveText(['Rain, m [1]', 'Wren', 'Crow', 'Owl']);
  await app.drag(await app.pointAt(0.1995, 'regions'), await app.pointAt(0.248, 'regions'));
  await expect(cells(app, 3).first(), 'its end snaps to the next marker').toHaveText('12,000');
  await app.drag(await app.pointAt(0.15, 'regions'), await app.pointAt(0.1, 'regions'));
  await expect.poll(() => numbersInColumn(app, 2)).toEqual([near(2400), 12000, 24000, 36000]);

  const crow = await app.pointAt(0.51, 'flags');
  await page.mouse.click(crow.x, crow.y);
  const owl = await app.pointAt(0.76, 'flags');
  await page.keyboard.down('ControlOrMeta');
  await page.mouse.click(owl.x, owl.y);
  await page.keyboard.up('ControlOrMeta');
  await expect(page.getByText('2 markers selected')).toBeVisible();
  await app.press('ArrowRight', 'Shift+ArrowRight');
  await expect.poll(() => numbersInColumn(app, 2)).toEqual([near(2400), 12000, 24528, 36528]);
  await app.drag(await app.pointAt(0.52, 'flags'), await app.pointAt(0.62, 'flags'));
  await expect.poll(() => numbersInColumn(app, 2)).toEqual([near(2400), 12000, near(29328), near(41328)]);
  await app.press('Home', ']', ']', 'Delete');

  await app.save();
  const [rainStart] = await numbersInColumn(app, 2);
  expect(chaptersOf(path)).toEqual([
    { frame: rainStart, label: 'Rain, m [1]' },
    { frame: near(29328), label: 'Crow' },
    { frame: near(41328), label: 'Owl' },
  ]);
  expect(new WaveFile(readFileSync(path)).listCuePoints()[0]).toMatchObject({ dwSampleLength: near(7200) });
  expect(readFileSync(path).subarray(8, 96_050).equals(markedTake.subarray(8, 96_050))).toBe(true);

  await app.press(...Array(6).fill('ControlOrMeta+z'));
  await app.save();
  expect(readFileSync(path).equals(markedTake), 'undoing everything, past the save, gives the original bytes').toBe(
    true,
  );
  await app.press('ControlOrMeta+Shift+z');
  await expect(cells(app, 1).first()).toHaveText('Rain, m [1]');
});

test('the table sorts, searches and edits in place', async ({ launch, write }) => {
  const path = write('take.wav', markedTake);
  const app = await launch({ files: [path] });
  const { page } = app;
  await page.getByRole('columnheader', { name: 'Label' }).getByRole('button').click();
  await expect(cells(app, 1)).toHaveText(['Crow', 'Owl', 'Wren']);
  await page.getByLabel('Search markers').fill('FAR');
  await expect(cells(app, 1)).toHaveText(['Owl']);
  await cells(app, 1).dblclick();
  await page.keyboard.type('Tawny owl');
  await app.press('Tab');
  await page.keyboard.type('soon');
  await app.press('Enter');
  await expect(page.getByRole('alert')).toContainText('"soon" is not a time');
  await app.enter('Edit start', '9');
  await expect(page.getByRole('alert').last()).toContainText('past the end of the audio');
  await app.enter('Edit start', '0.125');
  await page.getByLabel('Search markers').clear();
  await cells(app, 1).first().click();
  await app.press('F2');
  await page.keyboard.type('Rook');
  await app.save();
  expect(chaptersOf(path)).toEqual([
    { frame: 6000, label: 'Tawny owl' },
    { frame: 12000, label: 'Wren' },
    { frame: 24000, label: 'Rook' },
  ]);
});

test('the inspector edits a note, texts with every field, and attachments', async ({ launch, write, folder }) => {
  const path = write('take.wav', markedTake);
  const app = await launch({ files: [path] });
  const { page } = app;
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  await page.getByRole('row', { name: /Wren/ }).click();
  await inspector.getByLabel('Note').fill('Typed, then clicked away');
  await page.getByRole('row', { name: /Crow/ }).click();
  await expect(cells(app, 5)).toHaveText(['Typed, then clicked away', '', 'far away']);

  await inspector.getByLabel('Add a text').click();
  await page.keyboard.insertText('カラス');
  const text = inspector.getByRole('group', { name: 'Text 1' });
  await text.getByRole('button', { name: 'Caption' }).click();
  for (const [field, name] of [
    ['Purpose', 'Script'],
    ['Language', 'Japanese'],
    ['Country', 'Japan'],
    ['Code page', 'Western (Windows)'],
  ]) {
    await text.getByLabel(field!).selectOption(name!);
  }
  await expect(page.getByRole('alert')).toContainText('"カ" in "カラス" cannot be stored as Western (Windows)');
  await text.getByLabel('Code page').selectOption('Japanese (Shift-JIS)');
  await text.getByLabel('Length').fill('0.1');
  await inspector.getByLabel('Add a text').click();
  await page.keyboard.type('A crow');

  for (const file of [write('first.txt', 'To be replaced'), write('second.txt', 'To be removed')]) {
    await inspector.getByLabel('Attach a file').click();
    await app.chooseFile('Attach a File', file);
  }
  await expect(inspector.locator('pre')).toHaveText(['To be replaced', 'To be removed']);
  await inspector.getByLabel('Remove this attachment').last().click();
  await inspector.getByLabel('Replace this attachment').click();
  await app.chooseFile('Attach a File', write('third.txt', 'Odd size!'));
  await expect(inspector.locator('pre')).toHaveText(['Odd size!']);
  await app.enter('Media type', 'TXT');
  await app.save();

  const saved = readFileSync(path);
  const locale = Buffer.from(Uint16Array.of(81, 17, 1, 932).buffer);
  expect(saved.includes(chunk('ltxt', u32(2, 4800), 'scrp', locale, Buffer.from('834a83898358', 'hex')))).toBe(true);
  expect(saved.includes(chunk('file', u32(2), 'TXT ', 'Odd size!'))).toBe(true);
  const tags = readWith('exiftool', path, '-a', '-s3', '-CuePointNote', '-LabeledText', 'FILE').toString();
  expect(tags).toMatch(
    /1 Typed, then clicked away\n3 far away\n2 4800 'scrp' 81 17 1 932 .*\n2 4800 'capt' 0 0 0 65001 .*A crow/,
  );

  await inspector.getByLabel('Save this attachment').click();
  await app.chooseFile('Save Attachment', join(folder, 'out.txt'));
  await expect(() => expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toBe('Odd size!')).toPass();
});

test('stored silence is drawn as such, and a REAPER region is edited as a region', async ({ launch, write }) => {
  const wavl = chunk('LIST', 'wavl', countingData(20_000), chunk('slnt', u32(20_000)), countingData(8000));
  const loop = chunk('smpl', u32(0, 0, 0, 0, 0, 0, 0, 1, 0), u32(1, 0, 4800, 9599, 0, 0));
  const reaper = write(
    'reaper.wav',
    riff(fmt(), countingData(48000), cue([1, 4800]), loop, chunk('LIST', 'adtl', labl(1, 'Verse'))),
  );
  const listed = write('wavl.wav', riff(fmt(), chunk('fact', u32(48000)), wavl));
  const app = await launch({ files: [listed] });
  await expect
    .poll(async () => {
      const columns = await wavePixels(app.page);
      return new Set([0.45, 0.6, 0.8].map((fraction) => columns[Math.floor(columns.length * fraction)]![0] ?? fraction))
        .size;
    }, 'the last sample is held')
    .toBe(1);
  await app.enter('Cursor', '0.5');
  await app.press('m', 's', 'Enter');
  await app.save();
  expect(readFileSync(listed).includes(wavl)).toBe(true);
  expect(readFileSync(listed).includes(Buffer.concat([Buffer.from('slnt'), u32(40_008, 40_016, 4000)]))).toBe(true);

  await app.drop(reaper);
  await expect(cells(app, 4)).toHaveText(['0:00:00.100']);
  await cells(app, 4).dblclick();
  await app.enter('Edit length', '0.25');
  await app.save();
  expect(new WaveFile(readFileSync(reaper)).smpl).toMatchObject({ loops: [{ dwStart: 4800, dwEnd: 16799 }] });
  expect(readFileSync(reaper).includes('ltxt')).toBe(false);
});
