/**
 * The `require` of the command and the workers. Compiling is about half of a short command's start, so the build leaves
 * V8's compiled form of each part beside it. V8 refuses one from another version, and then compiles the text.
 */
import { readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { Script } from 'node:vm';
import { cacheFileOf, wrapped } from './code-cache';

type Require = (id: string) => unknown;
type Part = (exports: unknown, require: Require, module: unknown, file: string, folder: string) => void;

function cacheOf(path: string): Buffer | undefined {
  try {
    return readFileSync(cacheFileOf(path));
  } catch {
    return undefined;
  }
}

/** Loads the scripts of the bundle, from `folder` on, and leaves everything else to Node's `require`. */
export function cachedRequire(folder: string, nodeRequire: Require): Require {
  const modules = new Map<string, { exports: unknown }>();

  function load(path: string): unknown {
    const module = { exports: {} };
    const script = new Script(wrapped(readFileSync(path, 'utf8')), { filename: path, cachedData: cacheOf(path) });
    modules.set(path, module);
    try {
      (script.runInThisContext() as Part)(module.exports, requireIn(dirname(path)), module, path, dirname(path));
    } catch (error) {
      modules.delete(path);
      throw error;
    }
    return module.exports;
  }

  const requireIn = (from: string) => (id: string) => {
    if (!id.startsWith('.')) return nodeRequire(id);
    // Most are neighbours, and joining hundreds of those is enough to set V8's optimiser to work on `join`.
    const path = id.lastIndexOf('/') === 1 ? from + sep + id.slice(2) : join(from, id);
    if (!id.endsWith('.js')) return nodeRequire(path);
    return modules.has(path) ? modules.get(path)!.exports : load(path);
  };
  return requireIn(folder);
}
