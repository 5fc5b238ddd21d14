/** A folder as a table, and work on many of its files. A file is named by its folder's token and its path in there. */
import { z } from 'zod';
import type { Outcome } from '../base/outcome';
import type { ListedFile } from '../batch/listed-file';
import { MD5_MODES } from '../batch/md5';
import type { Rename } from '../batch/rename';
import type { Fields } from '../model/document';
import { call, count, job, token } from './call';
import type { ChosenPath, FilePlace, OpenFile, Recoverable } from './files';

/** What was typed, and what the file held then. */
const cell = z.object({ value: z.string(), base: z.string() });
export type Cell = z.infer<typeof cell>;
export type Cells = Readonly<Record<string, Cell>>;

export const keptFile = z.object({ name: z.string(), cells: z.record(z.string(), cell) });
export type KeptFile = z.infer<typeof keptFile>;

export interface KeptFolder {
  readonly folder: ChosenPath;
  readonly deep: boolean;
  readonly files: readonly KeptFile[];
}

/** A table that was read, and not applied. */
export interface TableIn {
  readonly table: ChosenPath;
  readonly edits: readonly { readonly name: string; readonly values: Fields }[];
  readonly faults: readonly string[];
  readonly notices: readonly string[];
}

export interface Renamed {
  readonly outcomes: readonly Outcome[];
  /** The tabs whose files have new names. */
  readonly tabs: readonly (FilePlace & { readonly handle: number })[];
}

/** A file that was made. There is none if the user chooses no place for it. */
export type Made = { readonly name: string; readonly notices: readonly string[] } | undefined;

export interface FolderEvents {
  /** Files of a listing that have been read. The last event has the names of all that the folder holds. */
  'folder-read': { job: number; files: readonly ListedFile[]; names?: readonly string[] };
}

const id = z.uuid();
const name = z.string();
const names = z.array(name);
const fields = z.record(z.string(), z.string());
const renames = z.array(z.object({ from: name, to: name }));

const reportType = z.enum(['pdf', 'html', 'csv']);
export type ReportType = z.infer<typeof reportType>;

export const folderCalls = {
  'folder.choose': call<ChosenPath | undefined>()({}),
  /** A `known` file is read again only if it has changed. */
  'folder.list': call()({
    token,
    job,
    deep: z.boolean(),
    known: z.array(z.object({ name, size: z.number(), modified: z.number() })),
  }),
  'folder.offer': call<ChosenPath[]>()({ token, names }),
  /** For each file, the handle of its own tab if it has one. */
  'folder.handles': call<(number | undefined)[]>()({ token, names }),
  'folder.preview': call<OpenFile>()({ token, name }),
  'folder.endPreview': call()({}),
  'folder.reveal': call()({ token, name }),

  'folder.keep': call()({ id, token, deep: z.boolean(), files: z.array(keptFile) }),
  'folder.recoverable': call<Recoverable[]>()({}),
  'folder.recover': call<KeptFolder>()({ id }),
  'folder.discard': call()({ id }),
};

/** A batch answers for each file in the order given, also when it is cancelled. */
export const folderWorkCalls = {
  'folder.save': call<Outcome[]>()({
    token,
    job,
    edits: z.array(z.object({ name, values: fields, expected: fields })),
  }),
  /** The same renames, with the faults that only the disk can tell. */
  'folder.checkRenames': call<Rename[]>()({ token, renames }),
  'folder.rename': call<Renamed>()({ token, job, renames }),
  'folder.md5': call<Outcome[]>()({ token, job, names, mode: z.enum(MD5_MODES) }),

  /** Asks for the table, unless it was dropped. */
  'folder.readTable': call<TableIn | undefined>()({ token, job, table: token.optional(), codePage: count.optional() }),
  'folder.writeTable': call<Made>()({
    token,
    job,
    names,
    columns: z.union([z.literal('core'), names]),
    delimiter: z.enum([',', ';', '\t']),
  }),
  'folder.report': call<Made>()({ token, job, names, type: reportType, heading: fields }),
  /** `name` is suggested for the new file. */
  'folder.merge': call<Made>()({ token, job, names: names.min(2), name, how: z.enum(['join', 'combine']) }),
};
