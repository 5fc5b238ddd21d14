import type { Command } from 'commander';
import { Failure } from '@shared/base/errors';
import { printable } from '@shared/base/wording';
import { checkNamePattern, planRenames, type Rename } from '@shared/batch/rename';
import { checkRenames, renameFiles } from '../engine/batch/rename-files';
import { codePageOf } from './code-page';
import { readAll, reportFault, reportOutcomes, runAndReport } from './many-files';
import { printNotices } from './outcome';
import { checkUsage } from './usage';

interface Flags {
  readonly pattern: string;
  readonly dryRun?: boolean;
}

const print = ({ from, to }: Rename): void => console.log(printable(`${from} -> ${to}`));

async function rename(paths: string[], { pattern, dryRun }: Flags, command: Command): Promise<void> {
  checkUsage(command, () => checkNamePattern(pattern));
  const planned = checkRenames(planRenames(await readAll(paths, command), pattern), codePageOf(command));
  for (const { from, fault } of planned) if (fault) reportFault(from, fault);
  if (planned.some(({ fault }) => fault)) throw new Failure('invalid', 'Nothing was renamed.');
  const renames = planned.filter(({ from, to }) => from !== to);
  if (dryRun) return renames.forEach(print);
  await runAndReport(
    command,
    (controls) => renameFiles(renames, { ...controls, allowsLoss: true }),
    (outcomes) => {
      for (const [index, { state, message }] of outcomes.entries()) {
        if (state === 'done') print(renames[index]!);
        if (state === 'done' && message !== 'Renamed.') printNotices(renames[index]!.to, [message]);
      }
      reportOutcomes(
        renames.map(({ from }) => from),
        outcomes,
      );
    },
  );
}

export function register(program: Command): void {
  program
    .command('rename')
    .description('rename files from their fields; copies of the name in iXML and bext follow')
    .argument('<path...>', 'files, or folders with their subfolders')
    .requiredOption('--pattern <text>', 'from {name}, {n}, {nnn} and fields such as {ixml.scene}')
    .option('--dry-run', 'only show the new names')
    .action(rename);
}
