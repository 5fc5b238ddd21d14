/** Every licence of what is shipped, in one text for the About box and the packages. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly dependencies?: Record<string, string>;
}

const read = (...path: string[]): string => readFileSync(join(...path), 'utf8').trim();

/** The packages that are shipped as they are, with theirs; the bundler lists the ones that it takes in. */
function shippedWith(root: string, folder: string): string[] {
  const { dependencies = {} } = JSON.parse(read(folder, 'package.json')) as Manifest;
  return Object.keys(dependencies).flatMap((name) => {
    const own = [folder, root].map((parent) => join(parent, 'node_modules', name)).find(existsSync)!;
    return [own, ...shippedWith(root, own)];
  });
}

function entryFor(folder: string): string {
  const { name, version, license } = JSON.parse(read(folder, 'package.json')) as Manifest;
  const texts = readdirSync(folder).filter((file) => /^licen[sc]e/i.test(file));
  return [`## ${name} - ${version} (${license})`, ...texts.map((file) => read(folder, file))].join('\n\n');
}

export function writeLicences(root: string): void {
  const bundled = ['node', 'renderer'].flatMap((part) =>
    read(root, 'dist', part, 'LICENSES.md')
      .split(/^(?=## \S+ - \d)/m)
      .slice(1),
  );
  const shipped = [join(root, 'node_modules/electron'), ...shippedWith(root, root)].map(entryFor);
  const entries = new Set([...bundled, ...shipped].map((entry) => entry.trim()));
  const parts = [
    `# Cuewright\n\n${read(root, 'LICENSE')}`,
    "# Libraries\n\nChromium's and Node's licences are in LICENSES.chromium.html, which comes with Electron.",
    ...[...entries].sort(),
    ...['NOTICES.md', 'LGPL-2.1.txt'].map((file) => read(root, 'build/package/codecs', file)),
  ];
  writeFileSync(join(root, 'dist/renderer/LICENSES.txt'), `${parts.join('\n\n')}\n`);
}
