import { InvalidArgumentError, type Command } from 'commander';
import { folded } from '@shared/batch/listed-file';
import { HEADING_LABELS, reportAsCsv, soundReport, type Heading } from '@shared/batch/report';
import { reportAsHtml } from '@shared/batch/report-page';
import { writeText } from '../engine/batch/write-text';
import { readAll, reportUnread } from './many-files';
import { checkOutput } from './options';

interface Flags {
  readonly output: string;
  readonly heading?: Heading;
  readonly force?: boolean;
}

function addToHeading(text: string, heading: Heading = {}): Heading {
  const [, label, value = ''] = /^([^=]+)=([^]*)$/.exec(text) ?? [];
  if (!label) throw new InvalidArgumentError('Write a label and its value, such as "Sound Mixer=Your name".');
  return { ...heading, [HEADING_LABELS.find((known) => folded(known) === folded(label)) ?? label]: value };
}

async function report(paths: string[], { output, heading, force }: Flags, command: Command): Promise<void> {
  const write = /\.csv$/i.test(output) ? reportAsCsv : /\.html?$/i.test(output) ? reportAsHtml : undefined;
  if (!write) command.error('error: the output must end in .html or .csv; for a PDF, print the page or use the window');
  checkOutput(output, force);
  const files = await readAll(paths, command);
  reportUnread(files);
  if (files.some(({ document }) => document))
    await writeText(output, write(soundReport(files, heading)), { replace: force });
}

export function register(program: Command): void {
  program
    .command('report')
    .description('write a sound report')
    .argument('<path...>', 'files, or folders with their subfolders')
    .requiredOption('-o, --output <file>', 'a page (.html) or a table (.csv)')
    .option(
      '--heading <label=value>',
      `a line of the heading, once for each: ${HEADING_LABELS.join(', ')}, or your own`,
      addToHeading,
    )
    .option('--force', 'replace the output if it exists')
    .action(report);
}
