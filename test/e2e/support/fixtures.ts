import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import { writeInto } from '../../support/paths';
import { skipWith } from '../../support/programs';
import { App, type LaunchOptions } from './app';
import { startDisplay } from './display';

interface Fixtures {
  /** A fresh folder for the test's files. */
  folder: string;
  /** Writes a file there and returns its path. */
  write: (name: string, content: Uint8Array | string) => string;
  /** Starts the app. The test fails if its page logs an error. */
  launch: (options?: LaunchOptions) => Promise<App>;
}

skipWith((reason) => base.skip(true, reason));

export const test = base.extend<Fixtures, { display: string }>({
  display: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const display = await startDisplay();
      await use(display.name);
      display.stop();
    },
    { scope: 'worker' },
  ],
  // eslint-disable-next-line no-empty-pattern
  folder: async ({}, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'cuewright-')));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },
  write: ({ folder }, use) => use((name, content) => writeInto(folder, name, content)),
  launch: async ({ display, folder }, use, info) => {
    const apps: App[] = [];
    await use(async (options) => {
      apps.push(await App.launch(display, folder, options));
      return apps.at(-1)!;
    });
    if (info.status !== info.expectedStatus) {
      await apps
        .at(-1)
        ?.page.screenshot({ path: info.outputPath('failure.png'), timeout: 5000 })
        .catch(() => undefined);
    }
    for (const app of apps) await app.kill();
    expect(apps.flatMap((app) => app.errors)).toEqual([]);
  },
});

export { expect };
