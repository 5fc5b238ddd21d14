/** The names of the hidden files that a write keeps beside its target while it runs. */
import { basename, dirname, join } from 'node:path';

const MOST_NAME_BYTES = 200;

/** The name has room for a suffix of 40 bytes. */
export function siblingOf(path: string, suffix: string): string {
  let name = basename(path);
  if (Buffer.byteLength(name) > MOST_NAME_BYTES) {
    // Every release must arrive at the same name, to find another's lock or journal.
    const digest = Buffer.from(name).reduce((hash, byte) => (Math.imul(hash, 31) + byte) >>> 0, 0);
    name = `${[...name].slice(0, 40).join('')}-${digest.toString(16)}`;
  }
  return join(dirname(path), `.${name}.cuewright-${suffix}`);
}

export function journalPathOf(path: string): string {
  return siblingOf(path, 'journal');
}

export function lockPathOf(path: string): string {
  return siblingOf(path, 'lock');
}
