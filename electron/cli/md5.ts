import type { Command } from 'commander';
import { printable } from '@shared/base/wording';
import { checkMd5, type Md5Outcome } from '../engine/batch/md5';
import { pathsUnder, reportOutcomes, runAndReport } from './many-files';

interface Flags {
  readonly embed?: boolean;
  readonly force?: boolean;
}

function report(paths: readonly string[], outcomes: readonly Md5Outcome[]): void {
  for (const [index, { digest, state, message }] of outcomes.entries()) {
    const verdict = state === 'failed' ? 'The stored MD5 DIFFERS.' : message;
    if (digest) console.log([digest, paths[index]!, verdict].map((part) => printable(part)).join('\t'));
  }
  reportOutcomes(paths, outcomes);
}

async function md5(given: string[], { embed, force }: Flags, command: Command): Promise<void> {
  if (force && !embed) command.error('error: --force goes with --embed');
  const paths = pathsUnder(given);
  const mode = force ? 'replace' : embed ? 'embed' : 'verify';
  await runAndReport(
    command,
    (controls) => checkMd5(paths, mode, { ...controls, allowsLoss: true }),
    (outcomes) => report(paths, outcomes),
  );
}

export function register(program: Command): void {
  program
    .command('md5')
    .description("print the audio's MD5; exits 1 if a stored one differs")
    .argument('<path...>', 'files, or folders with their subfolders')
    .option('--embed', 'store it in each file that has none')
    .option('--force', 'also store it over one that differs')
    .action(md5);
}
