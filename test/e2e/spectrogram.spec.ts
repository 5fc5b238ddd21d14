import { synthesise } from '../support/wav';
import { expect, test } from './support/fixtures';

test('the spectrogram shows each tone at its height, and follows the view and the edits', async ({ launch, write }) => {
  const steps = synthesise(
    {},
    96_000,
    (frame) => Math.sin((2 * Math.PI * frame * (frame < 48_000 ? 1000 : 8000)) / 48_000) / 2,
  );
  const app = await launch({ files: [write('steps.wav', steps)] });
  await app.setTheme('dark');

  /** How far above the foot of the canvas a column is brightest, as a share of the lanes, which begin below the flags. */
  const brightestAt = (fraction: number) =>
    app.page
      .getByRole('application', { name: 'Waveform' })
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement, fraction) => {
        const top = 50 * devicePixelRatio;
        const { data, height } = canvas
          .getContext('2d')!
          .getImageData(canvas.width * fraction, top, 1, canvas.height - top);
        const brightness = [...data.filter((_, index) => index % 4 === 0)].map((red, row) => red + data[row * 4 + 1]!);
        return 1 - brightness.indexOf(Math.max(...brightness)) / height;
      }, fraction);
  // On the mel scale, 1 kHz is a quarter of the way up to 24 kHz, and 8 kHz is 0.71 of it.
  const [low, high] = [0.25, 0.71];

  await app.press('s');
  await expect.poll(() => brightestAt(0.25)).toBeCloseTo(low, 1);
  await expect.poll(() => brightestAt(0.75)).toBeCloseTo(high, 1);

  await app.press('+', '+', 'End');
  await expect.poll(() => brightestAt(0.25)).toBeCloseTo(high, 1);

  await app.press('f');
  await app.drag(await app.pointAt(0.4), await app.pointAt(0.99));
  await app.press('Delete');
  await expect.poll(() => brightestAt(0.75)).toBeCloseTo(low, 1);
});
