import { join } from 'node:path';
import { sameValue } from '@shared/base/equality';
import type { ListedFile } from '@shared/batch/listed-file';
import { serveJobs } from '../serve-jobs';
import { listFile, stampOfFile, wavNames, type FileStamp } from './read-files';

interface Reading {
  readonly folder: string;
  readonly files: readonly { readonly name: string; readonly known?: FileStamp }[];
  readonly codePage?: number;
}

const jobs = {
  names: ({ folder, deep }: { folder: string; deep: boolean }): string[] => wavNames(folder, deep),
  /** A file that is as it was known is answered by its bare name. */
  read: ({ folder, files, codePage }: Reading): (ListedFile | string)[] =>
    files.map(({ name, known }) => {
      const path = join(folder, name);
      return known && sameValue(known, stampOfFile(path)) ? name : listFile(path, name, codePage);
    }),
};

export type ListingJobs = typeof jobs;

serveJobs(jobs);
