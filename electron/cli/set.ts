import { existsSync } from 'node:fs';
import { Help, type Command } from 'commander';
import { changesOf } from '@shared/batch/changes';
import { FIELD_GROUPS, formOfKey } from '@shared/chunks/field-groups';
import { findField, setFields } from '@shared/document/edits/fields';
import { planSave } from '@shared/document/save/plan';
import type { Fields } from '@shared/model/document';
import { nameOfKey } from '@shared/model/field';
import { printNotices } from './outcome';
import { printChanges } from './summary';
import { checkUsage } from './usage';
import { editWav, forEachFile, withWav } from './with-wav';

interface Flags {
  readonly from?: string;
  readonly dryRun?: boolean;
}

/** A file may have "=" in its name. One that is missing still counts as a file, unless it starts like a key. */
function isPath(word: string): boolean {
  return !word.includes('=') || existsSync(word) || (/\.\w+$/.test(word) && !formOfKey(word));
}

function keyList(): string {
  const width = Math.max(...FIELD_GROUPS.map(({ group }) => group.length)) + 2;
  const lines = FIELD_GROUPS.map(({ group, fields, perChannel }) => {
    const names = fields.filter(({ kind }) => kind !== 'derived').map(({ key }) => nameOfKey(key));
    const listed = names.map((name) => (name.includes(' ') ? `"${name}"` : name));
    const all = perChannel ? [...listed, `${perChannel}1`, `${perChannel}2`, '...'] : listed;
    const wrapped = new Help().boxWrap(all.join(' '), 76 - width).replaceAll('\n', `\n  ${' '.repeat(width)}`);
    return names.length > 0 ? `\n  ${`${group}.`.padEnd(width)}${wrapped}` : '';
  });
  return `\nKeys:${lines.join('')}`;
}

function preview(path: string, values: Fields, command: Command): Promise<void> {
  return withWav(path, command, ({ store, document, parsed }) => {
    printNotices(path, planSave(store, setFields(document, values), parsed).notices);
    printChanges(path, changesOf(document, values));
  });
}

async function set(words: string[], { from, dryRun }: Flags, command: Command): Promise<void> {
  if (from !== undefined) {
    if (words.length > 0) command.error('error: with --from, the table names the files and the values');
    return (await import('./set-from-table')).setFromTable(from, dryRun, command);
  }
  const paths = words.filter(isPath);
  const assignments = words.filter((word) => !isPath(word)).map((word) => word.split(/=([^]*)/, 2) as [string, string]);
  if (paths.length === 0 || assignments.length === 0) command.error('error: name at least one file and one key=value');
  checkUsage(command, () => assignments.map(([key]) => findField(key)), 'See "cuewright set --help".');
  const values = Object.fromEntries(assignments);
  return forEachFile(paths, command, (path) =>
    dryRun ? preview(path, values, command) : editWav(path, command, ({ document }) => setFields(document, values)),
  );
}

export function register(program: Command): void {
  program
    .command('set')
    .description('set metadata fields; an empty value removes one')
    .usage('[options] <file...> <key=value...> | --from <table>')
    .argument('[files-and-fields...]', 'files, and fields such as info.INAM=Title')
    .option('--from <table>', 'take files and values from a table that "fields" or BWF MetaEdit wrote')
    .option('--dry-run', 'only show what would change')
    .addHelpText('after', keyList)
    .action(set);
}
