import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { globSync } from 'tinyglobby';
import { defineConfig, type Plugin } from 'vite';
import { codeCache, LOADER, USE_LOADER } from './build/code-cache.ts';
import { recordingBuild } from './build/freshness.ts';
import { kernels } from './build/kernels-plugin.ts';
import { lazyLibraries } from './build/lazy-libraries.ts';
import { writeLicences } from './build/licences.ts';
import { manualPages } from './build/manual-plugin.ts';
import { codecFileFor, codecs } from './build/package/codecs.ts';

const at = (path: string): string => resolve(import.meta.dirname, path);
export const alias = { '@shared': at('shared') };
const external = ['electron', 'node-web-audio-api', '@napi-rs/xattr'];

/** Each `*.worker.ts` is an entry of its own, beside the programs that start it. */
export const workers = Object.fromEntries(
  globSync('electron/**/*.worker.ts', { cwd: at('.') }).map((path) => [/([^/]+)\.ts$/.exec(path)![1]!, at(path)]),
);

/** iconv-lite's East Asian tables stay files of their own, which it reads only when a text needs one. */
function lazyCodeTables(): Plugin {
  return {
    name: 'lazy-code-tables',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^\.\/tables\/.+\.json$/ },
      handler(id, importer) {
        if (!importer?.includes('iconv-lite')) return undefined;
        this.emitFile({ type: 'asset', fileName: id.slice(2), source: readFileSync(resolve(dirname(importer), id)) });
        return { id, external: true };
      },
    },
  };
}

/** Node starts CommonJS sooner than modules, which counts in every command and every worker. */
function commonJsFolder(): Plugin {
  return {
    name: 'commonjs-folder',
    applyToEnvironment: ({ name }) => name === 'ssr',
    generateBundle() {
      this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
    },
  };
}

export default defineConfig({
  root: at('renderer'),
  base: './',
  plugins: [
    vue(),
    manualPages(),
    kernels(),
    codecs(),
    lazyLibraries(),
    lazyCodeTables(),
    commonJsFolder(),
    codeCache(),
  ],
  resolve: { alias },
  builder: {
    buildApp: (builder) =>
      recordingBuild(at('.'), async () => {
        for (const environment of Object.values(builder.environments)) await builder.build(environment);
        writeLicences(at('.'));
      }),
  },
  environments: {
    client: {
      build: {
        target: 'chrome130',
        outDir: at('dist/renderer'),
        emptyOutDir: true,
        chunkSizeWarningLimit: 2000,
        assetsInlineLimit: 0,
        license: { fileName: 'LICENSES.md' },
      },
    },
    ssr: {
      resolve: { noExternal: true },
      build: {
        target: 'node20',
        outDir: at('dist/node'),
        emitAssets: true,
        copyPublicDir: false,
        license: { fileName: 'LICENSES.md' },
        emptyOutDir: true,
        rolldownOptions: {
          input: {
            main: at('electron/main.ts'),
            cli: at('electron/cli/main.ts'),
            [LOADER]: at('electron/cached-require.ts'),
            ...workers,
          },
          external,
          checks: { pluginTimings: false },
          output: {
            format: 'cjs',
            entryFileNames: '[name].js',
            // Less to scan at each start. Names stay, for the log.
            minify: { mangle: false, compress: false, codegen: { removeWhitespace: true } },
            comments: false,
            chunkFileNames: (chunk) => codecFileFor(chunk.facadeModuleId) ?? 'part-[name]-[hash].js',
            banner: (chunk) => (chunk.name === 'cli' ? '#!/usr/bin/env node' : ''),
            intro: ({ isEntry, name }) => (isEntry && (name === 'cli' || name in workers) ? USE_LOADER : ''),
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
        copyPublicDir: false,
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
