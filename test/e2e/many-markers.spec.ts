import { chaptersOf } from '../support/readers';
import { synthesise } from '../support/wav';
import { expect, test } from './support/fixtures';

/** Half a second of a square wave at the start of each second from 1 to 3, each softer than the last. */
function threeSounds(frame: number) {
  const level = frame % 8000 < 4000 ? ([0, 0.5, 0.2, 0.02][Math.floor(frame / 8000)] ?? 0) : 0;
  return level * (frame % 100 < 50 ? 1 : -1);
}

test('markers are detected with a live preview, then changed all at once', async ({ launch, write }) => {
  const wav = write('sounds.wav', synthesise({ sampleRate: 8000 }, 32_000, threeSounds));
  const app = await launch({ files: [wav] });
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const status = dialog.getByRole('status');
  const picture = () =>
    page
      .getByRole('application', { name: 'Waveform' })
      .locator('canvas')
      .first()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

  await test.step('the count and the waveform follow the threshold', async () => {
    await app.press('ControlOrMeta+d');
    await expect(status).toHaveText('3 markers found');
    await dialog.getByRole('slider').fill('-10');
    await expect(status).toHaveText('1 marker found');
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const withOne = await picture();
    await dialog.getByRole('slider').fill('-20');
    await expect(status).toHaveText('2 markers found');
    await expect.poll(picture).not.toBe(withOne);
  });

  await test.step('transients and a grid are other ways', async () => {
    await dialog.getByLabel('From').selectOption({ label: 'A grid' });
    await dialog.getByLabel('Parts', { exact: true }).fill('5');
    await expect(status).toHaveText('5 markers found');
    await dialog.getByLabel('From').selectOption({ label: 'Transients' });
    await expect(status).toHaveText('3 markers found');
    await dialog.getByRole('button', { name: 'Add Markers' }).click();
  });

  await test.step('they are shifted, numbered, renamed and snapped', async () => {
    await app.menu('bulk.shift');
    await dialog.getByLabel('By').fill('2');
    await expect(status).toContainText('would move past the end');
    await dialog.getByLabel('By').fill('0.01');
    await app.press('Enter');
    await app.menu('bulk.number');
    await expect(status).toHaveText('Changes 3 of 3 markers, the first to “01 Hit 1”.');
    await app.press('Enter');
    await app.menu('bulk.replace');
    await dialog.getByLabel('Find in').fill('hit');
    await dialog.getByLabel('Replace with').fill('Beep');
    await app.press('Enter');
    await app.menu('bulk.snap');
    await expect(page.getByRole('grid', { name: 'Markers' })).toContainText('0:00:01.013');
    await app.save();
    expect(chaptersOf(wav)).toEqual([1, 2, 3].map((n) => ({ frame: n * 8000 + 100, label: `0${n} Beep ${n}` })));
  });

  await test.step('points become regions, and points again', async () => {
    const regions = page.getByRole('grid', { name: 'Markers' }).getByRole('img', { name: 'Region' });
    await app.menu('bulk.toRegions');
    await expect(regions).toHaveCount(3);
    await app.menu('bulk.toPoints');
    await expect(regions).toHaveCount(0);
    await app.press('ControlOrMeta+z');
    await expect(regions).toHaveCount(3);
  });
});
