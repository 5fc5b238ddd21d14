import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WaveFile } from '../support/wavefile';
import { chunk, countingData, cue, fmt, riff, synthesise, u32 } from '../support/wav';
import { chaptersOf, type App } from './support/app';
import { wavePixels } from './support/canvas';
import { expect, test } from './support/fixtures';

const label = (id: number, text: string) => chunk('labl', u32(id), `${text}\0`);
const marked = riff(
  fmt(),
  chunk('xtra', 'kept!'),
  countingData(48000),
  cue([1, 12000], [2, 24000], [3, 36000]),
  chunk('LIST', 'adtl', label(1, 'Wren'), label(2, 'Crow'), label(3, 'Owl'), chunk('note', u32(3), 'far away\0')),
);
const cells = (app: App, column: number) => app.page.locator(`[role=row] > [role=gridcell]:nth-child(${column})`);
const numbers = async (app: App, column: number) =>
  (await cells(app, column).allTextContents()).map((text) => Number(text.replace(/\D/g, '')));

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
  await app.press('Control+s');
  await app.chooseFile('Save As', join(folder, 'demo.wav'));
  await expect.poll(() => app.title()).toBe('demo.wav – Cuewright');
  expect(chaptersOf(join(folder, 'demo.wav')).map(({ label }) => label)).toContain('Wind in the reeds');

  await app.menu('file.open');
  await app.chooseFile('Open', write('chosen.wav', marked));
  await expect.poll(() => app.title()).toBe('chosen.wav – Cuewright');
  await app.drop(write('song.wav', 'fLaC and so on'), write('dropped.WAV', marked), join(folder, 'chosen.wav'));
  await expect(page.getByRole('alert')).toHaveText('song.wav: This is not a WAV file: it seems to be a FLAC file.');
  await expect(page.getByRole('navigation').locator('.name')).toHaveText(['demo.wav', 'chosen.wav', 'dropped.WAV']);
  await expect.poll(() => app.title()).toBe('chosen.wav – Cuewright');
  await app.press('m', 'Escape');
  await expect.poll(() => app.title()).toBe('• chosen.wav – Cuewright');
});

test('the waveform shows each channel, zooms to single samples, and tells time in three units', async ({
  launch,
  write,
}) => {
  // Sound in the first half of the left channel and the second half of the right.
  const wav = synthesise({ channels: 2 }, 480_000, (frame, channel) =>
    frame < 240_000 === (channel === 0) ? 0.8 * Math.sin(frame / 3) : 0,
  );
  const app = await launch({ files: [write('halves.wav', wav)] });
  const { page } = app;
  const loudLane = async (fraction: number) => {
    const columns = await wavePixels(page);
    const rows = columns[Math.floor(columns.length * fraction)]!;
    return rows.length < 50 ? 'none' : rows[rows.length >> 1]! < 0.55 ? 'left' : 'right';
  };
  await expect.poll(async () => [await loudLane(0.25), await loudLane(0.75)]).toEqual(['left', 'right']);

  await app.drag(await app.pointAt(0.6), await app.pointAt(0.9));
  await expect(page.getByLabel('Selection start')).toHaveValue(/^0:00:0(6\.0[01]|5\.99)/);
  await app.press('Control+e');
  await expect.poll(() => loudLane(0.25)).toBe('right');
  await page.getByRole('img', { name: 'Overview' }).click({ position: { x: 20, y: 20 } });
  await expect.poll(() => loudLane(0.75)).toBe('left');

  await app.enter('Cursor', '2.5');
  for (const [unit, text] of [
    ['Frames', '120,000'],
    ['Timecode', '00:00:02:12'],
    ['Time', '0:00:02.500'],
  ] as const) {
    await page.getByLabel('Time unit').selectOption(unit);
    await expect(page.getByLabel('Cursor')).toHaveValue(text);
  }
  await page.getByLabel('Time unit').selectOption('Frames');
  const pointer = await app.pointAt(0.5);
  await page.mouse.move(pointer.x, pointer.y);
  await page.keyboard.down('Control');
  for (let turn = 0; turn < 30; turn++) await page.mouse.wheel(0, -120);
  await page.keyboard.up('Control');
  await expect.poll(async () => Math.max(...(await wavePixels(page)).map((rows) => rows.length))).toBeLessThan(16);
  await app.drag(await app.pointAt(0.25), await app.pointAt(0.75));
  await expect(page.getByLabel('Selection length')).toHaveValue('8');
});

test('markers and regions are added, dragged, resized, nudged and deleted on the waveform, and undone', async ({
  launch,
  write,
}) => {
  const path = write('take.wav', marked);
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
  await expect.poll(() => numbers(app, 2)).toEqual([near(2400), 12000, 24000, 36000]);

  const crow = await app.pointAt(0.51, 'flags');
  await page.mouse.click(crow.x, crow.y);
  const owl = await app.pointAt(0.76, 'flags');
  await page.keyboard.down('Control');
  await page.mouse.click(owl.x, owl.y);
  await page.keyboard.up('Control');
  await expect(page.getByText('2 markers selected')).toBeVisible();
  await app.press('ArrowRight', 'Shift+ArrowRight');
  await expect.poll(() => numbers(app, 2)).toEqual([near(2400), 12000, 24528, 36528]);
  await app.drag(await app.pointAt(0.52, 'flags'), await app.pointAt(0.62, 'flags'));
  await expect.poll(() => numbers(app, 2)).toEqual([near(2400), 12000, near(29328), near(41328)]);
  await app.press('Home', ']', ']', 'Delete');

  await app.save();
  const [rainStart] = await numbers(app, 2);
  expect(chaptersOf(path)).toEqual([
    { frame: rainStart, label: 'Rain, m [1]' },
    { frame: near(29328), label: 'Crow' },
    { frame: near(41328), label: 'Owl' },
  ]);
  expect(new WaveFile(readFileSync(path)).listCuePoints()[0]).toMatchObject({ dwSampleLength: near(7200) });
  expect(readFileSync(path).subarray(8, 96_050).equals(marked.subarray(8, 96_050))).toBe(true);

  await app.press(...Array(6).fill('Control+z'));
  await app.save();
  expect(readFileSync(path).equals(marked), 'undoing everything, past the save, gives the original bytes').toBe(true);
  await app.press('Control+Shift+z');
  await expect(cells(app, 1).first()).toHaveText('Rain, m [1]');
});

test('the table sorts, searches and edits in place', async ({ launch, write }) => {
  const path = write('take.wav', marked);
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
  const path = write('take.wav', marked);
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
  const tags = execFileSync('exiftool', ['-a', '-s3', '-CuePointNote', '-LabeledText', path], { encoding: 'utf8' });
  expect(tags).toMatch(
    /1 Typed, then clicked away\n3 far away\n2 4800 'scrp' 81 17 1 932 .*\n2 4800 'capt' 0 0 0 65001 .*A crow/,
  );

  await inspector.getByLabel('Save this attachment').click();
  await app.chooseFile('Save Attachment', join(folder, 'out.txt'));
  await expect(() => expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toBe('Odd size!')).toPass();
});

test('a save that cannot go ahead leaves the file as it was and the edits in the window', async ({
  launch,
  write,
  folder,
}) => {
  const path = write('take.wav', marked);
  const app = await launch({ files: [path] });
  const { page } = app;
  await app.press('m', 'x', 'Enter');
  chmodSync(path, 0o444);
  await app.press('Control+s');
  await expect(page.getByRole('alert')).toHaveText(
    'take.wav was not saved. The file is read-only. Your edits are still here.',
  );
  expect(readFileSync(path).equals(marked)).toBe(true);
  chmodSync(path, 0o644);

  const theirs = riff(fmt(), chunk('LIST', 'INFO', chunk('INAM', 'Theirs\0')), marked.subarray(36));
  writeFileSync(path, theirs);
  await app.press('Control+s');
  await expect(page.getByRole('dialog')).toContainText('changed by another program');
  expect(readFileSync(path).equals(theirs)).toBe(true);
  await page.getByRole('button', { name: 'Merge and Save' }).click();
  await expect.poll(() => chaptersOf(path).map(({ label }) => label)).toEqual(['x', 'Wren', 'Crow', 'Owl']);
  expect(execFileSync('exiftool', ['-s3', '-Title', path], { encoding: 'utf8' })).toBe('Theirs\n');

  await expect.poll(() => app.title()).toBe('take.wav – Cuewright');
  await app.press('End', 'm', 'y', 'Enter');
  rmSync(path);
  await app.press('Control+s');
  await page.getByRole('button', { name: 'Save As…' }).click();
  await app.chooseFile('Save As', join(folder, 'rescued.wav'));
  await expect.poll(() => app.title()).toBe('rescued.wav – Cuewright');
  expect(chaptersOf(join(folder, 'rescued.wav'))).toHaveLength(5);
  expect(readFileSync(join(folder, 'rescued.wav')).includes(countingData(48000))).toBe(true);
});

test('closing with unsaved edits asks first', async ({ launch, write }) => {
  const [first, second] = [write('first.wav', marked), write('second.wav', marked)];
  const app = await launch({ files: [first, second] });
  const { page } = app;
  await expect.poll(() => app.title()).toContain('second.wav');
  await app.press('m', 'b', 'Enter', 'Control+w');
  await expect(page.getByRole('dialog')).toContainText('Save your edits to second.wav?');
  await app.press('Escape', 'Control+w');
  await page.getByRole('button', { name: 'Don’t Save' }).click();
  await expect.poll(() => app.title()).toBe('first.wav – Cuewright');
  expect(readFileSync(second).equals(marked)).toBe(true);

  await app.press('m', 'a');
  await app.inMain(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.close());
  await expect(page.getByRole('dialog')).toContainText('Save your edits to first.wav?');
  await Promise.all([app.electron.waitForEvent('close'), app.press('Enter').catch(() => undefined)]);
  expect(chaptersOf(first)[0]).toEqual({ frame: 0, label: 'a' });
});

test('stored silence is drawn as such, and a REAPER region is edited as a region', async ({ launch, write }) => {
  const wavl = chunk('LIST', 'wavl', countingData(20_000), chunk('slnt', u32(20_000)), countingData(8000));
  const loop = chunk('smpl', u32(0, 0, 0, 0, 0, 0, 0, 1, 0), u32(1, 0, 4800, 9599, 0, 0));
  const reaper = write(
    'reaper.wav',
    riff(fmt(), countingData(48000), cue([1, 4800]), loop, chunk('LIST', 'adtl', label(1, 'Verse'))),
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

test('a never-finalised recording is rescued and described, tabbing into a field that the last one filled in', async ({
  launch,
  write,
}) => {
  const audio = countingData(4800).subarray(8);
  const path = write('lost.wav', Buffer.concat([riff(fmt(), chunk('data')), audio]));
  const app = await launch({ files: [path] });
  const { page } = app;
  await page.getByRole('button', { name: '2 problems' }).click();
  await page.getByRole('button', { name: 'Repair' }).click();
  await page.getByRole('tab', { name: 'Metadata' }).click();
  await page.getByText('Broadcast').click();
  await page.getByLabel('Origination time').fill('09:59:00');
  await app.press('Tab');
  await page.keyboard.type('10:00:00:00');
  await app.save();
  expect(execFileSync('exiftool', ['-s3', '-TimeReference', path], { encoding: 'utf8' })).toBe('1728000000\n');
  expect(readFileSync(path).includes(countingData(4800))).toBe(true);
});
