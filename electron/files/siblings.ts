/** The hidden files that a save keeps beside its target while it runs. */
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from './explain';

const MOST_NAME_BYTES = 200;

function siblingOf(path: string, suffix: string): string {
  let name = basename(path);
  if (Buffer.byteLength(name) > MOST_NAME_BYTES) {
    // Part of the journal's format: a later release must arrive at the same name.
    const digest = Buffer.from(name).reduce((hash, byte) => (Math.imul(hash, 31) + byte) >>> 0, 0);
    name = `${[...name].slice(0, 40).join('')}-${digest.toString(16)}`;
  }
  return join(dirname(path), `.${name}.cuewright-${suffix}`);
}

export function journalPathOf(path: string): string {
  return siblingOf(path, 'journal');
}

let temporaryFiles = 0;

export function temporaryPathOf(path: string): string {
  return siblingOf(path, `${process.pid}-${++temporaryFiles}.tmp`);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Removes what a killed save of this file left behind. It is only litter, so failing to is no error. */
export function removeAbandonedFiles(path: string): void {
  const prefix = basename(siblingOf(path, ''));
  try {
    for (const name of readdirSync(dirname(path))) {
      const owner = name.startsWith(prefix) ? /^(\d+)-\d+\.tmp$/.exec(name.slice(prefix.length)) : null;
      if (owner && !isRunning(Number(owner[1]))) rmSync(join(dirname(path), name), { force: true });
    }
  } catch {
    return;
  }
}
