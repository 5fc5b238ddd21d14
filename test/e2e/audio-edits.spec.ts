import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { labels } from '../support/chunks';
import { chaptersOf, samplesBySox } from '../support/readers';
import { counting } from '../support/samples';
import { chunk, countingData, cue, fmt, riff, synthesise, u16, u32 } from '../support/wav';
import type { App } from './support/app';
import { expect, test } from './support/fixtures';
import { need } from '../support/programs';

async function select(app: App, start: number, end: number) {
  await app.enter('Cursor', String(start));
  if (end > start) await app.enter('Selection end', String(end));
}

async function openAlso(app: App, path: string) {
  await app.drop(path);
  await expect.poll(async () => path.endsWith((await app.title()).split(' ')[0]!)).toBe(true);
}

test('cuts and pastes keep markers on their sound, within a file and between files', async ({ launch, write }) => {
  const original = riff(fmt(), countingData(1000), cue([1, 150], [2, 600]), labels('Moved', 'Stays'));
  const path = write('source.wav', original);
  const app = await launch({ files: [path] });
  const { page } = app;
  await page.getByLabel('Time unit').selectOption('Frames');

  await test.step('cut, paste, delete, insert silence and trim', async () => {
    await select(app, 100, 200);
    await app.press('ControlOrMeta+x');
    await select(app, 700, 700);
    await app.press('ControlOrMeta+v');
    await select(app, 300, 400);
    await app.press('Delete');
    await app.menu('audio.silence');
    await page.getByRole('dialog').getByLabel('Length').fill('7');
    await app.press('Enter');
    await select(app, 50, 750);
    await app.press('ControlOrMeta+t');
    await app.save();
    const samples = samplesBySox(readFileSync(path));
    const [head, tail] = [
      [...counting(50, 100), ...counting(200, 400)],
      [...counting(500, 800), ...counting(100, 200), ...counting(800, 843)],
    ];
    expect(samples).toEqual([...head, ...Array(7).fill(0), ...tail]);
    expect(chaptersOf(path).map(({ label, frame }) => [label, samples[frame]])).toEqual([
      ['Stays', 601],
      ['Moved', 151],
    ]);
  });

  await test.step('undoing everything saves the original bytes', async () => {
    await app.press(...Array(5).fill('ControlOrMeta+z'));
    await app.save();
    expect(readFileSync(path).equals(original)).toBe(true);
  });

  await test.step('a copy outlives its tab, and is refused by a file of another rate', async () => {
    await select(app, 140, 160);
    await app.press('ControlOrMeta+c', 'ControlOrMeta+w');
    await openAlso(app, write('slow.wav', riff(fmt({ rate: 8000 }), countingData(10))));
    await app.press('ControlOrMeta+v');
    await expect(page.getByText('The copied audio is 48 kHz mono and this file is 8 kHz mono')).toBeVisible();
    await app.press('ControlOrMeta+w');
    const target = write('target.wav', riff(fmt(), countingData(3)));
    await openAlso(app, target);
    await app.press('ControlOrMeta+v');
    await app.save();
    expect(samplesBySox(readFileSync(target))).toEqual([...counting(140, 160), 1, 2, 3]);
    expect(chaptersOf(target)).toEqual([{ frame: 10, label: 'Moved' }]);
  });

  await test.step('silence is a slnt chunk when asked for, and one undo step', async () => {
    const target = write('list.wav', riff(fmt(), countingData(3)));
    await openAlso(app, target);
    await select(app, 2, 2);
    await app.menu('audio.silence');
    await page.getByRole('checkbox', { name: 'Store it without samples' }).check();
    await app.press('Enter');
    await app.save();
    expect(readFileSync(target).includes(chunk('slnt', u32(48_000)))).toBe(true);
    await app.press('ControlOrMeta+z');
    await app.save();
    expect(samplesBySox(readFileSync(target))).toEqual([1, 2, 3]);
  });

  await test.step('compressed audio asks first, and undecodable audio says why not', async () => {
    await openAlso(
      app,
      write(
        'adpcm.wav',
        synthesise({ encoding: 'ima-adpcm' }, 5000, () => 0.1),
      ),
    );
    await app.press('ControlOrMeta+a', 'Delete');
    await expect(page.getByRole('dialog')).toContainText('will be re-encoded');
    await app.press('Escape');
    await expect(page.getByRole('contentinfo').getByRole('status')).toHaveText('Saved');
    await app.press('Delete');
    await page.getByRole('button', { name: 'Edit', exact: true }).click();
    await expect(page.getByText('This file holds no audio.')).toBeVisible();
    await openAlso(app, write('mp3.wav', riff(fmt({ tag: 0x55 }), countingData(1000))));
    await app.menu('audio.gain');
    await expect(page.getByText('Cuewright cannot decode this audio (MP3)')).toBeVisible();
  });
});

test('levels are changed, measured and written to bext', async ({ launch, write }) => {
  const tone = synthesise({ channels: 2 }, 48_000 * 4, (frame) => Math.sin((frame * Math.PI) / 24) / 2);
  const path = write('tone.wav', tone);
  const app = await launch({ files: [path] });
  const dialog = app.page.getByRole('dialog');
  const crestAt = (frame: number) => samplesBySox(readFileSync(path))[(frame + 12) * 2]!;
  await app.page.getByLabel('Time unit').selectOption('Frames');

  await test.step('gain warns of clipping, and a fade follows its shape', async () => {
    await select(app, 48_000, 96_000);
    await app.menu('audio.gain');
    await dialog.getByLabel('Gain').fill('9');
    await expect(dialog.getByRole('alert')).toHaveText('The loudest samples will clip, by 3.0 dB.');
    await app.enter('Gain (dB)', '-20');
    await select(app, 144_000, 192_000);
    await app.menu('audio.fade');
    await dialog.getByRole('radio', { name: 'Slow' }).check();
    await app.press('Enter');
    await app.save();
    expect([crestAt(0), crestAt(48_000), crestAt(96_000)]).toEqual([16_384, 1638, 16_384]);
    expect(crestAt(168_000) / 16_384).toBeCloseTo(1 / 8, 3);
    await app.press('ControlOrMeta+z', 'ControlOrMeta+z', 'Escape');
  });

  await test.step('normalising to a loudness, which is then stored', async () => {
    await app.menu('audio.normalise');
    await expect(dialog).toContainText('−6.0 dBFS → −1.0 dBFS');
    await dialog.getByRole('combobox', { name: 'Measure' }).selectOption('Integrated loudness');
    await dialog.getByRole('button', { name: 'Normalise' }).click();
    await app.menu('audio.loudness');
    await expect(dialog).toContainText(/Integrated loudness\s*−23.0 LUFS/);
    await dialog.getByRole('button', { name: 'Write to Metadata' }).click();
    await app.save();
    ['sh', 'ffmpeg'].forEach((program) => need(program));
    const report = execFileSync('sh', ['-c', 'ffmpeg -nostats -i "$0" -af ebur128 -f null - 2>&1', path], {
      encoding: 'utf8',
    });
    expect(report).toMatch(/Integrated loudness:\s+I: +-23.0 LUFS/);
    const saved = readFileSync(path);
    expect(saved.subarray(saved.indexOf('bext') + 8 + 412).subarray(0, 4)).toEqual(u16(-2300, 0));
  });
});
