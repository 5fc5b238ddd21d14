import { join } from 'node:path';
import { chaptersOf } from '../support/readers';
import { synthesise } from '../support/wav';
import { expect } from './support/fixtures';
import { stereoAfter, test } from './support/listening';
import { CARD_RATE, startSoundCard } from './support/sound-card';

/** Each frame spells its own number, and none is silent: the low part on the left, the high part on the right. */
const numbered = (seconds: number) =>
  synthesise(
    { channels: 2 },
    seconds * CARD_RATE,
    (frame, channel) => (1 + (channel ? frame >> 12 : frame & 0xfff)) / 0x8000,
  );

/** The file's frame in each frame of the recording: -1 for silence, and a fraction for anything that is not bit-exact. */
function numbersIn(samples: Float32Array) {
  return Array.from({ length: samples.length / 2 }, (_, frame) =>
    samples[frame * 2] === 0 ? -1 : samples[frame * 2]! * 0x8000 - 1 + (samples[frame * 2 + 1]! * 0x8000 - 1) * 0x1000,
  );
}

test('the sound card gets the file’s own samples, gapless across a loop seam, and the playhead keeps with them', async ({
  launch,
  write,
  card,
}) => {
  const path = write('numbered.wav', numbered(40));
  const app = await launch({ files: [path] });
  const { page } = app;
  await page.getByLabel('Time unit').selectOption('Frames');

  await test.step('a loop', async () => {
    await app.enter('Selection end', '17001');
    await app.enter('Selection start', '10000');
    const heard = numbersIn(await stereoAfter(card, () => app.press('l'), 30_000));
    expect(heard.findIndex((number, index) => number !== 10_000 + (index % 7001))).toBe(-1);
    await app.press('l');
  });

  await test.step('a selection plays once, to its last frame', async () => {
    const heard = numbersIn(await stereoAfter(card, () => app.press('Space'), 8000));
    expect(heard.findIndex((number, index) => number !== (index < 7001 ? 10_000 + index : -1))).toBe(-1);
    await expect(page.getByRole('button', { name: 'Play', exact: true })).toBeVisible();
  });

  await test.step('the playhead', async () => {
    await app.enter('Cursor', '48000');
    await app.press('Space');
    await expect
      .poll(async () => Number(await page.getByRole('meter', { name: /^Left output/ }).getAttribute('aria-valuenow')))
      .toBeGreaterThan(-30);
    const shown = await page.evaluate(async () => {
      const playhead = document.querySelector('[role=timer]')!;
      const readings: { time: number; frame: number }[] = [];
      const observer = new MutationObserver(() =>
        readings.push({ time: Date.now(), frame: Number(playhead.textContent!.replace(/\D/g, '')) }),
      );
      observer.observe(playhead, { childList: true, characterData: true, subtree: true });
      await new Promise((done) => setTimeout(done, 2000));
      observer.disconnect();
      return readings;
    });
    await page.waitForTimeout(300);
    const heard = numbersIn(card.samples());
    const offBy = shown.map(({ time, frame }) => ((frame - heard[card.frameAt(time)]!) / CARD_RATE) * 1000);
    expect(offBy.length).toBeGreaterThan(20);
    // The recording is timed from outside, and a busy machine blurs a few of those times.
    expect(offBy.map(Math.abs).sort((a, b) => a - b)[Math.floor(offBy.length * 0.9)]).toBeLessThan(30);
  });

  await test.step('a click seeks, and M marks the playhead while the sound goes on', async () => {
    const half = await app.pointAt(0.5);
    await page.mouse.click(half.x, half.y);
    const sounding = () => numbersIn(card.samples(card.frames() - 1))[0]!;
    await expect.poll(sounding).toBeGreaterThan(20 * CARD_RATE);
    const before = sounding();
    await app.press('m');
    await page.keyboard.type('Door slam');
    await app.press('Enter');
    await app.save();
    const [marker] = chaptersOf(path);
    expect(marker!.label).toBe('Door slam');
    expect(marker!.frame).toBeGreaterThan(before - CARD_RATE / 20);
    await expect.poll(sounding).toBeGreaterThan(marker!.frame + CARD_RATE / 2);
    await expect(page.getByRole('button', { name: 'Stop' })).toBeVisible();
  });

  expect(
    card.samples().every((sample) => Math.abs(sample) <= 0x1000 / 0x8000),
    'stopping and seeking add no burst',
  ).toBe(true);
});

test('any rate and channel count plays at its own pitch, through the chosen device', async ({
  launch,
  write,
  card,
}) => {
  const tone = (sampleRate: number, channels: number) =>
    synthesise({ sampleRate, channels, bits: 24 }, sampleRate * 3, (frame, channel) =>
      channel > 0 ? 0 : 0.5 * Math.sin((2 * Math.PI * 500 * frame) / sampleRate),
    );
  const app = await launch();
  await app.menu('play.device');
  const devices = app.page.getByLabel('Play through');
  await devices.selectOption((await devices.getByRole('option', { name: /pulse/i }).first().textContent())!.trim());
  await app.page.getByRole('button', { name: 'Close' }).click();

  for (const [rate, channels] of [
    [44100, 1],
    [384000, 6],
    [4000, 2],
  ] as const) {
    await app.drop(write(`${rate}.wav`, tone(rate, channels)));
    await expect.poll(() => app.title()).toContain(`${rate}.wav`);
    const left = (await stereoAfter(card, () => app.press('Space'), 36_000))
      .filter((_, index) => index % 2 === 0)
      .subarray(12_000);
    const cycles = left.filter((sample, index) => sample >= 0 && left[index - 1]! < 0).length;
    expect(Math.abs(cycles - 250), `${rate} Hz`).toBeLessThanOrEqual(1);
    await app.press('Space');
  }
});

test('without a device, playing says so and everything else works', async ({ launch, write }) => {
  const path = write('quiet.wav', numbered(1));
  const app = await launch({ files: [path], env: { ALSA_CONFIG_PATH: write('no-cards.conf', '') } });
  await app.press('Space');
  await expect(app.page.getByRole('alert')).toHaveText(
    'There is no audio output to play through. Everything else works without one.',
  );
  await app.press('m', 'a', 'Enter');
  await app.save();
  expect(chaptersOf(path)).toEqual([{ frame: 0, label: 'a' }]);
});

test('a device that is unplugged while playing stops only the sound, and the next one plays', async ({
  launch,
  write,
  card,
  folder,
}) => {
  const app = await launch({ files: [write('numbered.wav', numbered(40))] });
  await stereoAfter(card, () => app.press('Space'), 4800);
  card.stop();
  await expect(app.page.getByRole('alert')).toContainText('Check that it is still connected');
  const next = await startSoundCard(join(folder, '.run'));
  try {
    expect(numbersIn(await stereoAfter(next, () => app.press('Home', 'Space'), 3))).toEqual([0, 1, 2]);
  } finally {
    next.stop();
  }
});
