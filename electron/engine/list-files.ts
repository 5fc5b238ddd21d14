/** Marker lists on disk, for the window and the command line alike. */
import { basename } from 'node:path';
import { Failure } from '@shared/base/errors';
import { LIMITS } from '@shared/base/limits';
import { formatBytes } from '@shared/base/wording';
import { readWav } from '@shared/document/read';
import { decodeList } from '@shared/lists/decode';
import { readList, writeList, type WrittenList } from '@shared/lists/formats';
import { entriesOfWav } from '@shared/lists/formats/wav';
import { importList } from '@shared/lists/import-list';
import type {
  ImportedList,
  ImportOptions,
  Listed,
  ReadContext,
  Timeline,
  Watcher,
  WriteContext,
} from '@shared/lists/list-format';
import type { ExportFormatName } from '@shared/lists/names';
import type { Marker } from '@shared/model/document';
import { isWav } from '@shared/riff/identify';
import { readRange, type SourceReader } from '@shared/riff/source';
import { withSource } from '../files/with-source';
import type { SourceStore } from '../files/source-store';
import { writeTextFile } from '../files/write-text';

function readSource(reader: SourceReader, { format, codePage }: ImportOptions, context: ReadContext): Listed {
  const { sources, source, size } = reader;
  if (format === 'wav' || (!format && isWav(reader))) {
    return { format: 'wav', entries: entriesOfWav(sources, readWav(sources, source, codePage).document, context) };
  }
  if (size > LIMITS.metadataBytes) {
    throw new Failure('too-large', `A marker list can be at most ${formatBytes(LIMITS.metadataBytes)}.`);
  }
  return readList(decodeList(reader.read(0, size), codePage, context.notice), context, format);
}

type Reading = Timeline & ImportOptions & Watcher;

/** Reads all of a list or fails. Attachments are put into `store`. */
export function importListFile(store: SourceStore, path: string, reading: Reading): ImportedList {
  return withSource(path, (reader) =>
    importList({ ...reading, keep: (bytes) => store.addBytes(bytes) }, (context) =>
      readSource(reader, reading, context),
    ),
  );
}

export function importListText(store: SourceStore, text: string, reading: Reading): ImportedList {
  const format = reading.format === 'wav' ? undefined : reading.format;
  return importList({ ...reading, keep: (bytes) => store.addBytes(bytes) }, (context) =>
    readList(text, context, format),
  );
}

export function listText(
  store: SourceStore,
  wavPath: string,
  markers: readonly Marker[],
  timeline: Timeline & Pick<WriteContext, 'timecodeRate'>,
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
