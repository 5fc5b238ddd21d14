import type { HeardLevels } from '../playback/rendition';
import type { ChosenPath, DiskChange } from './files';
import type { FolderEvents } from './folder';

/** What the main process tells the window unasked. */
export interface Events extends FolderEvents {
  /** A menu item was chosen. Only on macOS does a menu answer to a key. */
  action: { id: string; byKey?: boolean };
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
  playing: { run: number; played: number; at: number; speed: number; levels: HeardLevels };
  stopped: { run: number; message?: string };
}

/** Tells the window of something. It is dropped if there is no window. */
export type Send = <Name extends keyof Events>(name: Name, payload: Events[Name]) => void;
