import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codePageName } from '@shared/text/code-pages';
import { bext, bodyIn, wavWith } from '../support/chunks';
import { filesUnder, runCli } from '../support/paths';
import { byFfmpeg } from '../support/programs-output';
import { chaptersOf, ffprobe, readWith } from '../support/readers';
import { recorded, type Take } from '../support/recorder';
import { chunk, open, synthesise } from '../support/wav';
import type { App } from './support/app';
import { seriousFindings } from './support/axe';
import { expect } from './support/fixtures';
import { stereoAfter, test } from './support/listening';

const fieldsIn = (path: string) => open(readFileSync(path)).document.fields;
const rowOf = ({ page }: App, name: string) =>
  page.getByRole('grid', { name: 'Files' }).getByRole('row').filter({ hasText: name });

/** Phrases of a voice on each track, different in each take. */
function speech(take: number, channels: number) {
  const voice = (frame: number, channel: number) =>
    0.6 *
    Math.max(0.01, Math.sin(frame / (2900 + 400 * take) + channel) * Math.sin(frame / 31_000 + take)) *
    Math.cos(frame / (11 + channel));
  return chunk('data', bodyIn(synthesise({ channels }, 240_000 + 24_000 * take, voice), 'data'));
}

function dayIn(folder: string) {
  const day = join(folder, 'Day 04');
  mkdirSync(day);
  const takes: Take[] = [
    { scene: '12', take: '01', note: 'Plane at the end' },
    {
      scene: '12',
      take: '02',
      circled: true,
      markers: [
        [48_000, 'Slate'],
        [190_000, 'Door slam'],
      ],
    },
    { scene: '12', take: '03', note: 'New scene, not slated' },
    { scene: '12', take: '04', note: '<b>False</b> start' },
    { scene: '12', take: '05', circled: true, markers: [[60_000, 'Slate']] },
    { scene: '14', take: '01', note: 'Wind on the lav' },
    { scene: '14', take: '02', circled: true },
    { scene: 'WT', take: '01', note: 'Room tone, kitchen' },
  ];
  takes.forEach((take, index) => {
    const name = `T00${index + 1}.WAV`;
    writeFileSync(
      join(day, name),
      recorded(name, { ...take, start: 36_000 + 437 * index, tracks: ['Boom', 'Lav'], data: speech(index, 2) }),
    );
  });
  return day;
}

async function saveFolder({ page }: App, changes: string) {
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByRole('dialog').getByRole('status')).toHaveText(changes);
  await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('contentinfo').getByRole('status')).toHaveText('Saved');
}

test('a mixer hears the day, corrects scenes, renames the takes and hands in a report', async ({
  launch,
  folder,
  card,
}) => {
  const day = dayIn(folder);
  const app = await launch();
  const { page } = app;
  await app.menu('folder.open');
  await app.chooseFile('Open Folder', day);
  await page.getByLabel('Set of columns').selectOption('production');

  await test.step('the arrows move on, and Space plays the row', async () => {
    await rowOf(app, 'T001').getByText('T001.WAV').click();
    await app.press('ArrowDown');
    await expect(page.getByRole('application', { name: 'Waveform' })).toBeVisible();
    await page.waitForTimeout(500);
    const heard = await stereoAfter(card, () => app.press('Space'), 100);
    expect(heard[0]! * 0x8000).toBe(speech(1, 2).readInt16LE(8));
    await app.press('Space');
  });

  await test.step('scenes are typed and filled down, and written only by Save', async () => {
    await rowOf(app, 'T003').getByRole('gridcell', { name: '12', exact: true }).click();
    await page.keyboard.type('13\n');
    await app.press('ArrowUp', 'Shift+ArrowDown', 'Shift+ArrowDown', 'ControlOrMeta+d');
    await expect(page.getByRole('gridcell', { name: '13', exact: true })).toHaveCount(3);
    expect(fieldsIn(join(day, 'T003.WAV'))['ixml.scene']).toBe('12');
    await rowOf(app, 'T002').getByText('T002.WAV').click();
    await app.look('folder');
    expect(await seriousFindings(page)).toEqual([]);
    await saveFolder(app, '6 changes in 3 files');
    expect(fieldsIn(join(day, 'T005.WAV'))).toMatchObject({
      'ixml.scene': '13',
      'bext.description': expect.stringContaining('sSCENE=13'),
    });
  });

  await test.step('a hit on a marker opens the file there', async () => {
    await page.getByLabel('Search the folder').fill('DOOR');
    await expect(rowOf(app, 'T00')).toHaveCount(1);
    await app.press('Enter', 'Enter');
    await expect(page.getByRole('row', { name: /Door slam/, selected: true })).toBeVisible();
    await app.menu('folder.return');
    await page.getByLabel('Search the folder').fill('');
    await expect(rowOf(app, 'T00')).toHaveCount(8);
  });

  await test.step('the takes are renamed, also the one in a tab, and that is undone and done again', async () => {
    await app.menu('folder.rename');
    await expect(page.getByRole('dialog')).toContainText('13_T03.WAV');
    await app.look('folder-rename');
    await page.getByRole('button', { name: 'Rename 8 Files' }).click();
    await expect(page.getByText('Renamed 8 files.')).toBeVisible();
    await expect(page.getByRole('navigation')).toContainText('12_T02.WAV');
    expect(fieldsIn(join(day, '12_T02.WAV'))['ixml.currentFilename']).toBe('12_T02.WAV');
    await app.menu('edit.undo');
    await expect.poll(() => readdirSync(day).join()).toMatch(/^(T00\d\.WAV,?){8}$/);
    await app.menu('edit.redo');
    await expect.poll(() => readdirSync(day).join()).toMatch(/^(\w\w_T0\d\.WAV,?){8}$/);
  });

  await test.step('the report is a PDF, in which text stays text', async () => {
    await app.menu('folder.report');
    await page.getByLabel('Location').fill('Harbour kitchen');
    await page.getByRole('button', { name: 'Write the Report…' }).click();
    const path = join(process.env.CUEWRIGHT_SHOTS ?? folder, `report-${Date.now()}.pdf`);
    await app.chooseFile('Sound Report', path);
    await expect(page.getByText(/^Wrote report/)).toBeVisible();
    const text = String(readWith('pdftotext', path, '-layout', 'FILE', '-'));
    for (const part of ['Low Tide', 'Harbour kitchen', '13_T05.WAV', '<b>False</b> start', 'Door slam'])
      expect(text).toContain(part);
  });
});

test('an archivist takes a table in, meets the rules and embeds MD5, past a crash and a bad file', async ({
  launch,
  write,
  folder,
}) => {
  const shelf = join(folder, 'shelf');
  mkdirSync(shelf);
  for (const name of ['reel 1', 'reel 2']) write(`shelf/${name}.wav`, wavWith(bext(name)));
  write('shelf/reel 3.wav', 'not audio');
  const row = (name: string, archive: string) => `${name}.wav;${archive};${archive};R-${name};1974-05-01\r\n`;
  const table = write(
    'shelf/core.csv',
    `FileName;Originator;IARL;OriginatorReference;OriginationDate\r\n${row('reel 1', 'US, Archive')}${row('reel 2', 'The archive')}`,
  );
  const first = await launch({ files: [shelf] });
  await expect(rowOf(first, 'reel')).toHaveCount(3);
  await first.menu('folder.importTable');
  await first.chooseFile('Import a Table', table);
  await expect(first.page.getByRole('dialog')).toContainText('8 changes in 2 files');
  await first.look('folder-table');
  await first.press('Escape');
  await first.menu('folder.exportTable');
  await expect(first.page.getByRole('combobox', { name: 'Columns', exact: true })).toBeFocused();
  await first.press('Enter');
  await first.chooseFile('Export a Table', join(folder, 'out.csv'));
  await expect(first.page.getByText('Wrote out.csv')).toBeVisible();
  await first.page.getByRole('button', { name: 'OK' }).click();
  await first.drop(table);
  await expect(first.page.getByRole('dialog')).toContainText('8 changes in 2 files');
  await first.page.getByRole('button', { name: 'Import' }).click();
  await expect.poll(() => filesUnder(join(folder, '.data')).join()).toMatch(/folder-edits.[\w-]+\.json/);
  await first.kill();

  const app = await launch();
  const { page } = app;
  await page.getByRole('button', { name: 'Recover' }).click();
  await page.getByLabel('Set of columns').selectOption('archive');
  await app.menu('folder.rules.fadgi');
  await expect(rowOf(app, 'reel 1')).toContainText('Passes');
  await expect(rowOf(app, 'reel 2')).toContainText('1 finding');
  await rowOf(app, 'reel 2').getByRole('gridcell', { name: 'The archive' }).first().click();
  await expect(page.getByRole('complementary')).toContainText('Name the archive after its country');
  await app.setTheme('dark');
  await app.look('folder-rules');
  expect(await seriousFindings(page)).toEqual([]);
  for (let cell = 0; cell < 2; cell++) {
    await rowOf(app, 'reel 2').getByRole('gridcell', { name: 'The archive' }).first().click();
    await page.keyboard.type('US, Archive\n');
  }
  await expect(rowOf(app, 'reel 2')).toContainText('Passes');
  await saveFolder(app, '8 changes in 2 files');

  await app.menu('folder.md5');
  await page.getByRole('radio', { name: /^Verify and embed/ }).check();
  await page.getByRole('button', { name: 'Start' }).click();
  await expect(page.getByRole('dialog')).toContainText('reel 3.wav');
  await app.look('folder-summary');
  expect(runCli(shelf, 'check', '--rules', 'fadgi', 'reel 1.wav', 'reel 2.wav').status).toBe(0);
  expect(runCli(shelf, 'md5', 'reel 2.wav').stdout).toContain('matches');
});

test('a block is pasted, monos are combined, and the selection is exported', async ({ launch, write, folder }) => {
  const [card, out] = [join(folder, 'card'), join(folder, 'out')];
  for (const path of [card, out]) mkdirSync(path);
  for (const [index, track] of ['Boom', 'Lav'].entries())
    write(
      `card/T1_${index + 1}.wav`,
      recorded(`T1_${index + 1}.wav`, { scene: '1', take: '1', tracks: [track], markers: [[480, 'Slate']] }),
    );
  const app = await launch({ files: [card] });
  const { page } = app;
  await page.getByLabel('Set of columns').selectOption('production');
  await rowOf(app, 'T1_1').getByRole('gridcell', { name: '1', exact: true }).first().click();
  await app.inMain(({ clipboard }) => clipboard.writeText('7A\t02\r\n7A\t02\r\n'));
  await app.press('ControlOrMeta+v');
  await saveFolder(app, '6 changes in 2 files');

  await rowOf(app, 'T1_1').getByText('T1_1.wav').click();
  await app.press('Shift+ArrowDown');
  await app.menu('file.export');
  await page.getByRole('combobox', { name: 'Format' }).selectOption('FLAC');
  await expect(page.getByRole('region', { name: 'Result' })).toContainText('FLAC');
  await app.look('folder-export');
  await page.getByRole('button', { name: 'Export…' }).click();
  await app.chooseFile('Export to Folder', out);
  await expect(page.getByText('Exported 2 files.')).toBeVisible();
  expect(ffprobe(join(out, 'T1_2.flac')).stream).toBe('flac,48000,1');

  await app.menu('folder.combine');
  await page.getByRole('button', { name: 'Combine…' }).click();
  await app.chooseFile('Combine', join(card, 'T1.wav'));
  await expect(rowOf(app, 'T1.wav')).toContainText('Boom, Lav');
  expect([fieldsIn(join(card, 'T1.wav'))['ixml.scene'], chaptersOf(join(card, 'T1.wav'))]).toEqual([
    '7A',
    [{ frame: 480, label: 'Slate' }],
  ]);
});

test('a table whose code page was guessed wrongly is read again in another', async ({ launch, write, folder }) => {
  mkdirSync(join(folder, 'shelf'));
  write('shelf/a.wav', recorded('a.wav', { scene: '1', take: '1' }));
  const app = await launch({ files: [join(folder, 'shelf')] });
  await expect(rowOf(app, 'a.wav')).toBeVisible();
  await app.drop(write('shelf/t.csv', Buffer.from('file,info.INAM\na.wav,\xdf\n', 'latin1')));
  const dialog = app.page.getByRole('dialog');
  await expect(dialog.getByRole('gridcell', { name: 'ß' })).toBeVisible();
  await dialog.getByLabel('Text that is not Unicode').selectOption({ label: codePageName(1251) });
  await expect(dialog.getByRole('gridcell', { name: 'Я' })).toBeVisible();
  await app.look('folder-code-page');
  await app.press('Enter');
  await expect(rowOf(app, 'a.wav')).toContainText('Я');
});

test('the table keeps its keys over a quiet recording, and a renamed tab its decoded sound', async ({
  launch,
  write,
  folder,
}) => {
  mkdirSync(join(folder, 'carts'));
  const quiet = synthesise({ channels: 2 }, 48_000, (frame) => 0.01 * Math.sin(frame / 9));
  write('carts/a.wav', quiet);
  const cart = write('carts/b.wav', byFfmpeg(quiet, '-c:a libmp3lame out.wav'));
  const app = await launch({ files: [cart, join(folder, 'carts')] });
  const { page } = app;
  await rowOf(app, 'a.wav').getByText('a.wav').click();
  const isMagnified = () =>
    app.inMain(({ Menu }) => Menu.getApplicationMenu()!.getMenuItemById('view.shorter')!.enabled);
  await expect.poll(isMagnified).toBe(true);
  await app.press('Alt+ArrowDown');
  await expect(page.getByRole('columnheader', { name: 'File' })).toHaveAttribute('aria-sort', 'descending');
  await page.getByLabel('Set of columns').selectOption('production');
  await rowOf(app, 'a.wav').getByRole('gridcell').nth(1).click();
  await app.press('Alt+2');
  await expect(page.getByRole('button', { name: /^Solo/, pressed: true })).toHaveCount(1);

  await app.press('ControlOrMeta+a');
  await app.menu('folder.rename');
  await page.getByLabel('Pattern', { exact: true }).fill('new {name}');
  await page.getByRole('button', { name: 'Rename 2 Files' }).click();
  await expect(page.getByText('Renamed 2 files.')).toBeVisible();
  await page.getByRole('navigation', { name: 'Open files' }).getByText('new b.wav').click();
  await expect(page.getByRole('complementary', { name: 'Inspector' })).toContainText(/Loudness\s*\S40\.\d LUFS/);
});
