/** Libraries that most commands never call are loaded on first use, which shortens every start. */
import type { Plugin } from 'vite';

const DEFAULT = '{ default }';
/** What the bundle takes from each. */
const LIBRARIES: Record<string, string> = {
  'iconv-lite': DEFAULT,
  papaparse: DEFAULT,
  chardet: '{ analyse }',
  entities: '*',
  htmlparser2: '*',
  '@rgrove/parse-xml': '*',
};
const BUILT_IN = [
  'node:child_process',
  'node:crypto',
  'node:fs/promises',
  'node:module',
  'node:http',
  'node:https',
  'node:v8',
];
/** These too look a member of a built-in module up only when they call it. */
const LATE_CALLERS = /commander|electron-log/;
const WHOLE = '\0whole:';

const fileFor = (prefix: string, id: string): string => `${prefix}-${id.replace(/^.*[:/]/, '')}.js`;

/** The bundle looks a member up each time that it uses one, so a proxy can stand for the module. */
function standIn(target: string): string {
  const member = `key === '__esModule' ? false : (real ??= ${target})[key]`;
  return `let real;\nmodule.exports = new Proxy({}, { get: (_, key) => (${member}) });\n`;
}

export function lazyLibraries(): Plugin {
  return {
    name: 'lazy-libraries',
    enforce: 'pre',
    applyToEnvironment: ({ name }) => name === 'ssr',
    buildStart() {
      for (const id of Object.keys(LIBRARIES))
        this.emitFile({ type: 'chunk', id: WHOLE + id, fileName: fileFor('library', id), preserveSignature: 'strict' });
      for (const id of [...Object.keys(LIBRARIES), ...BUILT_IN]) {
        const path = id in LIBRARIES ? `./${fileFor('library', id)}` : id;
        const source = standIn(`require('${path}')${LIBRARIES[id] === DEFAULT ? '.default' : ''}`);
        this.emitFile({ type: 'asset', fileName: fileFor('lazy', id), source });
      }
    },
    resolveId(id, importer = '') {
      if (id.startsWith(WHOLE)) return id;
      const isOurs = !importer.startsWith(WHOLE) && !importer.includes('node_modules');
      const isBuiltIn = BUILT_IN.includes(id) || BUILT_IN.includes(`node:${id}`);
      const isLazy = isBuiltIn ? isOurs || LATE_CALLERS.test(importer) : isOurs && id in LIBRARIES;
      return isLazy ? { id: `./${fileFor('lazy', id)}`, external: true } : undefined;
    },
    load(id) {
      const name = id.slice(WHOLE.length);
      return id.startsWith(WHOLE) ? `export ${LIBRARIES[name]} from '${name}';` : undefined;
    },
  };
}
