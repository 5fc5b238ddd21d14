import type { Command } from 'commander';
import { Failure } from '@shared/base/errors';
import { counted, grouped } from '@shared/base/wording';
import { applyEdits } from '../engine/batch/edit-files';
import { planTable } from '../engine/batch/tables';
import { explain } from '../files/explain';
import { codePageOf } from './code-page';
import { reportFault, reportOutcomes, runAndReport } from './many-files';
import { printNotices } from './outcome';
import { withProgress } from './progress';
import { printChanges } from './summary';

export async function setFromTable(table: string, isDryRun: boolean | undefined, command: Command): Promise<void> {
  const codePage = codePageOf(command);
  const { edits, faults, notices } = await withProgress((controls) =>
    planTable(table, { ...controls, codePage }),
  ).catch((error: unknown) => {
    throw explain(error, table);
  });
  printNotices(table, notices);
  for (const fault of faults) reportFault(table, fault);
  if (faults.length > 0) throw new Failure('invalid', 'No file was changed.');
  const changing = edits.filter(({ changes }) => changes.length > 0);
  const total = counted(edits.length, 'file');
  if (isDryRun) {
    for (const { name, changes } of changing) printChanges(name, changes);
    return console.log(`Would change ${grouped(changing.length)} of ${total}.`);
  }
  await runAndReport(
    command,
    // What a file loses was among the notices.
    (controls) => applyEdits(changing, { ...controls, allowsLoss: true }),
    (outcomes) => {
      console.log(`Changed ${grouped(outcomes.filter(({ state }) => state === 'done').length)} of ${total}.`);
      reportOutcomes(
        changing.map(({ name }) => name),
        outcomes,
      );
    },
  );
}
