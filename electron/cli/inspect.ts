import type { Command } from 'commander';
import { printable } from '@shared/base/wording';
import { repair } from '@shared/document/edits/repair';
import { reportOf } from '@shared/document/inspect/report';
import { everyProblem } from '@shared/document/read-audio';
import { planSave } from '@shared/document/save/plan';
import type { AudioInHand } from '../engine/import/open-audio';
import { writePlanned } from '../files/write-file';
import { checkOutput } from './options';
import { EXIT_FAILURE, printNotices } from './outcome';
import { describeFinding, describeProblem, summaryOf } from './summary';
import { checkUsage } from './usage';
import { withAnyAudio } from './with-any-audio';
import { forEachFile, withWav } from './with-wav';

function info(path: string, json: boolean | undefined, command: Command): Promise<void> {
  const print = ({ parsed, document, importedFrom }: AudioInHand): void =>
    console.log(
      json
        ? JSON.stringify({ file: path, importedFrom, ...reportOf(parsed) })
        : summaryOf(path, document, importedFrom),
    );
  return withAnyAudio(path, command, print, { skipsSamples: true });
}

async function check(paths: string[], { rules = [] }: { rules?: string[] }, command: Command): Promise<void> {
  const { findingsOf, ruleSet } = await import('@shared/batch/rules');
  checkUsage(command, () => rules.forEach(ruleSet));
  await forEachFile(paths, command, (path) =>
    withWav(path, command, ({ parsed, document }) => {
      const faults = [
        ...everyProblem(parsed).map(describeProblem),
        ...findingsOf(document, rules).map(describeFinding),
      ];
      for (const fault of faults) console.log(`${path}: ${printable(fault)}`);
      if (faults.length > 0) process.exitCode = EXIT_FAILURE;
      else console.log(`${path}: no problems`);
    }),
  );
}

export function register(program: Command): void {
  program
    .command('info')
    .description('show the format, markers and metadata')
    .argument('<file...>')
    .option('--json', 'print one line of JSON per file')
    .action((paths: string[], { json }: { json?: boolean }, command: Command) =>
      forEachFile(paths, command, (path) => info(path, json, command)),
    );

  program
    .command('check')
    .description('list faults, with their place and remedy; exits 1 if there are any')
    .argument('<file...>')
    .option('--rules <list>', 'also count what these rules find: ebu, fadgi, copies', (list) => list.split(','))
    .action(check);

  program
    .command('repair')
    .description('write a copy with its faults corrected')
    .argument('<file>')
    .requiredOption('-o, --output <file>', 'the repaired copy')
    .option('--force', 'replace the output if it exists')
    .action((path: string, { output, force }: { output: string; force?: boolean }, command: Command) => {
      checkOutput(output, force);
      return withWav(path, command, async (wav) => {
        const { store, document, parsed } = wav;
        const plan = planSave(store, document.problems.length > 0 ? repair(document) : document, parsed);
        await writePlanned(output, store, plan, { replace: force ?? false, versionOf: wav });
        printNotices(path, plan.notices);
      });
    });
}
