/** Other projects' codecs: each becomes a file of its own in `codecs/`, loaded on first use and free to be replaced. */
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

/** The file for each npm package. `codecs/NOTICES.md` lists them too. */
const FILES = {
  'mpg123-decoder': 'mpg123',
  'wasm-media-encoders': 'lame-vorbis',
  '@wasm-audio-decoders/ogg-vorbis': 'vorbis',
  'opus-decoder': 'opus',
  libflacjs: 'libflac',
};
const NOTICES = join(import.meta.dirname, 'codecs');
const { resolve } = createRequire(import.meta.url);

/** Modules that stand for a part of a package, as `electron/engine/codecs.d.ts` declares them. */
const PARTS: Record<string, () => string> = {
  'virtual:libflac': () => resolve('libflacjs/dist/libflac.min.wasm.js'),
  // The decoder of packets, without the package's Ogg parser, which hides where a file is damaged.
  'virtual:vorbis-decoder': () => join(dirname(resolve('@wasm-audio-decoders/ogg-vorbis')), 'src/OggVorbisDecoder.js'),
};
/** The decoders' own threads go unused, and this module of theirs would take over ours as it loads. */
const WEB_WORKER = '@eshaz/web-worker';

/** libflacjs would fetch its WebAssembly by path, which Node refuses. Given the bytes, it fetches nothing. */
function selfContainedLibflac(path: string): string {
  const script = readFileSync(path, 'utf8');
  const slot = 'var Module=Module||{};';
  if (!script.includes(slot)) throw new Error('libflacjs no longer has the place where its WebAssembly is put in.');
  return `const wasmBinary = Buffer.from('${readFileSync(path.replace(/js$/, 'wasm'), 'base64')}', 'base64');
    const loaded = { exports: {} };
    (function (module, __dirname, given) { ${script.replace(slot, 'var Module=given;')} })(loaded, '', { wasmBinary });
    export default new Promise((resolve) => loaded.exports.on('ready', () => resolve(loaded.exports)));`;
}

/** The name in the bundle of the chunk that starts at this module, if that is a codec. */
export function codecFileFor(moduleId: string | null | undefined): string | undefined {
  const path = moduleId?.replaceAll('\\', '/');
  const file = Object.entries(FILES).find(([name]) => path?.includes(`/node_modules/${name}/`))?.[1];
  return file && `codecs/${file}.js`;
}

export function codecs(): Plugin {
  return {
    name: 'codecs',
    enforce: 'pre',
    applyToEnvironment: ({ name }) => name === 'ssr',
    config: () => ({ ssr: { noExternal: [...Object.keys(FILES), '@wasm-audio-decoders/common'] } }),
    resolveId: {
      filter: { id: [/^virtual:/, new RegExp(`^${WEB_WORKER}$`)] },
      handler: (id) => (id === WEB_WORKER ? `\0${id}` : PARTS[id]?.()),
    },
    load: {
      filter: { id: [/libflac\.min\.wasm\.js$/, new RegExp(`^\0${WEB_WORKER}$`)] },
      handler: (id) => (id.startsWith('\0') ? 'export default class {}' : selfContainedLibflac(id)),
    },
    generateBundle() {
      for (const name of readdirSync(NOTICES))
        this.emitFile({ type: 'asset', fileName: `codecs/${name}`, source: readFileSync(join(NOTICES, name)) });
    },
  };
}
