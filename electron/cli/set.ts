import { existsSync } from 'node:fs';
import { Help, type Command } from 'commander';
import { messageOf } from '@shared/base/errors';
import { findField, setFields } from '@shared/document/edits/fields';
import { nameOfKey } from '@shared/model/field';
import { FIELD_GROUPS } from '@shared/model/field-table';
import { editWav, forEachFile } from './with-wav';

/** A file may have "=" in its name. One that is missing still counts as a file, unless it starts like a key. */
function isPath(word: string): boolean {
  if (!word.includes('=') || existsSync(word)) return true;
  return /\.\w+$/.test(word) && !FIELD_GROUPS.some(({ group }) => word.startsWith(`${group}.`));
}

function keyList(): string {
  const lines = FIELD_GROUPS.map(({ group, fields }) => {
    const names = fields.filter(({ kind }) => kind !== 'derived').map(({ key }) => nameOfKey(key));
    const all = group === 'ixml' ? [...names, 'track1', 'track2', '...'] : names;
    return `  ${`${group}.`.padEnd(7)}${new Help().boxWrap(all.join(' '), 70).replaceAll('\n', `\n${' '.repeat(9)}`)}`;
  });
  return `\nKeys:\n${lines.join('\n')}`;
}

export function register(program: Command): void {
  program
    .command('set')
    .description('set metadata fields; an empty value removes one')
    .usage('<file...> <key=value...>')
    .argument('<files-and-fields...>', 'files, then fields such as info.INAM=Title')
    .addHelpText('after', keyList)
    .action((words: string[], _options: unknown, command: Command) => {
      const paths = words.filter(isPath);
      const assignments = words
        .filter((word) => !isPath(word))
        .map((word) => word.split(/=([^]*)/, 2) as [string, string]);
      if (paths.length === 0 || assignments.length === 0)
        command.error('error: name at least one file and one key=value');
      try {
        for (const [key] of assignments) findField(key);
      } catch (error) {
        command.error(`error: ${messageOf(error)} See "cuewright set --help".`);
      }
      const changes = Object.fromEntries(assignments);
      return forEachFile(paths, command, (path) =>
        editWav(path, command, ({ document }) => setFields(document, changes)),
      );
    });
}
