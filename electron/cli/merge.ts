import type { Command } from 'commander';
import { mergeFiles, type Merge } from '../engine/batch/merge-files';
import { codePageOf } from './code-page';
import { pathsUnder } from './many-files';
import { checkOutput } from './options';
import { printNotices } from './outcome';
import { withProgress } from './progress';

interface Flags {
  readonly output: string;
  readonly force?: boolean;
}

const DESCRIPTIONS: readonly (readonly [Merge, string])[] = [
  ['join', 'put files end to end, with their markers: in time order if they chain, else as given'],
  ['combine', 'put files side by side as the channels of one: in iXML track order, else as given'],
];

async function merge(how: Merge, given: string[], { output, force }: Flags, command: Command): Promise<void> {
  // A file that is named twice is taken twice.
  const paths = given.flatMap((path) => pathsUnder([path]));
  if (paths.length < 2) command.error('error: name at least two files');
  checkOutput(output, force);
  const options = { codePage: codePageOf(command), joinsIn: true, replace: force };
  printNotices(output, await withProgress((controls) => mergeFiles(how, paths, output, { ...controls, ...options })));
}

export function register(program: Command): void {
  for (const [how, description] of DESCRIPTIONS) {
    program
      .command(how)
      .description(description)
      .argument('<file...>', 'files, or a folder of them')
      .requiredOption('-o, --output <file>', 'the new file; its extension chooses the type')
      .option('--force', 'replace the output if it exists')
      .action((given: string[], flags: Flags, command: Command) => merge(how, given, flags, command));
  }
}
