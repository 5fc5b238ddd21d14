import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'vite';
import { defineConfig } from 'vitest/config';
import { kernels } from './build/kernels-plugin.ts';
import { alias, workers } from './vite.config.ts';

/** A worker thread cannot load TypeScript, so a module that starts one is pointed at freshly built workers. */
function builtWorkers(): Plugin {
  const outDir = resolve(import.meta.dirname, '.cache/workers');
  let built: Promise<unknown> | undefined;
  return {
    name: 'built-workers',
    enforce: 'pre',
    async transform(code, id) {
      if (!id.includes('/electron/') || !code.includes('.worker.js') || !code.includes('import.meta.url')) return;
      await (built ??= build({
        configFile: false,
        logLevel: 'warn',
        plugins: [kernels()],
        resolve: { alias },
        build: { ssr: true, outDir, rolldownOptions: { input: workers } },
      }));
      return code.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(`${outDir}/`)));
    },
  };
}

export default defineConfig({
  plugins: [kernels(), builtWorkers()],
  resolve: { alias },
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000 },
});
