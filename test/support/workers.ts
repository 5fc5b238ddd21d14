import { build } from 'vite';
import { alias, workers } from '../../vite.config.ts';
import { kernels } from '../../build/kernels-plugin.ts';
import { codecs } from '../../build/package/codecs.ts';

/** A worker thread cannot load TypeScript, so tests and benchmarks build the workers, and whatever else starts them. */
export async function buildWithWorkers(outDir: string, entries: Record<string, string> = {}) {
  await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [kernels(), codecs()],
    resolve: { alias },
    build: {
      ssr: true,
      outDir,
      rolldownOptions: {
        input: { ...workers, ...entries },
        checks: { pluginTimings: false },
        // A worker is looked for beside the code that starts it.
        output: { chunkFileNames: 'part-[name]-[hash].js' },
      },
    },
  });
}
