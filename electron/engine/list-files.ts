/** Marker lists on disk, for the window and the command line alike. */
import { basename } from 'node:path';
import { Failure } from '@shared/base/errors';
import { LIMITS } from '@shared/base/limits';
import { formatBytes } from '@shared/base/wording';
import { readWav } from '@shared/document/read';
import { decodeList } from '@shared/lists/decode';
import { fitToAudio, readList, writeList, type WrittenList } from '@shared/lists/formats';
import { entriesOfWav } from '@shared/lists/formats/wav';
import type { Entry, ImportedList, ImportOptions, ReadContext, Timeline } from '@shared/lists/list-format';
import type { ExportFormatName, ImportFormatName } from '@shared/lists/names';
import type { Marker } from '@shared/model/document';
import { isWav } from '@shared/riff/identify';
import { readRange, type SourceReader } from '@shared/riff/source';
import { withSource } from '../files/open-wav';
import type { SourceStore } from '../files/source-store';
import { writeTextFile } from '../files/write-text';

interface Entries {
  readonly format: ImportFormatName;
  readonly entries: Entry[];
}

function importWith(
  store: SourceStore,
  timeline: Timeline,
  options: ImportOptions,
  read: (context: ReadContext) => Entries,
): ImportedList {
  const notices = new Set<string>();
  const context: ReadContext = {
    ...timeline,
    timecodeRate: options.timecodeRate,
    keep: (bytes) => store.addBytes(bytes),
    notice: (message) => notices.add(message),
  };
  const { format, entries } = read(context);
  return { format, markers: fitToAudio(entries, context, options.trim), notices: [...notices] };
}

function readSource(reader: SourceReader, { format, codePage }: ImportOptions, context: ReadContext): Entries {
  const { sources, source, size } = reader;
  if (format === 'wav' || (!format && isWav(reader))) {
    return { format: 'wav', entries: entriesOfWav(sources, readWav(sources, source, codePage).document, context) };
  }
  if (size > LIMITS.metadataBytes) {
    throw new Failure('too-large', `A marker list can be at most ${formatBytes(LIMITS.metadataBytes)}.`);
  }
  return readList(decodeList(reader.read(0, size), codePage, context.notice), context, format);
}

/** Reads all of a list or fails. Attachments are put into `store`. */
export function importListFile(
  store: SourceStore,
  path: string,
  timeline: Timeline,
  options: ImportOptions,
): ImportedList {
  return withSource(path, (reader) =>
    importWith(store, timeline, options, (context) => readSource(reader, options, context)),
  );
}

export function importListText(
  store: SourceStore,
  text: string,
  timeline: Timeline,
  options: ImportOptions,
): ImportedList {
  return importWith(store, timeline, options, (context) => readList(text, context));
}

export function listText(
  store: SourceStore,
  wavPath: string,
  markers: readonly Marker[],
  timeline: Timeline,
  format: ExportFormatName,
): WrittenList {
  return writeList(markers, format, {
    ...timeline,
    fileName: basename(wavPath),
    bytesOf: (content) => readRange(store, content),
  });
}

export function writeListFile(path: string, text: string, format: ExportFormatName, replace: boolean): Promise<void> {
  return writeTextFile(path, text, { replace, marksUnicode: ['csv', 'cue'].includes(format) });
}
