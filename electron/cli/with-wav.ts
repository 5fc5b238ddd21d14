import type { Command } from 'commander';
import type { WavDocument } from '@shared/model/document';
import { explain } from '../files/explain';
import { withOpenWav, withWavToEdit, type WavInHand } from '../files/open-wav';
import { saveWav } from '../files/save-wav';
import { interruption } from '../files/signals';
import { codePageOf } from './code-page';
import { printNotices, reportFailure } from './outcome';

type Use<T> = (wav: WavInHand) => T | Promise<T>;

/** Passes on what the opening had to say, and a failure with the file's name. */
function reporting<T>(path: string, use: Use<T>, open: (use: Use<T>) => Promise<T>): Promise<T> {
  const withNotice: Use<T> = (wav) => {
    if (wav.notice) printNotices(path, [wav.notice]);
    return use(wav);
  };
  return open(withNotice).catch((error: unknown) => {
    throw explain(error, path);
  });
}

/** Opens a file to read it, for the length of `use`. */
export async function withWav<T>(path: string, command: Command, use: Use<T>): Promise<T> {
  const codePage = codePageOf(command);
  return reporting(path, use, (use) => withOpenWav(path, use, codePage));
}

/** The same for a `use` that may save: other writers wait until it has ended. */
export async function withEditableWav<T>(path: string, command: Command, use: Use<T>): Promise<T> {
  const fallbackCodePage = codePageOf(command);
  return reporting(path, use, (use) => withWavToEdit(path, use, { fallbackCodePage }));
}

export function editWav(path: string, command: Command, edit: Use<WavDocument>): Promise<void> {
  return withEditableWav(path, command, async (wav) =>
    printNotices(path, await saveWav(wav.store, wav, await edit(wav))),
  );
}

/** Runs a job on each file. One that fails is reported, and the rest still run. */
export async function forEachFile(
  paths: readonly string[],
  command: Command,
  job: (path: string) => Promise<void>,
): Promise<void> {
  // Wrong usage is said once, not for each file.
  codePageOf(command);
  for (const path of paths) {
    interruption.throwIfAborted();
    await job(path).catch((error: unknown) => (interruption.aborted ? Promise.reject(error) : reportFailure(error)));
  }
}
