import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { DEFAULT_CODE_PAGE } from '@shared/text/code-pages';
import { explain } from '../files/explain';
import { wholeNumber } from './options';

interface CommandGroup {
  register(program: Command): void;
}

/** Only the group that holds the command being run is loaded. */
const GROUPS: readonly { names: readonly string[]; load: () => Promise<CommandGroup> }[] = [
  { names: ['info', 'check', 'repair'], load: () => import('./inspect') },
  { names: ['marker'], load: () => import('./marker') },
  { names: ['marker'], load: () => import('./marker-lists') },
  { names: ['set'], load: () => import('./set') },
  { names: ['convert', 'split'], load: () => import('./convert') },
];

const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

async function run(): Promise<void> {
  const program = new Command('cuewright')
    .description('Read and edit the markers and metadata of WAV files, without losing a byte.')
    .version(version)
    .option(
      '--code-page <number>',
      'code page of text that declares none and is not UTF-8',
      wholeNumber,
      DEFAULT_CODE_PAGE,
    )
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  const named = GROUPS.filter(({ names }) => names.includes(process.argv[2] ?? ''));
  for (const group of named.length > 0 ? named : GROUPS) (await group.load()).register(program);
  await program.parseAsync();
}

// A reader such as `head` may close the pipe early, which is no failure of ours.
process.stdout.on('error', () => undefined);

run().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  } else {
    console.error(explain(error).message);
    process.exitCode = EXIT_FAILURE;
  }
});
