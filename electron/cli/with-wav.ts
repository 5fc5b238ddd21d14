import type { Command } from 'commander';
import type { WavDocument } from '@shared/document/model';
import { isKnownCodePage } from '@shared/text/text-codec';
import { DEFAULT_CODE_PAGE } from '@shared/text/code-pages';
import { explain } from '../files/explain';
import { openWav, type OpenedWav } from '../files/open-wav';
import { saveWav } from '../files/save-wav';
import { SourceStore } from '../files/source-store';

export interface WavInHand extends OpenedWav {
  readonly store: SourceStore;
  readonly document: WavDocument;
}

export function codePageOf(command: Command): number {
  const { codePage } = command.optsWithGlobals<{ codePage: number }>();
  if (codePage !== DEFAULT_CODE_PAGE && !isKnownCodePage(codePage))
    command.error(`error: there is no code page ${codePage}`);
  return codePage;
}

export function printNotices(path: string, notices: readonly string[]): void {
  for (const notice of notices) console.error(`${path}: ${notice}`);
}

/** Opens a file for the length of `use`. A failure is passed on with the file's name. */
export async function withWav<T>(path: string, command: Command, use: (wav: WavInHand) => T | Promise<T>): Promise<T> {
  const codePage = codePageOf(command);
  const store = new SourceStore();
  try {
    const opened = await openWav(store, path, codePage);
    if (opened.notice) printNotices(path, [opened.notice]);
    return await use({ ...opened, store, document: opened.parsed.document });
  } catch (error) {
    throw explain(error, path);
  } finally {
    for (const source of [...store.table.keys()]) store.release(source);
  }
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
  codePageOf(command);
  for (const path of paths) {
    await job(path).catch((error: unknown) => {
      console.error(explain(error).message);
      process.exitCode = 1;
    });
  }
}
