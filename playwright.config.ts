import { defineConfig } from '@playwright/test';

// Playwright sets this for its workers. A program that inherits it beside NO_COLOR starts with a warning on stderr.
if (process.env.TEST_WORKER_INDEX) delete process.env.FORCE_COLOR;

export default defineConfig({
  testDir: 'test/e2e',
  // One at a time: the tests that listen to the sound card need the machine's attention.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: 'list',
});
