import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { App } from '../e2e/support/app';
import { recorded } from '../support/recorder';
import { countingData } from '../support/wav';
import { cuewright, duration, medians, percentile, recording, SECOND, timed, tool, type Bench } from './measure';
import { describeFrames, frameTimes, withApp } from './window';

function takes(parent: string, count: number) {
  const folder = join(parent, `${count} takes`);
  const data = countingData(480);
  mkdirSync(folder);
  for (let index = 0; index < count; index++) {
    const name = `T${String(index).padStart(5, '0')}.WAV`;
    const take = { scene: `${(index * 37) % 500}`, take: `${index % 9}`, note: `Note ${index}`, start: index, data };
    writeFileSync(join(folder, name), recorded(name, { ...take, markers: [[100, 'Slate']] }));
  }
  tool('sync');
  return folder;
}

/** Milliseconds from dropping a folder to its first rows, and to its last. */
async function timeToList(app: App, folder: string, count: number) {
  const { page } = app;
  const start = performance.now();
  await app.drop(folder);
  await page.waitForFunction(() => /T\d{5}/.test(document.querySelector('[role=grid]')?.textContent ?? ''));
  const first = performance.now() - start;
  await page.waitForFunction(
    (total) => document.querySelector('footer [aria-busy=false]')?.textContent.trim() === total,
    `${count.toLocaleString('en')} files`,
  );
  return { first, all: performance.now() - start };
}

export const listing: Bench = async (folder) => {
  const firsts: number[] = [];
  const { fewer, more } = await withApp(folder, (app) => {
    const listingOf =
      (count: number, path = takes(folder, count)) =>
      async () => {
        const { first, all } = await timeToList(app, path, count);
        if (count > 1000) firsts.push(first);
        await app.menu('file.close');
        await app.page.getByRole('grid').waitFor({ state: 'detached' });
        return all;
      };
    return medians(5, { fewer: listingOf(1000), more: listingOf(10_000) });
  });
  return {
    job: 'List a folder of 10,000 files, against 1,000',
    measured: `${duration(more)}, the first rows in ${duration(percentile(firsts, 0.5))}; 1,000 files ${duration(fewer)}`,
    result: more / fewer,
    unit: 'x',
    better: 'lower',
    floor: 10,
  };
};

export const sheet: Bench = (folder) =>
  withApp(folder, async (app) => {
    const { page } = app;
    await timeToList(app, takes(folder, 10_000), 10_000);
    await page.getByLabel('Set of columns').selectOption('production');
    await page.mouse.move(500, 300);
    const scroll = await frameTimes(app, 200, (index) => page.mouse.wheel(0, index < 100 ? 120 : -120));
    const headings = page.getByRole('columnheader');
    const sort = await frameTimes(app, 30, (index) => headings.nth(index % 3).click({ delay: 150 }));
    await page.getByLabel('Search the folder').focus();
    const keys = [...'note 123', ...Array<string>(8).fill('Backspace')];
    const search = await frameTimes(app, 48, (index) => page.keyboard.press(keys[index % 16]!, { delay: 120 }));
    return describeFrames('Scroll, sort and search 10,000 files', { scroll, sort, search });
  });

export const fields: Bench = async (folder) => {
  const path = takes(folder, 1000);
  const { ours, exiftool } = await medians(11, {
    ours: () => timed(() => cuewright('fields', path)),
    exiftool: () => timed(() => tool('exiftool', '-csv', path)),
  });
  return {
    job: 'The fields of 1,000 files as a table',
    measured: `${duration(ours)}; one exiftool call ${duration(exiftool)}`,
    result: exiftool / ours,
    unit: 'x',
    better: 'higher',
    floor: 10,
  };
};

export const md5: Bench = async (folder) => {
  const path = recording(folder, { seconds: Math.round(2e9 / SECOND) });
  const { ours, md5sum } = await medians(3, {
    ours: () => timed(() => cuewright('md5', path)),
    md5sum: () => timed(() => tool('md5sum', path)),
  });
  return {
    job: 'The MD5 of 2 GB, against the time of `md5sum`',
    measured: `${duration(ours)}; \`md5sum\` ${duration(md5sum)}`,
    result: ours / md5sum,
    unit: 'x',
    better: 'lower',
    floor: 1.3,
  };
};
