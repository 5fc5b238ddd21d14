import type { Command } from 'commander';
import type { WavDocument } from '@shared/model/document';
import { DEFAULT_CODE_PAGE } from '@shared/text/code-pages';
import { isKnownCodePage } from '@shared/text/text-codec';
import { explain } from '../files/explain';
import { withOpenWav, type WavInHand } from '../files/open-wav';
import { saveWav } from '../files/save-wav';
import { printNotices, reportFailure } from './outcome';

export function codePageOf(command: Command): number {
  const { codePage } = command.optsWithGlobals<{ codePage: number }>();
  if (codePage !== DEFAULT_CODE_PAGE && !isKnownCodePage(codePage))
    command.error(`error: there is no code page ${codePage}`);
  return codePage;
}

/** Opens a file for the length of `use`. A failure is passed on with the file's name. */
export async function withWav<T>(path: string, command: Command, use: (wav: WavInHand) => T | Promise<T>): Promise<T> {
  const withNotice = (wav: WavInHand): T | Promise<T> => {
    if (wav.notice) printNotices(path, [wav.notice]);
    return use(wav);
  };
  return withOpenWav(path, withNotice, codePageOf(command)).catch((error: unknown) => {
    throw explain(error, path);
  });
}

export function editWav(
  path: string,
  command: Command,
  edit: (wav: WavInHand) => WavDocument | Promise<WavDocument>,
): Promise<void> {
  return withWav(path, command, async (wav) => printNotices(path, await saveWav(wav.store, wav, await edit(wav))));
}

/** Runs a job on each file. One that fails is reported, and the rest still run. */
export async function forEachFile(
  paths: readonly string[],
  command: Command,
  job: (path: string) => Promise<void>,
): Promise<void> {
  // Wrong usage is said once, not for each file.
  codePageOf(command);
  for (const path of paths) await job(path).catch(reportFailure);
}
