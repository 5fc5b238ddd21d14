import { basename, parse } from 'node:path';
import { Failure, messageOf } from '@shared/base/errors';
import { readWav, type ParsedWav } from '@shared/document/read';
import { planSave } from '@shared/document/save/plan';
import type { Send } from '@shared/ipc/events';
import type { WavDocument } from '@shared/model/document';
import { openAudio } from '../engine/import/open-audio';
import { throttled, type TaskControls } from '../engine/task';
import type { WaveformService } from '../engine/waveform';
import { ignoringErrors } from '../files/explain';
import { openWav, type OpenedWav } from '../files/open-wav';
import { followLinks, realPath } from '../files/real-path';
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
const FIRST_SCAN_DELAY_MS = 300;
const RELEASE_DELAY_MS = 5000;

/** The open files. */
export class Sessions {
  private readonly byHandle = new Map<number, Session>();
  private readonly checkpoints = new Map<Session, NodeJS.Timeout>();
  private readonly lenders = new Set<Session>();
  private readonly watch = new DiskWatch(this.byHandle, (session) => this.reportChange(session));
  /** A folder's row in focus. It has a handle, to be drawn and played, but it is no tab. */
  private previewed: Session | undefined;
  private nextHandle = 1;

  constructor(private readonly services: Services) {}

  get all(): Session[] {
    return [...this.byHandle.values()].filter((session) => session !== this.previewed);
  }

  get(handle: number): Session {
    const session = this.byHandle.get(handle);
    if (!session) throw new Failure('invalid', 'That file is no longer open.');
    return session;
  }

  withPath(path: string): Session | undefined {
    return this.all.find(({ file }) => file?.path === path);
  }

  /** For a file that is about to be replaced. */
  checkNotOpen(path: string): void {
    if (this.withPath(followLinks(path)))
      throw new Failure('invalid', `${basename(path)} is open in a tab. Choose another name.`);
  }

  /** The session of this file, which is new unless it was open already. Another format becomes a new, unsaved WAV. */
  async open(
    path: string,
    controls: TaskControls = {},
  ): Promise<{ session: Session; isNew: boolean; notice?: string }> {
    const real = realPath(path);
    const known = this.withPath(real) ?? this.all.find(({ origin, file }) => origin === real && !file);
    if (known) return { session: known, isNew: false };
    const opened = await openAudio(this.services.store, path, controls);
    if (!('importedFrom' in opened))
      return { session: this.add(opened.parsed, opened), isNew: true, notice: opened.notice };
    const session = this.add(opened.parsed, undefined, `${parse(path).name}.wav`);
    session.origin = real;
    session.sources.add(opened.samples);
    return { session, isNew: true, notice: opened.notices.join(' ') || undefined };
  }

  /** Makes audio that is only kept visible and audible. Resolves to what is wrong with it. */
  async decode(session: Session, controls: TaskControls): Promise<string[]> {
    const { store } = this.services;
    const { document, file, origin } = session;
    const { decodeSound } = await import('../engine/import/decode');
    const { source, problems, ...sound } = await decodeSound(store, document, file?.path ?? origin ?? '', controls);
    const isAlike =
      sound.format.channels === document.format.channels && sound.format.sampleRate === document.format.sampleRate;
    if (!isAlike || !this.byHandle.has(session.handle)) {
      store.release(source);
      throw new Failure('unsupported', 'The audio has another rate or other channels than its header says.');
    }
    session.sources.add(source);
    session.decoded = sound;
    this.scan(session);
    return problems.map(({ message }) => message);
  }

  async preview(path: string): Promise<Session> {
    const file = await openWav(this.services.store, path);
    this.endPreview();
    return (this.previewed = this.add(file.parsed, file));
  }

  endPreview(): void {
    if (this.previewed) this.close(this.previewed);
    this.previewed = undefined;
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
    this.services.waveform.retain(
      [...this.byHandle.values()].flatMap(({ sound, parsed }) => [sound.audio, parsed.document.audio]),
    );
  }

  private scan({ handle, sound }: Session): void {
    const { waveform, send, warn } = this.services;
    if (sound.format.encoding === 'opaque') return;
    const report = throttled((fraction) => send('scan-progress', { handle, fraction }));
    this.retainPeaks();
    waveform
      .scan(sound.audio, report)
      .catch(warn)
      .finally(() => report(1));
  }
}
