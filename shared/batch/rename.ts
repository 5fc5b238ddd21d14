/** New names for files, made from their fields. Nothing here touches a disk. */
import { Failure } from '../base/errors';
import { fillPattern } from '../base/pattern';
import { printable } from '../base/wording';
import { storedSize } from '../text/bytes';
import { MOST_STEM_BYTES, safeStem } from '../text/file-name';
import { columnFor } from './columns';
import { baseName, folded, partsOfName, type ListedFile } from './listed-file';

/** A file stays in its folder. `to` equals `from` if the name stays. */
export interface Rename {
  readonly from: string;
  readonly to: string;
  /** Why it cannot be done. One fault stops the whole rename. */
  readonly fault?: string;
}

/** The keys of the columns that a pattern names. */
function keysIn(pattern: string): string[] {
  const keys: string[] = [];
  fillPattern(pattern, 0, { name: '' }, (placeholder) => {
    const key = placeholder.slice(1, -1);
    if (key !== 'file' && columnFor(key)) return String(keys.push(key));
    const choices = '{name}, {n}, {nnn} and fields such as {ixml.scene}';
    throw new Failure('invalid', `A name pattern can hold ${choices}, but not ${printable(placeholder)}.`);
  });
  return keys;
}

export function checkNamePattern(pattern: string): void {
  keysIn(pattern);
  const literal = pattern.replace(/\{[^{}]*\}/g, '');
  if (/[{}]/.test(literal)) throw new Failure('invalid', 'A brace in the name pattern has no partner.');
  if (/[/\\]/.test(literal))
    throw new Failure('invalid', 'A name pattern cannot hold a slash: files stay in their folder.');
}

function renameOf(file: ListedFile, pattern: string, keys: readonly string[], number: number): Rename {
  const from = file.name;
  const refuse = (fault: string): Rename => ({ from, to: from, fault });
  if (!file.document) return refuse(file.error ?? 'It cannot be read.');
  const words = Object.fromEntries(keys.map((key) => [key, columnFor(key)!.text(file).trim()]));
  const missing = keys.find((key) => words[key] === '');
  if (missing) return refuse(`It has no value for {${missing}}.`);
  const { folder, stem, extension } = partsOfName(from);
  const filled = fillPattern(pattern, number, { ...words, name: stem });
  if (filled === stem) return { from, to: from };
  if (storedSize(filled, true) > MOST_STEM_BYTES) return refuse('The new name would be too long.');
  const safe = safeStem(filled);
  return safe === '' ? refuse('The new name would be empty.') : { from, to: `${folder}${safe}${extension}` };
}

/** Names that differ only in letter case are one name on Windows, on macOS and on a memory card. */
export function withCollisions(renames: readonly Rename[]): Rename[] {
  const claims = new Map<string, Rename[]>();
  for (const rename of renames) {
    const rivals = claims.get(folded(rename.to));
    if (rivals) rivals.push(rename);
    else claims.set(folded(rename.to), [rename]);
  }
  return renames.map((rename) => {
    const rival = claims.get(folded(rename.to))!.find((other) => other !== rename);
    if (!rival || rename.fault || rename.to === rename.from) return rename;
    const [name, other] = [rename.to, rival.from].map((path) => printable(baseName(path)));
    return { ...rename, fault: `${name} would also be the name of ${other}. Add {n} or another field to the pattern.` };
  });
}

/** One for each file, which `{n}` counts in the order given. A file keeps its extension. Fails for a wrong pattern. */
export function planRenames(files: readonly ListedFile[], pattern: string): Rename[] {
  checkNamePattern(pattern);
  const keys = keysIn(pattern);
  return withCollisions(files.map((file, index) => renameOf(file, pattern.replace(/\.wav$/i, ''), keys, index + 1)));
}

/** What undoes these. */
export function reversed(renames: readonly Rename[]): Rename[] {
  return renames.map(({ from, to }) => ({ from: to, to: from }));
}
