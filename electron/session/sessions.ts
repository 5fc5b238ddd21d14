import { Failure, messageOf } from '@shared/base/errors';
import { readWav, type ParsedWav } from '@shared/document/read';
import { planSave } from '@shared/document/save/plan';
import type { Send } from '@shared/ipc/events';
import type { WavDocument } from '@shared/model/document';
import { throttled } from '../engine/task';
import type { WaveformService } from '../engine/waveform';
import { ignoringErrors } from '../files/explain';
import { openWav, type OpenedWav } from '../files/open-wav';
import { realPath } from '../files/real-path';
import type { SourceStore } from '../files/source-store';
import { DiskWatch } from './disk-watch';
import type { RecoveryFolder } from './recovery-folder';
import { Session } from './session';

interface Services {
  readonly store: SourceStore;
  readonly waveform: WaveformService;
  readonly recovery: RecoveryFolder;
  readonly jobs: { settled(): Promise<unknown> };
  readonly send: Send;
  readonly warn: (error: unknown) => void;
}

/** How long after an edit it is safe from a crash. Long marker lists take longer to write, so they wait longer. */
const checkpointDelayMs = (markers: number): number => 300 + markers / 20;

const MOST_HELD_BYTES = 32 * 2 ** 20;
/** A scan takes every core, so the first picture of the waveform goes before it. */
const FIRST_SCAN_DELAY_MS = 150;
const RELEASE_DELAY_MS = 5000;

/** The open files. */
export class Sessions {
  private readonly byHandle = new Map<number, Session>();
  private readonly checkpoints = new Map<Session, NodeJS.Timeout>();
  private readonly lenders = new Set<Session>();
  private readonly watch = new DiskWatch(this.byHandle, (session) => this.reportChange(session));
  private nextHandle = 1;

  constructor(private readonly services: Services) {}

  get all(): Session[] {
    return [...this.byHandle.values()];
  }

  get(handle: number): Session {
    const session = this.byHandle.get(handle);
    if (!session) throw new Failure('invalid', 'That file is no longer open.');
    return session;
  }

  withPath(path: string): Session | undefined {
    return this.all.find(({ file }) => file?.path === path);
  }

  /** The session of this file, which is new unless it was open already. */
  async open(path: string): Promise<{ session: Session; isNew: boolean }> {
    const known = this.withPath(realPath(path));
    if (known) return { session: known, isNew: false };
    const file = await openWav(this.services.store, path);
    return { session: this.add(file.parsed, file), isNew: true };
  }

  openBytes(bytes: Uint8Array, name: string): Session {
    const { store } = this.services;
    return this.add(readWav(store, store.addBytes(bytes).source), undefined, name);
  }

  add(parsed: ParsedWav, file: OpenedWav | undefined, name?: string): Session {
    const session = new Session(this.services.store, this.nextHandle++, parsed, file, name);
    this.byHandle.set(session.handle, session);
    this.watch.start();
    setTimeout(() => this.byHandle.has(session.handle) && this.scan(session), FIRST_SCAN_DELAY_MS).unref();
    return session;
  }

  update(session: Session, document: WavDocument, edited: boolean): void {
    const audioChanged = document.audio !== session.document.audio;
    if (edited && !session.edited) this.holdMetadata(session);
    session.document = document;
    session.edited = edited;
    if (audioChanged) this.scan(session);
    if (!edited) this.forgetEdits(session);
    else if (!this.checkpoints.has(session)) {
      this.checkpoints.set(
        session,
        setTimeout(() => this.checkpoint(session), checkpointDelayMs(document.markers.length)),
      );
    }
  }

  /** Keeps this file's bytes readable after its tab closes, because the clipboard or another tab may refer to them. */
  lend(session: Session): void {
    this.lenders.add(session);
  }

  close(session: Session): void {
    this.byHandle.delete(session.handle);
    this.forgetEdits(session);
    this.retainPeaks();
    if (this.lenders.has(session)) return;
    // An export outlives its tab, and so may a worker's last picture for it.
    const { jobs, store } = this.services;
    const release = (): void => session.sources.forEach((source) => store.release(source));
    void jobs.settled().then(() => setTimeout(release, RELEASE_DELAY_MS).unref());
  }

  /** Tells the window of files that other programs have touched. */
  reportChanges(): void {
    for (const session of this.all) this.reportChange(session);
  }

  private reportChange(session: Session): void {
    // A file that is locked, or on a share that is away, is looked at again later.
    const change = session.isSaving ? undefined : ignoringErrors(() => session.changeOnDisk());
    if (change) this.services.send('file-changed', { handle: session.handle, change });
  }

  /** Unsaved edits refer to attachments in the file, and must outlive another program rewriting it. */
  private holdMetadata({ file }: Session): void {
    const audio = file?.parsed.audio.chunk;
    if (audio && file.stamp.size - audio.size <= MOST_HELD_BYTES && file.source.isIntact())
      this.services.store.pinMetadata(file.source);
  }

  private forgetEdits(session: Session): void {
    clearTimeout(this.checkpoints.get(session));
    this.checkpoints.delete(session);
    this.services.recovery.forget(session).catch(this.services.warn);
    this.services.send('save-blocker', { handle: session.handle, message: undefined });
  }

  /** Planning the save both finds what would stop one and gives the recovery file its content. */
  private checkpoint(session: Session): void {
    const { store, recovery, send, warn } = this.services;
    this.checkpoints.delete(session);
    let message: string | undefined;
    try {
      recovery.keep(session, planSave(store, session.document, session.parsed).pieces).catch(warn);
    } catch (error) {
      message = messageOf(error);
    }
    send('save-blocker', { handle: session.handle, message });
  }

  private retainPeaks(): void {
    this.services.waveform.retain(this.all.flatMap(({ document, parsed }) => [document.audio, parsed.document.audio]));
  }

  private scan({ handle, document }: Session): void {
    const { waveform, send, warn } = this.services;
    if (document.format.encoding === 'opaque') return;
    const report = throttled((fraction) => send('scan-progress', { handle, fraction }));
    this.retainPeaks();
    waveform
      .scan(document.audio, report)
      .catch(warn)
      .finally(() => report(1));
  }
}
