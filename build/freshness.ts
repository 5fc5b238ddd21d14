/** Tells whether `dist/` was built from the sources as they are now. */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';

/** Whatever a build reads. npm rewrites the last of these when it changes a package. */
const INPUTS = ['{build,docs,electron,renderer,shared}/**', '*.{json,md,ts}', 'node_modules/.package-lock.json'];
const RECORD = 'dist/built-from';

/** Names, sizes and times, so that a removed or an older file counts as a change too. */
function printOfInputs(root: string): string {
  const hash = createHash('sha256');
  for (const path of globSync(INPUTS, { cwd: root }).sort()) {
    const { size, mtimeMs } = statSync(join(root, path));
    hash.update(`${path} ${size} ${mtimeMs}\n`);
  }
  return hash.digest('hex');
}

export function isBuildFresh(root: string): boolean {
  return existsSync(join(root, RECORD)) && readFileSync(join(root, RECORD), 'utf8') === printOfInputs(root);
}

/** A build that fails leaves no record, and one whose sources change meanwhile leaves an old one. */
export async function recordingBuild(root: string, build: () => Promise<unknown>): Promise<void> {
  const print = printOfInputs(root);
  rmSync(join(root, RECORD), { force: true });
  await build();
  writeFileSync(join(root, RECORD), print);
}
