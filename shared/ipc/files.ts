/** Opening, mirroring, saving and closing the files of the tabs. */
import { z } from 'zod';
import type { Patch } from '../document/patch';
import { call, count, handle, job, token } from './call';
import { patchSchema } from './document-schema';
import type { PackedDocument } from './packed-document';

export interface FilePlace {
  readonly name: string;
  /** For display only. Absent until the file has been saved somewhere. */
  readonly folder?: string;
}

export interface OpenFile extends FilePlace {
  readonly handle: number;
  readonly document: PackedDocument;
  readonly revision: number;
  /** Present when `document` has unsaved edits, as after a crash: the file as it is on disk. */
  readonly saved?: PackedDocument;
  readonly notice?: string;
}

export interface ChosenPath {
  readonly token: number;
  readonly name: string;
  readonly folder: string;
  readonly kind: 'wav' | 'folder' | 'other';
}

export interface Recoverable extends FilePlace {
  readonly id: string;
  readonly time: number;
}

/** What another program did to an open file. Of one that is `rewritten` or `lost`, the bytes that we read are no more. */
export type DiskChange = 'gone' | 'lost' | 'replaced' | 'rewritten';

export type SaveOutcome =
  /** `patch` turns the saved document into the file as it now reads. */
  | { readonly kind: 'saved'; readonly place: FilePlace; readonly patch: Patch }
  | { readonly kind: 'cancelled' }
  | { readonly kind: 'needs-consent'; readonly notices: readonly string[] }
  | { readonly kind: 'changed-on-disk'; readonly change: DiskChange };

export const fileCalls = {
  'files.choose': call<ChosenPath[]>()({}),
  'files.open': call<OpenFile | { alreadyOpen: number }>()({ token, job }),
  /** For audio that is stored as MP3, GSM or the like. Answers with what is wrong with it. */
  'files.decode': call<string[]>()({ handle, job }),
  'files.openDemo': call<OpenFile>()({}),
  'files.clearRecent': call()({}),
  'files.recover': call<OpenFile>()({ id: z.uuid() }),
  'files.discardRecovery': call()({ id: z.uuid() }),
  'files.sync': call()({ handle, revision: count, patch: patchSchema, edited: z.boolean() }),
  'files.current': call<OpenFile>()({ handle }),
  'files.save': call<SaveOutcome>()({ handle, job, as: z.boolean(), accepted: z.array(z.string()) }),
  /** Reads the file again, alone or with the unsaved edits laid over it. */
  'files.reload': call<PackedDocument>()({ handle, keepEdits: z.boolean() }),
  'files.reveal': call()({ handle }),
  'files.close': call()({ handle }),
};
