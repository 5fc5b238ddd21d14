/** What the commands for many files share. */
import type { Command } from 'commander';
import { Failure } from '@shared/base/errors';
import { summaryOfBatch, type Outcome } from '@shared/base/outcome';
import { printable } from '@shared/base/wording';
import type { ListedFile } from '@shared/batch/listed-file';
import { filesUnder, listFiles, type FileControls } from '../engine/batch/read-files';
import { withoutInlining } from './brief-work';
import { codePageOf } from './code-page';
import { EXIT_FAILURE } from './outcome';
import { withProgress } from './progress';

export function pathsUnder(paths: readonly string[]): string[] {
  const files = filesUnder(paths);
  if (files.length === 0) throw new Failure('invalid', `There are no WAV files in ${paths.join(', ')}.`);
  return files;
}

export function readAll(paths: readonly string[], command: Command, onlyFields = false): Promise<ListedFile[]> {
  const codePage = codePageOf(command);
  return withProgress((controls) =>
    withoutInlining(() => listFiles(pathsUnder(paths), { ...controls, codePage }, onlyFields)),
  );
}

export function reportFault(name: string, message: string): void {
  console.error(printable(`${name}: ${message}`));
  process.exitCode = EXIT_FAILURE;
}

export function reportUnread(files: readonly ListedFile[]): void {
  for (const { name, error } of files) if (error) reportFault(name, error);
}

/** Names each file that failed, and sums up if anything is left undone among several. */
export function reportOutcomes(names: readonly string[], outcomes: readonly Outcome[]): void {
  const failed = outcomes.flatMap(({ state, message }, index) =>
    state === 'failed' ? [[names[index]!, message] as const] : [],
  );
  for (const [name, message] of failed) reportFault(name, message);
  if (failed.length > 0 && names.length > 1) console.error(summaryOfBatch(names, outcomes));
}

/** A cancelled batch still answers for each file, so that `report` can say what was done before the command fails. */
export function runAndReport<Result>(
  command: Command,
  run: (controls: FileControls) => Promise<Result>,
  report: (result: Result) => void,
): Promise<void> {
  const codePage = codePageOf(command);
  return withProgress(async (controls) => ({
    result: await run({ ...controls, codePage }),
    signal: controls.signal,
  })).then(({ result, signal }) => {
    report(result);
    if (signal?.aborted) throw new Failure('cancelled', 'Cancelled before the last file.');
  });
}
