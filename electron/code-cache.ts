/** What the build and the loader agree on. */

export const cacheFileOf = (script: string): string => `${script}.cache`;

export const wrapped = (code: string): string => `(function(exports,require,module,__filename,__dirname){${code}\n})`;
