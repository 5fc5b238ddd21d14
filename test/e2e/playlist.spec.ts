import { readFileSync } from 'node:fs';
import { labels } from '../support/chunks';
import { counting } from '../support/samples';
import { chunk, countingData, cue, fmt, riff, u32 } from '../support/wav';
import { expect } from './support/fixtures';
import { heardAfter, test } from './support/listening';

test('a playlist is built, reordered, heard without a gap and saved', async ({ launch, write, card }) => {
  const markers = [cue([1, 0], [2, 3000], [3, 9000]), labels('Intro', 'Verse', 'Outro')];
  const path = write('song.wav', riff(fmt(), countingData(12_000), ...markers));
  const app = await launch({ files: [path] });
  const { page } = app;
  const rows = page
    .getByRole('grid', { name: 'Playlist' })
    .getByRole('row')
    .filter({ has: page.getByRole('gridcell') });
  await page.getByLabel('Time unit').selectOption('Frames');
  await page.getByRole('tab', { name: 'Playlist' }).click();

  await test.step('adding, by keyboard', async () => {
    await page.getByRole('button', { name: 'Add Segments' }).press('Enter');
    await expect(page.getByRole('grid', { name: 'Markers to add' })).toBeFocused();
    await app.press('ArrowDown', 'Shift+End', 'Enter');
    await expect(rows).toHaveText([/Intro/, /Verse/, /Outro/]);
    await expect(page.getByText('Plays for 12,000')).toBeVisible();
  });

  await test.step('reordering, by key and by dragging', async () => {
    await rows.getByText('Outro').click();
    await app.press('Alt+ArrowUp');
    await expect(rows).toHaveText([/Intro/, /Outro/, /Verse/]);
    const handle = (await rows.first().getByTitle('Drag to reorder').boundingBox())!;
    await app.drag({ x: handle.x + 8, y: handle.y + 12 }, { x: handle.x + 8, y: handle.y + 66 });
    await expect(rows).toHaveText([/Outro/, /Verse/, /Intro/]);
  });

  await test.step('removing, and setting length and repeats', async () => {
    await rows.getByText('Verse').click();
    await app.press('Delete');
    await app.enter('Length of segment 1', '1001');
    await app.enter('Plays of segment 1', 'many');
    await expect(page.getByText('The number of plays must be a whole number')).toBeVisible();
    await app.enter('Plays of segment 1', '2');
    await expect(page.getByText('Plays for 5,002')).toBeVisible();
  });

  const heard = await heardAfter(card, () => app.menu('playlist.play'), 5003);
  expect(heard).toEqual([...counting(9000, 10_001), ...counting(9000, 10_001), ...counting(0, 3000), 0]);

  await app.save();
  expect(readFileSync(path).includes(chunk('plst', u32(2), u32(3, 1001, 2), u32(1, 3000, 1)))).toBe(true);
  expect(readFileSync(path).includes(countingData(12_000))).toBe(true);
});
