import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { ROOT } from '../../build/script';

/** The built command line. */
export const CLI = join(ROOT, 'dist/node/cli.js');

export const runCli = (folder: string, ...args: string[]) =>
  spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: 'utf8' });

export function writeInto(folder: string, name: string, content: Uint8Array | string) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** For a folder that a running app writes to. A recursive `readdirSync` fails if a folder in it goes meanwhile. */
export const filesUnder = (folder: string) => globSync('**', { cwd: folder, dot: true });
