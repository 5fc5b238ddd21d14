import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeInto } from '../../../support/paths';
import { scratchFolder } from '../../../support/scratch';
import { open } from '../../../support/wav';

/** A folder with these files in it. */
export function card(files: Record<string, Uint8Array | string>) {
  const folder = scratchFolder();
  const at = (name: string) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeInto(folder, name, content);
  }
  return {
    folder,
    at,
    names: () => readdirSync(folder).sort(),
    bytesOf: (name: string) => readFileSync(at(name)),
    documentOf: (name: string) => open(readFileSync(at(name))).document,
  };
}
