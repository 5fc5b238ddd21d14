import { synthesise } from '../support/wav';
import { wavePixels } from './support/canvas';
import { expect, test } from './support/fixtures';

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
  await app.press('ControlOrMeta+e');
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
  await page.keyboard.down('ControlOrMeta');
  for (let turn = 0; turn < 30; turn++) await page.mouse.wheel(0, -120);
  await page.keyboard.up('ControlOrMeta');
  await expect.poll(async () => Math.max(...(await wavePixels(page)).map((rows) => rows.length))).toBeLessThan(16);
  await app.drag(await app.pointAt(0.25), await app.pointAt(0.75));
  await expect(page.getByLabel('Selection length')).toHaveValue('8');
});
