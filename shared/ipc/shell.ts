/** Requests of the window's shell: files, markers, playback and the window itself. */
import { z } from 'zod';
import { LOOP_DIRECTIONS, type Attachment, type WavDocument } from '../document/model';
import type { Patch } from '../document/patch';
import type { PeakTile } from '../dsp/peak-tile';
import { preferencesSchema, type Preferences } from '../settings';
import { byteRange, patchSchema } from './document-schema';
import { call, count, frameRange, handle, job, token } from './call';

export interface FilePlace {
  readonly name: string;
  /** For display only. Absent until the file has been saved somewhere. */
  readonly folder?: string;
}

export interface OpenFile extends FilePlace {
  readonly handle: number;
  readonly document: WavDocument;
  readonly revision: number;
  /** Present when `document` has unsaved edits, as after a crash: the file as it is on disk. */
  readonly saved?: WavDocument;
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

/** What another program did to an open file. One that was `rewritten` where it lay no longer holds the bytes that we read. */
export type DiskChange = 'gone' | 'replaced' | 'rewritten';

export type SaveOutcome =
  /** `patch` turns the saved document into the file as it now reads. */
  | { readonly kind: 'saved'; readonly place: FilePlace; readonly patch: Patch }
  | { readonly kind: 'cancelled' }
  | { readonly kind: 'needs-consent'; readonly notices: readonly string[] }
  | { readonly kind: 'changed-on-disk'; readonly change: DiskChange };

export type AttachmentPreview =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'image'; readonly type: string; readonly bytes: Uint8Array<ArrayBuffer> }
  | { readonly kind: 'other' };

export interface StartState {
  readonly preferences: Preferences;
  readonly recent: readonly ChosenPath[];
  /** Files that were open before the window's process crashed. */
  readonly open: readonly OpenFile[];
  readonly waiting: readonly ChosenPath[];
  readonly recoverable: readonly Recoverable[];
}

const menuItem = z.object({
  id: z.string(),
  label: z.string(),
  /** Items are parted by a separator where this changes. */
  group: z.number(),
  submenu: z.string().optional(),
  accelerator: z.string().max(40).optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
});
export type MenuItem = z.infer<typeof menuItem>;

const pass = frameRange.extend({ times: count.optional(), direction: z.enum(LOOP_DIRECTIONS).optional() });
const tileAddress = z.object({
  binFrames: count.min(1).refine((frames) => Number.isInteger(Math.log2(frames))),
  index: count,
});

export const shellCalls = {
  'window.start': call<StartState>()({}),
  'window.show': call()({ title: z.string(), edited: z.boolean(), handle: handle.optional() }),
  'window.setMenus': call()({ menus: z.array(z.object({ label: z.string(), items: z.array(menuItem) })) }),
  'window.popUp': call()({ items: z.array(menuItem) }),
  'window.setPreferences': call()({ preferences: preferencesSchema }),
  'window.about': call<{ version: string; electron: string; log: string }>()({}),
  'window.showLog': call()({}),
  'window.close': call()({}),
  'window.log': call()({ message: z.string().max(10_000) }),
  'job.cancel': call()({ job }),

  'files.choose': call<ChosenPath[]>()({}),
  'files.open': call<OpenFile | { alreadyOpen: number }>()({ token }),
  'files.openDemo': call<OpenFile>()({}),
  'files.clearRecent': call()({}),
  'files.recover': call<OpenFile>()({ id: z.uuid() }),
  'files.discardRecovery': call()({ id: z.uuid() }),
  'files.sync': call()({ handle, revision: count, patch: patchSchema, edited: z.boolean() }),
  'files.current': call<OpenFile>()({ handle }),
  'files.save': call<SaveOutcome>()({ handle, job, as: z.boolean(), accepted: z.array(z.string()) }),
  /** Reads the file again, alone or with the unsaved edits laid over it. */
  'files.reload': call<WavDocument>()({ handle, keepEdits: z.boolean() }),
  'files.reveal': call()({ handle }),
  'files.close': call()({ handle }),

  'attachment.choose': call<Attachment | undefined>()({ handle }),
  'attachment.preview': call<AttachmentPreview>()({ handle, content: byteRange }),
  'attachment.saveOut': call()({ handle, content: byteRange, label: z.string() }),

  'waveform.tile': call<PeakTile>()({ handle, address: tileAddress }),
  'waveform.zeroCrossings': call<number[]>()({ handle, frames: z.array(count).max(2) }),

  'playback.start': call()({ handle, run: count, program: z.array(pass) }),
  'playback.stop': call()({}),
  'playback.devices': call<string[]>()({}),
};

export interface ShellEvents {
  /** A menu item was chosen. */
  action: { id: string };
  /** The system, or a second launch, asks for files to be opened. */
  'open-requested': { paths: ChosenPath[] };
  'close-requested': Record<string, never>;
  'file-changed': { handle: number; change: DiskChange };
  'recent-changed': { recent: ChosenPath[] };
  'job-progress': { job: number; fraction: number };
  'scan-progress': { handle: number; fraction: number };
  /** Why the document cannot be saved as it stands, if anything. */
  'save-blocker': { handle: number; message: string | undefined };
  /** `played` frames of the program had been heard at the time `at`; `levels` are the peaks since the last report. */
  playing: { run: number; played: number; at: number; levels: number[] };
  stopped: { run: number; message?: string };
}
