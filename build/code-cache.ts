/** Compiles the parts of the command and the workers ahead of time, for `electron/cached-require.ts`. */
import { isAbsolute } from 'node:path';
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

/** The chunks that the loader may come to load. */
function loadedBy(bundle: Rolldown.OutputBundle): Set<Rolldown.OutputChunk> {
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
  const reached = new Set(
    chunks.filter(({ code, fileName }) => code.includes(LOADER) || fileName.startsWith('library-')),
  );
  for (const { imports, dynamicImports } of reached)
    for (const chunk of chunks) if ([...imports, ...dynamicImports].includes(chunk.fileName)) reached.add(chunk);
  return reached;
}

export function codeCache(): Plugin {
  return {
    name: 'code-cache',
    applyToEnvironment: ({ name }) => name === 'ssr',
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const bundled = new Set(Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : [])));
        for (const { fileName, code, isEntry, moduleIds } of loadedBy(bundle)) {
          const imported = moduleIds.flatMap((id) => this.getModuleInfo(id)?.dynamicallyImportedIds ?? []);
          const outside = imported.find((id) => !bundled.has(id) && !isAbsolute(id));
          if (outside) this.error(`${fileName} calls import('${outside}'), which cachedRequire cannot serve.`);
          // A codec may be replaced by its user, and V8 tells a changed script only by its length.
          if (fileName.startsWith('codecs/') || (isEntry && code.includes(LOADER))) continue;
          this.emitFile({ type: 'asset', fileName: cacheFileOf(fileName), source: compiledWhole(code, fileName) });
        }
      },
    },
  };
}
