import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { heedSignals } from '../files/signals';
import { GROUPS } from './commands';
import { wholeNumber } from './options';
import { EXIT_USAGE, reportFailure } from './outcome';
import { guardStreams } from './terminal';
import { expandWildcards } from './wildcards';

/** Runs one command. Its outcome is left in `process.exitCode`. */
export async function runCli(args: readonly string[]): Promise<void> {
  guardStreams();
  heedSignals();
  const program = new Command('cuewright')
    .description('Read and edit the markers and metadata of WAV files, without losing a byte.')
    .version(version)
    .option(
      '--code-page <number>',
      'code page of text that declares none and is not UTF-8 (default: guessed)',
      wholeNumber,
    )
    .configureHelp({ showGlobalOptions: true })
    .exitOverride();
  if (process.platform === 'win32') program.hook('preAction', (_program, command) => expandWildcards(command));
  try {
    const named = GROUPS.filter(({ names }) => names.includes(args[0] ?? ''));
    for (const group of named.length > 0 ? named : GROUPS) (await group.load()).register(program);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    // Commander has printed its own errors, and throws after --help too.
    if (error instanceof CommanderError) process.exitCode ??= error.exitCode === 0 ? 0 : EXIT_USAGE;
    else reportFailure(error);
  }
}
