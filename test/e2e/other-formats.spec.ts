import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bodyIn } from '../support/chunks';
import { filesUnder } from '../support/paths';
import { byFfmpeg, byFlac } from '../support/programs-output';
import { chaptersOf, ffprobe, readWith, testCard } from '../support/readers';
import { synthesise } from '../support/wav';
import { expect } from './support/fixtures';
import { stereoAfter, test } from './support/listening';

const tone = synthesise(
  { channels: 2 },
  8 * 48_000,
  (frame) => 0.1 * Math.sin(frame / 9) * (1.2 + Math.sin(frame / 9000)),
);

test('a recording is chaptered, given a cover, and delivered as a podcast', async ({ launch, write, folder }) => {
  const app = await launch({ files: [write('episode.wav', tone)] });
  const { page } = app;
  for (const [time, label] of [
    ['0:00', 'Opening'],
    ['0:04', 'Tür 鳥'],
  ] as const) {
    await app.enter('Cursor', time);
    await app.press('m');
    await page.keyboard.insertText(label);
    await app.press('Enter');
  }
  await app.drop(write('cover.png', testCard(300)));
  await app.menu('select.none');
  await expect(page.getByRole('complementary').getByRole('img', { name: 'The cover' })).toHaveCSS('width', '56px');
  await app.menu('file.export');
  await page.getByRole('combobox', { name: 'Preset' }).selectOption('Podcast MP3');
  await expect(page.getByRole('region', { name: 'Result' })).toContainText('2 markers become chapters.');
  await app.look('export-podcast');
  await page.getByRole('button', { name: 'Export…' }).click();
  const path = join(folder, 'episode.mp3');
  await app.chooseFile('Export', path);
  await expect(page.getByText(/^Exported episode\.mp3/)).toBeVisible();

  expect(ffprobe(path)).toMatchObject({
    stream: 'mp3,44100,2',
    chapters: [
      [0, 'Opening'],
      [4000, 'Tür 鳥'],
    ],
  });
  expect(readWith('ffmpeg', path, ...'-v error -i FILE -an -c copy -f image2pipe -'.split(' '))).toEqual(testCard(300));
  const meter = readWith(
    'ffmpeg',
    path,
    ...'-v error -i FILE -vn -af ebur128=metadata=1,ametadata=print:file=- -f null -'.split(' '),
  );
  expect(
    Number(
      String(meter)
        .match(/(?<=r128\.I=)\S+/g)!
        .at(-1),
    ),
  ).toBeCloseTo(-16, 0.6);
});

test('a FLAC opens as a new WAV whose edits outlive a crash, and is never written', async ({
  launch,
  write,
  folder,
}) => {
  const flac = byFlac(tone, '-T CHAPTER001=00:00:01.000 -T CHAPTER001NAME=Verse');
  const path = write('song.flac', flac);
  const first = await launch({ files: [path] });
  await expect(first.page.getByRole('row', { name: /Verse/ })).toBeVisible();
  await expect(first.page.getByRole('contentinfo')).toContainText('Not saved yet');
  await first.press('m', 'x', 'Enter', 'ControlOrMeta+s');
  await first.chooseFile('Save As', join(folder, 'other.flac'));
  await expect(first.page.getByRole('alert')).toContainText('Saving writes a WAV');
  const kept = () => filesUnder(join(folder, '.data')).join();
  await expect.poll(kept).toMatch(/edits\.cwr(,|$)/);
  await first.kill();

  const second = await launch();
  await second.page.getByRole('button', { name: 'Recover' }).click();
  await expect.poll(() => second.title()).toContain('song.wav');
  await second.press('ControlOrMeta+s');
  await second.chooseFile('Save As', join(folder, 'song.wav'));
  await expect(second.page.getByRole('contentinfo').getByRole('status')).toHaveText('Saved');
  const saved = readFileSync(join(folder, 'song.wav'));
  expect(chaptersOf(saved).map(({ label }) => label)).toEqual(['x', 'Verse']);
  expect([bodyIn(saved, 'data').equals(bodyIn(tone, 'data')), readFileSync(path).equals(flac)]).toEqual([true, true]);
});

test('MP3 inside a WAV is drawn and played, and a save keeps its bytes', async ({ launch, write, card }) => {
  const cart = byFfmpeg(tone, '-c:a libmp3lame out.wav');
  const path = write('cart.wav', cart);
  const app = await launch({ files: [path] });
  await expect(app.page.getByRole('complementary', { name: 'Inspector' })).toContainText(/Peak\s*\S1\d\.\d dBFS/);
  await app.look('mp3-in-wav');
  expect(Math.max(...(await stereoAfter(card, () => app.press('Space'), 20_000)))).toBeGreaterThan(0.15);
  await app.press('Space', 'm', 'Enter');
  await app.save();
  expect([bodyIn(readFileSync(path), 'data').equals(bodyIn(cart, 'data')), chaptersOf(path).length]).toEqual([true, 1]);
});
