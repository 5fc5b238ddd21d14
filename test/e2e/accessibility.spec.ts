import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { addMarkers } from '@shared/document/edits/markers';
import { chaptersOf } from '../support/readers';
import { open, synthesise } from '../support/wav';
import { seriousFindings } from './support/axe';
import { expect, test } from './support/fixtures';

const DIALOGS = [
  'help.keys',
  'help.about',
  'play.device',
  'file.export',
  'lists.export',
  'bulk.detect',
  'preferences.open',
  'preferences.labels',
  'preferences.keys',
  'view.palette',
];

for (const theme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious in the ${theme} theme`, async ({ launch }) => {
    const app = await launch();
    const { page } = app;
    await app.setTheme(theme);
    const findings = await seriousFindings(page);
    await app.menu('file.demo');
    await page.getByRole('row', { name: /Blackbird/ }).click();
    await page.getByRole('button', { name: 'Caption, French' }).click();
    const panels = await page.getByRole('tab').all();
    expect(panels).toHaveLength(6);
    for (const panel of panels) {
      await panel.click();
      findings.push(...(await seriousFindings(page)));
    }
    for (const id of DIALOGS) {
      await app.menu(id);
      await expect(page.getByRole('dialog')).toBeVisible();
      findings.push(...(await seriousFindings(page)));
      await app.press('Escape');
    }
    expect([...new Set(findings)]).toEqual([]);
  });
}

test('the main job works by keyboard alone, and the focus always shows', async ({ launch, write, folder }) => {
  const path = write(
    'take.wav',
    synthesise({}, 48000 * 20, (frame) => 0.3 * Math.sin(frame / 9)),
  );
  const app = await launch();
  const { page } = app;
  const tabTo = async (target: Locator) => {
    for (let presses = 0; presses < 60; presses++) {
      await app.press('Tab');
      const shows = await page.evaluate(() => {
        const focused = document.activeElement!;
        const marksItself = focused.matches('body, [role=application], [role=grid]');
        return marksItself || getComputedStyle(focused).outlineStyle !== 'none' || focused.outerHTML;
      });
      expect(shows).toBe(true);
      if (await target.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error('Tab never reached it.');
  };
  await tabTo(page.getByRole('button', { name: 'Open a WAV…' }));
  await app.press('Space');
  await app.chooseFile('Open', path);
  await expect(page.getByRole('application')).toBeFocused();
  await app.press('.', 'm', 'A', 'Enter', '.', 'i', '.', 'o', 'm', 'B', 'Enter');
  const header = page.getByRole('row').first();
  const unfocused = await header.evaluate((element) => getComputedStyle(element).boxShadow);
  await app.press('ControlOrMeta+1');
  await expect(page.getByRole('grid')).toBeFocused();
  await expect(header).not.toHaveCSS('box-shadow', unfocused);
  await app.press('ArrowUp', 'Enter', 'C', 'Enter');
  await tabTo(page.getByRole('complementary').getByLabel('Note'));
  await page.keyboard.type('by keys');
  await app.save();
  expect(chaptersOf(path)).toEqual([
    { frame: 240_000, label: 'C' },
    { frame: 480_000, label: 'B' },
  ]);

  await app.press('ControlOrMeta+Shift+e');
  await tabTo(page.getByRole('dialog').getByRole('button', { name: /^Export/ }));
  await app.press('Enter');
  await app.chooseFile('Export', join(folder, 'out.wav'));
  await expect(() => expect(chaptersOf(join(folder, 'out.wav'))).toHaveLength(2)).toPass();
});

test('nothing overflows at 1024 by 640 and 200%, with 16 channels and crowded, long, Japanese labels', async ({
  launch,
  write,
}) => {
  const { document, save } = open(
    synthesise({ channels: 16 }, 48000, (frame, channel) => 0.8 * Math.sin(frame / (30 + channel * 40))),
  );
  const labels = ['鳥のさえずりと川のせせらぎ'.repeat(9), 'An unreasonably long label, '.repeat(9)];
  const markers = Array.from({ length: 600 }, (_, index) => ({
    position: index * 70,
    length: index % 7 ? 0 : 4000,
    label: labels[index % 2],
    note: labels[0],
  }));
  const path = write(`${'A long file name '.repeat(8)}.wav`, save(addMarkers(document, markers)));
  const app = await launch({ files: [path], flags: ['--force-device-scale-factor=2'] });
  await app.resize(1024, 640);
  await app.press(']');
  for (const panel of await app.page.getByRole('tab').all()) {
    await panel.click();
    const spilling = await app.page.evaluate(() =>
      [
        ...window.document.querySelectorAll(
          'header, .transport, [role=tablist], [role=tabpanel], .toolbar, aside, footer',
        ),
      ]
        .filter((part) => part.scrollWidth > part.clientWidth || part.getBoundingClientRect().right > innerWidth + 1)
        .map((part) => part.outerHTML.slice(0, 80)),
    );
    expect(spilling).toEqual([]);
  }
  const canvas = app.page.getByRole('application').locator('canvas');
  expect(await canvas.evaluate((element: HTMLCanvasElement) => Math.round(element.width / element.clientWidth))).toBe(
    2,
  );
});
