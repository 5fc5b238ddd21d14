import { readFile, readMpegData, type Reading } from '@shared/containers/read/read-file';
import { SourceReader, type SourceId } from '@shared/riff/source';
import { SourceStore, type SourceTable } from '../../files/source-store';
import type { WithProgress } from '../run-alone';
import { serveJobs } from '../serve-jobs';
import { decoders } from './decoders';
import { writerInto } from '../../files/scratch-file';

export interface ReadJob {
  readonly table: SourceTable;
  readonly source: SourceId;
  /** Where the audio goes, if it is wanted. */
  readonly fd?: number;
  readonly codePage?: number;
}

function jobOf(read: typeof readFile): (job: ReadJob & WithProgress) => Promise<Reading> {
  return ({ table, source, fd, codePage, progress }) =>
    read(new SourceReader(new SourceStore(table), source), {
      decoders,
      codePage,
      write: fd === undefined ? undefined : writerInto(fd),
      onProgress: (done) => (progress[0] = done),
    });
}

// The codecs print each bad packet. Damage is reported as a problem instead.
console.error = () => {};

const jobs = { file: jobOf(readFile), mpegData: jobOf(readMpegData) };

export type ImportJobs = typeof jobs;

serveJobs(jobs);
