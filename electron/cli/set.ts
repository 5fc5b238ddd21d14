import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { Help, type Command } from 'commander';
import { Failure } from '@shared/base/errors';
import { changesBetween } from '@shared/batch/changes';
import { FIELD_GROUPS, formOfKey } from '@shared/chunks/field-groups';
import { COVER_KEY } from '@shared/chunks/id3-cover';
import { fieldsInUcsName, missingUcsFields } from '@shared/chunks/library-name';
import { findField, setFields } from '@shared/document/edits/fields';
import { withXml, XML_CHUNKS, xmlNameOf } from '@shared/document/edits/xml-text';
import { planSave } from '@shared/document/save/plan';
import type { Fields, WavDocument } from '@shared/model/document';
import { nameOfKey } from '@shared/model/field';
import { loadCover, loadXml } from '../files/load-metadata';
import { codePageOf } from './code-page';
import { printNotices } from './outcome';
import { printChanges } from './summary';
import { checkUsage } from './usage';
import { editWav, forEachFile, withWav } from './with-wav';

interface Flags {
  readonly from?: string;
  readonly cover?: string;
  readonly ucs?: boolean;
  readonly dryRun?: boolean;
}

/** A file may have "=" in its name. One that is missing still counts as a file, unless it starts like a key. */
function isPath(word: string): boolean {
  return !word.includes('=') || existsSync(word) || (/\.\w+$/.test(word) && !formOfKey(word));
}

function keyList(): string {
  const width = Math.max(...FIELD_GROUPS.map(({ group }) => group.length)) + 2;
  const lines = FIELD_GROUPS.map(({ group, fields, perChannel, ownNames }) => {
    const names = fields
      .filter(({ kind }) => kind !== 'derived' && kind !== 'picture')
      .map(({ key }) => nameOfKey(key));
    const listed = names.map((name) => (name.includes(' ') ? `"${name}"` : name));
    const numbered = perChannel ? [`${perChannel}1`, `${perChannel}2`, '...'] : [];
    const all = [...listed, ...numbered, ...(ownNames === undefined ? [] : [`${ownNames}<name>`])];
    const wrapped = new Help().boxWrap(all.join(' '), 76 - width).replaceAll('\n', `\n  ${' '.repeat(width)}`);
    return names.length > 0 ? `\n  ${`${group}.`.padEnd(width)}${wrapped}` : '';
  });
  return `\nKeys:${lines.join('')}`;
}

type Edit = (document: WavDocument, path: string) => WavDocument;

/** Whole chunks first, then what the name states, then the fields, so that the more exact request wins. */
function editFor(values: Fields, flags: Flags, command: Command): Edit {
  const texts = XML_CHUNKS.flatMap(({ group }) => {
    const path = command.getOptionValue(group) as string | undefined;
    return path === undefined ? [] : [{ group, markup: loadXml(path, codePageOf(command)) }];
  });
  const cover = flags.cover === undefined ? undefined : { [COVER_KEY]: flags.cover && loadCover(flags.cover) };
  return (document, path) => {
    const replaced = texts.reduce((next, { group, markup }) => withXml(next, group, markup), document);
    if (flags.ucs && Object.keys(fieldsInUcsName(basename(path))).length === 0) {
      throw new Failure('invalid', 'The name is not a UCS name such as DOORWood_Slam_JD_Barn.wav.');
    }
    return setFields(replaced, {
      ...(flags.ucs && missingUcsFields(basename(path), replaced.fields)),
      ...values,
      ...cover,
    });
  };
}

function preview(path: string, edit: Edit, values: Fields, command: Command): Promise<void> {
  return withWav(path, command, ({ store, document, parsed }) => {
    const edited = edit(document, path);
    printNotices(path, planSave(store, edited, parsed).notices);
    printChanges(path, changesBetween(document.fields, edited.fields, values));
  });
}

async function set(words: string[], { from, dryRun, ...flags }: Flags, command: Command): Promise<void> {
  const hasFlags = Object.keys(flags).length > 0;
  if (from !== undefined) {
    if (words.length > 0 || hasFlags) command.error('error: with --from, the table names the files and the values');
    return (await import('./set-from-table')).setFromTable(from, dryRun, command);
  }
  const paths = words.filter(isPath);
  const assignments = words.filter((word) => !isPath(word)).map((word) => word.split(/=([^]*)/, 2) as [string, string]);
  if (paths.length === 0 || (assignments.length === 0 && !hasFlags))
    command.error('error: name at least one file and one key=value');
  checkUsage(command, () => assignments.map(([key]) => findField(key)), 'See "cuewright set --help".');
  const values = Object.fromEntries(assignments);
  const edit = editFor(values, flags, command);
  return forEachFile(paths, command, (path) =>
    dryRun ? preview(path, edit, values, command) : editWav(path, command, ({ document }) => edit(document, path)),
  );
}

export function register(program: Command): void {
  const command = program
    .command('set')
    .description('set metadata fields; an empty value removes one')
    .usage('[options] <file...> <key=value...> | --from <table>')
    .argument('[files-and-fields...]', 'files, and fields such as info.INAM=Title')
    .option('--from <table>', 'take files and values from a table that "fields" or BWF MetaEdit wrote')
    .option('--cover <picture>', 'set the cover; "" removes it')
    .option('--ucs', 'fill empty library fields from each file’s UCS name')
    .option('--dry-run', 'only show what would change')
    .addHelpText('after', keyList)
    .action(set);
  for (const kind of XML_CHUNKS)
    command.option(`--${kind.group} <file>`, `replace the ${xmlNameOf(kind)} with this file’s text`);
}
