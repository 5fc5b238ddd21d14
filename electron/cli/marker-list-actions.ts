import type { Command } from 'commander';
import type { TimecodeRate } from '@shared/base/time';
import { timelineOf } from '@shared/lists/formats';
import { ListFault, type ImportedList, type ImportOptions, type Setting } from '@shared/lists/list-format';
import type { ExportFormatName } from '@shared/lists/names';
import type { AudioInHand } from '../engine/import/open-audio';
import { importListFile, listText, writeListFile } from '../engine/list-files';
import { explain } from '../files/explain';
import { addAndSave } from './add-and-save';
import { codePageOf } from './code-page';
import { checkOutput } from './options';
import { printNotices } from './outcome';
import { withAnyAudio } from './with-any-audio';
import { withEditableWav } from './with-wav';

const OPTION_FOR: Record<Setting, string> = {
  codePage: '--code-page',
  columns: '--columns',
  timecodeRate: '--fps',
  startsAt: '--starts-at or --trim',
  tempo: '--tempo and --beats-per-bar',
  trim: '--trim',
  skipBadRows: '--skip-bad-rows',
};

function withOptionNamed(error: unknown): unknown {
  if (!(error instanceof ListFault && error.setting)) return error;
  return new ListFault(`${error.message} See ${OPTION_FOR[error.setting]}.`);
}

export function importList(command: Command): Promise<void> {
  const [path, listPath] = command.args as [string, string];
  const { replace, fps, ...given } = command.opts<ImportOptions & { replace?: boolean; fps?: TimecodeRate }>();
  const options = { ...given, timecodeRate: fps, codePage: codePageOf(command) };
  return withEditableWav(path, command, (wav) => {
    let list: ImportedList;
    try {
      list = importListFile(wav.store, listPath, { ...timelineOf(wav.document), ...options });
    } catch (error) {
      throw explain(withOptionNamed(error), `cannot import ${listPath}`);
    }
    printNotices(listPath, list.notices);
    return addAndSave(path, wav, list.markers, replace);
  });
}

export function exportList(command: Command): Promise<void> {
  const [path] = command.args as [string];
  const { format, fps, output, force } = command.opts<{
    format: ExportFormatName;
    fps?: TimecodeRate;
    output?: string;
    force?: boolean;
  }>();
  if (output !== undefined) checkOutput(output, force);
  const write = async (wav: AudioInHand): Promise<void> => {
    const timeline = { ...timelineOf(wav.document), timecodeRate: fps };
    const { text, notices } = listText(wav.store, path, wav.document.markers, timeline, format);
    if (output === undefined) process.stdout.write(text);
    else {
      await writeListFile(output, text, format, force ?? false).catch((error: unknown) => {
        throw explain(error, `cannot write ${output}`);
      });
    }
    printNotices(path, notices);
  };
  return withAnyAudio(path, command, write, { skipsSamples: true });
}
