/** Compiles the AssemblyScript kernels from source, for the build and for Vitest alike. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type Binaryen from 'assemblyscript/binaryen';
import { Transform } from 'assemblyscript/transform';
import type { Plugin } from 'vite';

const MODULE_ID = 'virtual:kernels';
const SOURCE_FOLDER = resolve(import.meta.dirname, '../shared/dsp/kernels/assembly');
const CACHE_FOLDER = resolve(import.meta.dirname, '../.cache/kernels');
const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--initialMemory', '1'];

/** AssemblyScript's `@inline` on a function is written as a comment, since no TypeScript tool could parse it. */
function readFile(name: string, folder: string): string | null {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replaceAll('// @inline', '@inline') : null;
}

/**
 * Binaryen would fold each variant of a loop into its caller. V8 compiles a function at its first call, so while they
 * stay apart, a job pays only for the variants that it runs.
 */
class KeepLoopsApart extends Transform {
  override afterCompile(module: Binaryen.Module): void {
    const { binaryen } = this;
    for (let index = 0; index < module.getNumFunctions(); index++) {
      const { name, body } = binaryen.getFunctionInfo(module.getFunctionByIndex(index));
      if (!body || !binaryen.emitText(body).includes('(loop')) continue;
      binaryen.setPassArgument('no-inline', name);
      module.runPasses(['no-inline']);
    }
  }
}

/** The path of the compiled module, which is named after a hash of everything that went into it. */
async function compileKernels(): Promise<string> {
  const hash = createHash('sha256').update(readFileSync(import.meta.filename));
  for (const name of readdirSync(SOURCE_FOLDER).sort()) hash.update(readFileSync(join(SOURCE_FOLDER, name)));
  const path = join(CACHE_FOLDER, `${hash.digest('hex').slice(0, 16)}.wasm`);
  if (existsSync(path)) return path;

  mkdirSync(CACHE_FOLDER, { recursive: true });
  const { main } = await import('assemblyscript/asc');
  const partial = `${path}.${process.pid}.wasm`;
  // The compiler lends Binaryen only to a transform that it constructs itself, which its types do not allow for.
  const transforms = [KeepLoopsApart as unknown as Transform];
  const words = [join(SOURCE_FOLDER, 'index.ts'), '--outFile', partial, ...FLAGS];
  const { error, stderr } = await main(words, { readFile, transforms });
  if (error) throw new Error(`The kernels do not compile.\n${stderr.toString()}`);
  renameSync(partial, path);
  return path;
}

/** `virtual:kernels` is the WebAssembly module in base64, so a worker needs no second file. */
export function kernels(): Plugin {
  return {
    name: 'kernels',
    resolveId: (id) => (id === MODULE_ID ? `\0${MODULE_ID}` : undefined),
    async load(id) {
      if (id !== `\0${MODULE_ID}`) return undefined;
      return `export default '${readFileSync(await compileKernels(), 'base64')}';`;
    },
  };
}
