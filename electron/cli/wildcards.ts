/** The shells of Windows leave `*.wav` to the program. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Command } from 'commander';
import { ignoringErrors } from '../files/explain';

const WILDCARD = /[*?]/;
const NAMES_FILES = /file|path|input|folder|list/;

/** Only `*` and `?` are special, as in Explorer; brackets are common in names. Hidden files need their dot. */
export function matchesOf(pattern: string): string[] {
  if (!WILDCARD.test(pattern) || dirname(pattern) === pattern) return existsSync(pattern) ? [pattern] : [];
  const name = basename(pattern);
  const source = name.replace(/[^\p{L}\d]/gu, (char) =>
    char === '*' ? '.*' : char === '?' ? '.' : `\\u{${char.codePointAt(0)!.toString(16)}}`,
  );
  const wanted = new RegExp(`^${name.startsWith('.') ? '' : '(?!\\.)'}${source}$`, 'iu');
  return matchesOf(dirname(pattern)).flatMap((folder) =>
    (ignoringErrors(() => readdirSync(folder)) ?? [])
      .filter((found) => wanted.test(found))
      .sort()
      .map((found) => join(folder, found)),
  );
}

/** Expands the arguments that name files. One that matches nothing stays, to be reported as missing. */
export function expandWildcards(command: Command): void {
  const expanded = (word: string): string[] => {
    const matches = WILDCARD.test(word) ? matchesOf(word) : [];
    return matches.length > 0 ? matches : [word];
  };
  for (const [index, argument] of command.registeredArguments.entries()) {
    if (!NAMES_FILES.test(argument.name()) || index >= command.args.length) continue;
    const words = command.args.slice(index, argument.variadic ? undefined : index + 1);
    const paths = words.flatMap(expanded);
    if (!argument.variadic && paths.length > 1)
      command.error(`error: ${words[0]} matches ${paths.length} files, and this command takes one`);
    command.args = [...command.args.slice(0, index), ...paths, ...command.args.slice(index + words.length)];
    command.processedArgs[index] = argument.variadic ? paths : paths[0];
  }
}
