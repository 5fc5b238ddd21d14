/** A folder as a table, and work on many of its files. */
import { z } from 'zod';
import type { Fields } from '../model/document';
import type { Format } from '../samples/format';
import { call, job, token } from './call';
import type { ChosenPath } from './files';

export interface WavSummary {
  readonly format: Format;
  readonly frames: number;
  readonly markers: number;
  /** The message of each. */
  readonly problems: readonly string[];
  readonly fields: Fields;
}

export interface FolderFile {
  /** Its path within the folder. */
  readonly name: string;
  readonly summary?: WavSummary;
  /** Why there is no summary. */
  readonly error?: string;
}

export interface FolderRow extends FolderFile {
  readonly token: number;
}

/** What happened to one file. */
export interface Outcome {
  readonly state: 'done' | 'skipped' | 'failed';
  readonly message: string;
}

export interface FillOutcome extends Outcome {
  /** The file as it now reads. */
  readonly summary?: WavSummary;
  /** Present if the file was changed. */
  readonly previous?: string;
  /** The file is open, so the change is for its tab to make. */
  readonly handle?: number;
}

/** A batch answers for each file in the order given, also when it is cancelled. */
export const folderCalls = {
  'folder.choose': call<ChosenPath | undefined>()({}),
  'folder.list': call<FolderRow[]>()({ token, job, deep: z.boolean() }),
  'folder.fill': call<FillOutcome[]>()({
    job,
    key: z.string(),
    files: z.array(z.object({ token, value: z.string() })),
  }),
  /** No answer if the user chooses no destination. */
  'folder.export': call<Outcome[] | undefined>()({ token, job, preset: z.string(), files: z.array(token) }),
};

export interface FolderEvents {
  /** Some of the files that a listing named have been read. */
  'folder-read': { job: number; files: FolderRow[] };
}
