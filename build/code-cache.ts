/** Compiles the parts of the command and the workers ahead of time, for `electron/cached-require.ts`. */
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type { Plugin, Rolldown } from 'vite';
import { cacheFileOf, wrapped } from '../electron/code-cache.ts';

export const LOADER = 'cached-require';
/** Goes at the top of an entry. */
export const USE_LOADER = `require=require('./${LOADER}.js').cachedRequire(__dirname,require);`;

/** V8 would compile a function only at its first call, and so leave it out. */
export function compiledWhole(code: string, filename: string): Buffer {
  setFlagsFromString('--no-lazy');
  const script = new Script(wrapped(code), { filename });
  // A cache records the flags, and is refused under any others.
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** A codec may be replaced by its user, and V8 tells a changed script only by its length. */
const isPart = (file: Rolldown.OutputChunk | Rolldown.OutputAsset): file is Rolldown.OutputChunk =>
  file.type === 'chunk' && /^(part|library)-/.test(file.fileName);

export function codeCache(): Plugin {
  return {
    name: 'code-cache',
    applyToEnvironment: ({ name }) => name === 'ssr',
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        for (const { fileName, code } of Object.values(bundle).filter(isPart))
          this.emitFile({ type: 'asset', fileName: cacheFileOf(fileName), source: compiledWhole(code, fileName) });
      },
    },
  };
}
