/** What the sound card gets when a channel is soloed or the speed is changed, and a day's logging by keyboard. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bodyIn, ixml, wavWith } from '../support/chunks';
import { chaptersOf, ffprobe, readWith } from '../support/readers';
import { recorded } from '../support/recorder';
import { chunk, synthesise } from '../support/wav';
import { seriousFindings } from './support/axe';
import { expect } from './support/fixtures';
import { stereoAfter, test } from './support/listening';
import { CARD_RATE } from './support/sound-card';

const left = (stereo: Float32Array) => stereo.filter((_, index) => index % 2 === 0);

test('a soloed channel is bit-exact, can be turned up, and is offered for export', async ({
  launch,
  write,
  card,
  folder,
}) => {
  const value = (frame: number, channel: number) => (1 + ((frame * (channel + 1)) % 997)) / 0x8000;
  const app = await launch({ files: [write('poly.wav', synthesise({ channels: 4 }, CARD_RATE, value))] });
  const { page } = app;
  const played = () => stereoAfter(card, () => app.press('Home', 'Space'), 9000);
  await app.press('Alt+3');
  await expect(page.getByRole('button', { name: /^Solo/, pressed: true })).toHaveCount(1);
  expect((await played()).findIndex((sample, index) => sample !== value(index >> 1, 2))).toBe(-1);

  await expect(page.getByRole('button', { name: 'Play', exact: true })).toBeVisible();
  await app.press('ControlOrMeta+ArrowUp', 'ControlOrMeta+ArrowUp', 'ControlOrMeta+ArrowUp', 'ControlOrMeta+ArrowUp');
  expect(Math.max(...(await played())) / (997 / 0x8000)).toBeCloseTo(10 ** (12 / 20), 2);

  // One channel cannot be decoded, so it is heard and exported as it is.
  await app.menu('play.decode.ambix');
  await app.menu('file.export');
  await page.getByRole('combobox', { name: 'Channels' }).selectOption('Those being heard');
  await page.getByRole('button', { name: 'Export…' }).click();
  await app.chooseFile('Export', join(folder, 'solo.wav'));
  await expect(page.getByText(/^Exported solo/)).toBeVisible();
  const expected = synthesise({}, CARD_RATE, (frame) => value(frame, 2));
  expect(bodyIn(readFileSync(join(folder, 'solo.wav')), 'data').equals(bodyIn(expected, 'data'))).toBe(true);
});

test('at twice the speed a tone keeps its pitch and takes half the time, and like a tape it rises', async ({
  launch,
  write,
  card,
}) => {
  const tone = synthesise({}, 3 * CARD_RATE, (frame) => 0.5 * Math.cos((2 * Math.PI * 440 * frame) / CARD_RATE));
  const app = await launch({ files: [write('tone.wav', tone)] });
  async function heard() {
    const samples = left(await stereoAfter(card, () => app.press('Home', 'Space'), 2 * CARD_RATE));
    // A busy machine's sound server puts in silence of its own, which must not count as a lower pitch.
    const second = samples.filter(Boolean).subarray(CARD_RATE / 4, (5 * CARD_RATE) / 4);
    return {
      hertz: second.filter((sample, index) => sample >= 0 && second[index - 1]! < 0).length,
      seconds: samples.findLastIndex((sample) => Math.abs(sample) > 0.1) / CARD_RATE,
    };
  }
  await app.page.getByLabel('Speed', { exact: true }).selectOption('2×');
  await app.page.getByRole('application', { name: 'Waveform' }).focus();
  expect(await heard()).toEqual({ hertz: expect.closeTo(440, -0.6), seconds: expect.closeTo(1.5, 1) });
  await app.menu('play.keepPitch');
  expect(await heard()).toEqual({ hertz: expect.closeTo(880, -0.6), seconds: expect.closeTo(1.5, 1) });
});

test('at twice the speed, a marker lands on the click that was sounding when its key was pressed', async ({
  launch,
  write,
  card,
}) => {
  const clicks = synthesise({}, 20 * CARD_RATE, (frame) => (frame % CARD_RATE < 48 ? 0.9 : 0));
  const path = write('clicks.wav', clicks);
  const app = await launch({ files: [path] });
  const { page } = app;
  await page.getByLabel('Speed', { exact: true }).selectOption('2×');
  await page.getByRole('application', { name: 'Waveform' }).focus();
  const times = await page.evaluateHandle(() => {
    const pressed: number[] = [];
    addEventListener('keydown', ({ key }) => key === 'm' && pressed.push(Date.now()), true);
    return pressed;
  });
  await card.ready();
  await app.press('Space');
  const heardClicks = () => {
    const samples = left(card.samples());
    const starts: number[] = [];
    samples.forEach(
      (sample, frame) => sample > 0.3 && frame - (starts.at(-1) ?? -Infinity) > CARD_RATE / 4 && starts.push(frame),
    );
    return starts;
  };
  for (let click = 2; click <= 6; click++) {
    await expect.poll(() => heardClicks().length, { intervals: [10] }).toBeGreaterThanOrEqual(click);
    await app.press('m', 'Enter');
  }
  await page.waitForTimeout(300);
  await app.press('Space');
  await app.save();

  // No finger is on time, so each marker is held against what was sounding when its key went down.
  const starts = heardClicks();
  const sounding = (await times.jsonValue()).map((time) => {
    const frame = card.frameAt(time);
    const click = starts.findLastIndex((start) => start <= frame);
    return click * CARD_RATE + 2 * (frame - starts[click]!);
  });
  const offByMs = chaptersOf(path).map(({ frame }, index) => (Math.abs(frame - sounding[index]!) / CARD_RATE) * 1000);
  expect(offByMs).toHaveLength(5);
  expect(offByMs.sort((a, b) => a - b)[2]).toBeLessThan(30);
});

test('ten minutes of speech on four tracks are logged by keyboard, in a small window', async ({
  launch,
  write,
  card,
}) => {
  const speak = (voice: string) =>
    readWith(
      'espeak-ng',
      '',
      '-v',
      voice,
      '--stdout',
      'We walked down to the harbour before dawn. [[_:_:_:_:]] The boats were already out.',
    );
  const options = (delay: number) =>
    `-v error -stream_loop -1 -i FILE -af adelay=${delay}s -t 600 -ar 48000 -f s16le -`.split(' ');
  const voices = ['en', 'en+f3', 'en+m3', 'en+f1'].map((voice, index) =>
    readWith('ffmpeg', speak(voice), ...options(index)),
  );
  const samples = new Int16Array(600 * CARD_RATE * 4);
  voices.forEach((voice, channel) =>
    new Int16Array(voice.buffer, voice.byteOffset, voice.length / 2).forEach(
      (sample, frame) => (samples[frame * 4 + channel] = sample >> channel),
    ),
  );
  const details = {
    scene: 'Harbour',
    take: '02',
    tracks: ['Host', 'Skipper', 'Deckhand', 'Room'],
    data: chunk('data', Buffer.from(samples.buffer)),
  };
  const path = write('interview.wav', recorded('interview.wav', details));
  const app = await launch({ files: [path] });
  const { page } = app;
  await app.resize(1024, 640);
  const inspector = page.getByRole('complementary', { name: 'Inspector' });
  await expect(inspector).toContainText(/Harbour[^]*10:00:00:00/);

  await test.step('the palette leads to the quick labels', async () => {
    await app.press('ControlOrMeta+k');
    await page.keyboard.type('set quick');
    await app.look('palette');
    await app.press('Enter');
    await page.getByLabel('Quick label 1').fill('Good answer');
    await page.getByLabel('Quick label 2').fill('Cough');
    await app.press('Escape');
  });

  await test.step('one track is heard at 1.5 times, and marked', async () => {
    await app.press('Alt+2', '>', '>');
    await expect(page.getByLabel('Speed', { exact: true })).toHaveValue('1.5');
    await stereoAfter(card, () => app.press('Space'), 4800);
    for (const key of ['1', '2', '1']) {
      await app.press(key);
      await page.waitForTimeout(400);
    }
    for (const theme of ['light', 'dark'] as const) {
      await app.setTheme(theme);
      await app.look(`logging-${theme}`);
    }
    expect(await seriousFindings(page)).toEqual([]);
    await app.press('Space');
    await app.save();
    expect(chaptersOf(path).map(({ label }) => label)).toEqual(['Good answer', 'Cough', 'Good answer']);
    expect(ffprobe(path).frames).toBe(600 * CARD_RATE);
  });
});

test('keys, panes and presets are remembered, and a marker of another chunk is taken in with a click', async ({
  launch,
  write,
}) => {
  const point =
    '<SYNC_POINT><SYNC_POINT_COMMENT>Slate</SYNC_POINT_COMMENT><SYNC_POINT_LOW>2400</SYNC_POINT_LOW></SYNC_POINT>';
  const path = write('take.wav', wavWith(ixml(`<SYNC_POINT_LIST>${point}</SYNC_POINT_LIST>`)));
  const first = await launch({ files: [path] });
  const flag = await first.pointAt(0.51, 'flags');
  await first.look('foreign-marker');
  await first.page.mouse.click(flag.x, flag.y);
  await first.save();
  expect(chaptersOf(path)).toEqual([{ frame: 2400, label: 'Slate' }]);

  await first.menu('preferences.keys');
  await first.page.getByLabel('Search commands').fill('Add Marker');
  await first.look('keys');
  await first.page
    .getByRole('dialog')
    .getByRole('button', { name: /Add Marker/ })
    .first()
    .click();
  await first.press('j');
  await first.page.getByRole('button', { name: 'Close', exact: true }).last().click();
  await first.menu('file.export');
  await first.page.getByRole('combobox', { name: 'Format' }).selectOption('Ogg Vorbis');
  await first.page.getByRole('button', { name: 'Save as a Preset…' }).click();
  await first.enter('Name', 'Web');
  await expect(first.page.getByRole('combobox', { name: 'Preset' })).toHaveValue('Web');
  await first.press('Escape');
  await first.menu('view.inspector');
  await Promise.all([first.electron.waitForEvent('close'), first.inMain(({ app }) => app.quit())]);

  const second = await launch({ files: [path] });
  await expect(second.page.getByRole('row', { name: /Slate/ })).toBeVisible();
  await expect(second.page.getByRole('complementary', { name: 'Inspector' })).toBeHidden();
  await second.press('j', 'Enter');
  await expect(second.page.getByRole('row')).toHaveCount(3);
  await second.menu('file.export');
  await second.page.getByRole('combobox', { name: 'Preset' }).selectOption('Web');
  await expect(second.page.getByRole('region', { name: 'Result' })).toContainText('Ogg Vorbis');
});
