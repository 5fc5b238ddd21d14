import { Option, type Command } from 'commander';
import { FACT_COLUMNS, usedKeys } from '@shared/batch/columns';
import { tableColumns } from '@shared/batch/write-table';
import { fieldFor } from '@shared/chunks/field-groups';
import { tableText } from '../engine/batch/table-text';
import { readAll, reportUnread } from './many-files';
import { checkOutput } from './options';
import { checkUsage } from './usage';

interface Flags {
  readonly keys?: string[];
  readonly core?: boolean;
  readonly output?: string;
  readonly force?: boolean;
}

async function fields(paths: string[], { keys, core, output, force }: Flags, command: Command): Promise<void> {
  checkUsage(command, () => tableColumns(keys ?? []));
  if (output !== undefined) checkOutput(output, force);
  const files = await readAll(paths, command, !core && (keys ?? []).every((key) => key === 'file' || fieldFor(key)));
  reportUnread(files);
  if (files.every(({ error }) => error)) return;
  const text = tableText(files, core ? 'core' : (keys ?? usedKeys(files)), output);
  if (output === undefined) process.stdout.write(text);
  else await (await import('../engine/batch/write-text')).writeText(output, text, { replace: force });
}

export function register(program: Command): void {
  program
    .command('fields')
    .description('write a table with a row per file, which "set --from" reads back')
    .argument('<path...>', 'files, or folders with their subfolders')
    .option('--keys <list>', 'the columns; by default every field that any file has', (list) =>
      list.split(',').map((key) => key.trim()),
    )
    .addOption(new Option('--core', "BWF MetaEdit's CORE columns").conflicts('keys'))
    .option('-o, --output <table>', 'a .csv or .tsv file; by default it is printed')
    .option('--force', 'replace the output if it exists')
    .addHelpText(
      'after',
      `\nKeys: those of "cuewright set --help", and\n  ${FACT_COLUMNS.map(({ key }) => key).join(' ')}`,
    )
    .action(fields);
}
