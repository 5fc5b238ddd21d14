import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';
import { kernels } from './build/kernels-plugin.ts';
import { codecs } from './build/package/codecs.ts';
import { buildWithWorkers } from './test/support/workers.ts';
import { alias } from './vite.config.ts';

/** Points a module that starts a worker at freshly built ones. */
function builtWorkers(): Plugin {
  const outDir = resolve(import.meta.dirname, '.cache/workers');
  let built: Promise<unknown> | undefined;
  return {
    name: 'built-workers',
    enforce: 'pre',
    async transform(code, id) {
      if (!id.includes('/electron/') || !code.includes('.worker.js') || !code.includes('import.meta.url')) return;
      await (built ??= buildWithWorkers(outDir));
      return code.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(`${outDir}/`)));
    },
  };
}

export default defineConfig({
  plugins: [kernels(), codecs(), builtWorkers()],
  resolve: { alias },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: 'test/support/set-up.ts',
    testTimeout: 120_000,
    maxWorkers: '100%',
  },
});
