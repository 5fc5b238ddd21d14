import type { Command } from 'commander';
import { printable } from '@shared/base/wording';
import { repair } from '@shared/document/edits/repair';
import { reportOf } from '@shared/document/inspect/report';
import { planSave } from '@shared/document/save/plan';
import { writePiecesTo } from '../files/write-file';
import { checkOutput } from './options';
import { EXIT_FAILURE, printNotices } from './outcome';
import { describeProblem, summaryOf } from './summary';
import { forEachFile, withWav } from './with-wav';

export function register(program: Command): void {
  program
    .command('info')
    .description('show the format, markers and metadata')
    .argument('<file...>')
    .option('--json', 'print one line of JSON per file')
    .action((paths: string[], { json }: { json?: boolean }, command: Command) =>
      forEachFile(paths, command, (path) =>
        withWav(path, command, ({ parsed, document }) => {
          console.log(json ? JSON.stringify({ file: path, ...reportOf(parsed) }) : summaryOf(path, document));
        }),
      ),
    );

  program
    .command('check')
    .description('list faults, with their place and remedy; exits 1 if there are any')
    .argument('<file...>')
    .action((paths: string[], _options: unknown, command: Command) =>
      forEachFile(paths, command, (path) =>
        withWav(path, command, ({ document: { problems } }) => {
          for (const problem of problems) console.log(`${path}: ${printable(describeProblem(problem))}`);
          if (problems.length > 0) process.exitCode = EXIT_FAILURE;
          else console.log(`${path}: no problems`);
        }),
      ),
    );

  program
    .command('repair')
    .description('write a copy with its faults corrected')
    .argument('<file>')
    .requiredOption('-o, --output <file>', 'the repaired copy')
    .option('--force', 'replace the output if it exists')
    .action((path: string, { output, force }: { output: string; force?: boolean }, command: Command) => {
      checkOutput(output, force);
      return withWav(path, command, async ({ store, document, parsed }) => {
        const plan = planSave(store, document.problems.length > 0 ? repair(document) : document, parsed);
        await writePiecesTo(output, store, plan.pieces);
        printNotices(path, plan.notices);
      });
    });
}
