import { resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { globSync } from 'tinyglobby';
import { defineConfig } from 'vite';
import { kernels } from './build/kernels-plugin.ts';
import manifest from './package.json' with { type: 'json' };

const at = (path: string): string => resolve(import.meta.dirname, path);
export const alias = { '@shared': at('shared') };
const external = ['electron', /^node:/, ...Object.keys(manifest.dependencies)];

/** Each `*.worker.ts` is an entry of its own, beside the programs that start it. */
export const workers = Object.fromEntries(
  globSync('electron/**/*.worker.ts', { cwd: at('.') }).map((path) => [/([^/]+)\.ts$/.exec(path)![1]!, at(path)]),
);

export default defineConfig({
  root: at('renderer'),
  base: './',
  plugins: [vue(), kernels()],
  resolve: { alias },
  builder: {},
  environments: {
    client: {
      build: {
        target: 'chrome130',
        outDir: at('dist/renderer'),
        emptyOutDir: true,
        chunkSizeWarningLimit: 2000,
        assetsInlineLimit: 0,
      },
    },
    ssr: {
      resolve: { noExternal: true },
      build: {
        target: 'node20',
        outDir: at('dist/node'),
        emptyOutDir: true,
        rolldownOptions: {
          input: { main: at('electron/main.ts'), cli: at('electron/cli/main.ts'), ...workers },
          external,
          output: {
            chunkFileNames: 'part-[name]-[hash].js',
            banner: (chunk) => (chunk.name === 'cli' ? '#!/usr/bin/env node' : ''),
          },
        },
      },
    },
    // A sandboxed preload script must be one CommonJS file.
    preload: {
      consumer: 'server',
      resolve: { noExternal: true },
      build: {
        target: 'chrome130',
        outDir: at('dist/preload'),
        emptyOutDir: true,
        rolldownOptions: {
          input: at('electron/preload.ts'),
          external: ['electron'],
          output: { format: 'cjs', entryFileNames: 'preload.cjs' },
        },
      },
    },
  },
});
