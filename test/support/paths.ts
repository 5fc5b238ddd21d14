import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../build/script';

/** The built command line. */
export const CLI = join(ROOT, 'dist/node/cli.js');

export function writeInto(folder: string, name: string, content: Uint8Array | string) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
