import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chaptersOf } from '../support/readers';
import { synthesise } from '../support/wav';
import { expect, test } from './support/fixtures';

test('lists are previewed, merged, replaced, exported, and go to a spreadsheet and back', async ({
  launch,
  write,
  folder,
}) => {
  const wav = write(
    'take.wav',
    synthesise({ sampleRate: 8000 }, 80_000, (frame) => 0.3 * Math.sin(frame / 9)),
  );
  const app = await launch({ files: [wav] });
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const table = page.getByRole('grid', { name: 'Markers', exact: true });

  await test.step('a dropped list is shown first, and its code page can be corrected', async () => {
    await app.drop(
      write(
        'day.csv',
        Buffer.from('Day 2;;\r\nSTART;End;Label\r\n1,5;;\xc4\xe2\xe5\xf0\xfc\r\n;;\r\n2;3,25;Bird\r\n', 'latin1'),
      ),
    );
    await expect(dialog.getByRole('status')).toHaveText('2 markers, read as CSV.');
    await dialog.getByLabel('Text that is not Unicode').selectOption({ label: 'Cyrillic (Windows)' });
    await expect(dialog.getByRole('row').nth(1)).toContainText('Дверь');
    await dialog.getByRole('button', { name: 'Import' }).click();
  });

  await test.step('a list with a fault cannot be imported until it is trimmed', async () => {
    await app.menu('lists.import');
    await app.chooseFile(
      'Import Markers',
      write('labels.txt', '5.000000\t5.000000\tWind\n60.000000\t60.000000\tLate\n'),
    );
    await expect(dialog.getByRole('alert')).toContainText('Line 2: the marker reaches 0:01:00.000');
    await expect(dialog.getByRole('button', { name: 'Merge' })).toBeDisabled();
    await dialog.getByLabel('Trim the list to the audio').check();
    await dialog.getByRole('button', { name: 'Merge' }).click();
    await app.save();
    expect(chaptersOf(wav)).toEqual([
      { frame: 12_000, label: 'Дверь' },
      { frame: 16_000, label: 'Bird' },
      { frame: 40_000, label: 'Wind' },
    ]);
  });

  await test.step('an export says what its format leaves out', async () => {
    await app.menu('lists.export');
    await dialog.getByLabel('CD cue sheet').check();
    await expect(dialog.getByRole('status')).toContainText('no place for the markers’ lengths');
    await dialog.getByLabel('Audacity labels').check();
    await dialog.getByRole('button', { name: 'Export…' }).click();
    await app.chooseFile('Export Markers', join(folder, 'out.txt'));
    await expect(dialog).toBeHidden();
    expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toBe(
      '1.500000\t1.500000\tДверь\n2.000000\t3.250000\tBird\n5.000000\t5.000000\tWind\n',
    );
  });

  await test.step('rows are copied, and pasted back in place of the markers as one undo step', async () => {
    await table.getByText('Bird').click();
    await app.press('ControlOrMeta+c');
    await expect
      .poll(() => app.inMain(({ clipboard }) => clipboard.readText()))
      .toBe('start\tend\tlabel\tnote\n2.000000\t3.250000\tBird\t\n');
    await app.inMain(({ clipboard }) => clipboard.writeText('2,5\t3,25\tLark\tfar\r\n'));
    await app.press('ControlOrMeta+v');
    await dialog.getByRole('button', { name: 'Replace' }).click();
    await app.save();
    expect(chaptersOf(wav)).toEqual([{ frame: 20_000, label: 'Lark' }]);
    await app.press('ControlOrMeta+z');
    await expect(table.getByRole('row')).toHaveCount(4);
  });
});

test('a table that says too little is mapped by hand, in milliseconds and then in bars', async ({ launch, write }) => {
  const wav = write('take.wav', synthesise({ sampleRate: 8000 }, 80_000, Math.sin));
  const app = await launch({ files: [wav] });
  const dialog = app.page.getByRole('dialog');
  await app.drop(write('log.csv', 'Nr,Wann,Takt,Was\n1,1500,2.1.00,Tür\n2,4000,3.3.00,Hund\n'));
  await dialog.getByLabel('Use of Wann').selectOption('Start');
  await dialog.getByLabel('Unit of Wann').selectOption('Milliseconds');
  await dialog.getByLabel('Use of Was').selectOption('Label');
  await expect(dialog.getByRole('row').nth(1)).toContainText('Tür0:00:01.500');
  await dialog.getByLabel('Use of Takt').selectOption('Start');
  await dialog.getByLabel('Unit of Takt').selectOption('Bars and beats');
  await expect(dialog.getByRole('alert')).toContainText('tempo');
  await dialog.getByLabel('Tempo').fill('120');
  await expect(dialog.getByRole('status')).toContainText('2 markers');
  await app.look('column-mapping');
  await dialog.getByRole('button', { name: 'Import' }).click();
  await app.save();
  expect(chaptersOf(wav)).toEqual([
    { frame: 16_000, label: 'Tür' },
    { frame: 40_000, label: 'Hund' },
  ]);
});
