import type { Command } from 'commander';
import type { TimecodeRate } from '@shared/base/time';
import { timelineOf } from '@shared/lists/formats';
import type { ImportedList } from '@shared/lists/list-format';
import type { ExportFormatName, ImportFormatName } from '@shared/lists/names';
import type { AudioInHand } from '../engine/import/open-audio';
import { importListFile, listText, writeListFile } from '../engine/list-files';
import { explain } from '../files/explain';
import { addAndSave } from './add-and-save';
import { checkOutput } from './options';
import { printNotices } from './outcome';
import { withAnyAudio } from './with-any-audio';
import { codePageOf, withEditableWav } from './with-wav';

export function importList(command: Command): Promise<void> {
  const [path, listPath] = command.args as [string, string];
  const { format, replace, trim, fps } = command.opts<{
    format?: ImportFormatName;
    replace?: boolean;
    trim?: boolean;
    fps?: TimecodeRate;
  }>();
  const options = { format, trim, timecodeRate: fps, codePage: codePageOf(command) };
  return withEditableWav(path, command, (wav) => {
    let list: ImportedList;
    try {
      list = importListFile(wav.store, listPath, timelineOf(wav.document), options);
    } catch (error) {
      throw explain(error, `cannot import ${listPath}`);
    }
    printNotices(listPath, list.notices);
    return addAndSave(path, wav, list.markers, replace);
  });
}

export function exportList(command: Command): Promise<void> {
  const [path] = command.args as [string];
  const { format, output, force } = command.opts<{ format: ExportFormatName; output?: string; force?: boolean }>();
  if (output !== undefined) checkOutput(output, force);
  const write = async (wav: AudioInHand): Promise<void> => {
    const { text, notices } = listText(wav.store, path, wav.document.markers, timelineOf(wav.document), format);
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
