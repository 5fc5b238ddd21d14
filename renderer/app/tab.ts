import { shallowReactive } from 'vue';
import { frameCount, type FrameRange } from '@shared/audio/spans';
import { sameValue } from '@shared/base/equality';
import { clamp } from '@shared/base/numbers';
import { patchBetween } from '@shared/document/patch';
import type { Decoding } from '@shared/export/options';
import type { FilePlace, OpenFile } from '@shared/ipc/files';
import { unpacked } from '@shared/ipc/packed-document';
import type { Marker, WavDocument } from '@shared/model/document';
import { call } from './bridge';
import { historyFrom, redone, undone, withStep, type History } from './history';
import { reportError } from './notices';
import { preferences, usePreferences } from './preferences';

const LEAST_VISIBLE_FRAMES = 16;

/** One open file: its history, and where the user is in it. Every field is reactive, and is replaced, never mutated. */
export class Tab {
  readonly handle: number;
  place: FilePlace;
  history: History;
  /** Drawn in place of the document during a drag. */
  preview: WavDocument | undefined = undefined;

  cursor = 0;
  selection: FrameRange | undefined = undefined;
  selectedIds: ReadonlySet<number> = new Set();
  /** The marker whose label is being typed on the waveform. */
  renaming: number | undefined = undefined;
  /** The visible frames. The ends need not be whole. */
  view: FrameRange = { start: 0, end: 1 };
  /** Absent until the user chooses one. */
  magnification: number | undefined = undefined;
  firstLane = 0;

  soloed: ReadonlySet<number> = new Set();
  muted: ReadonlySet<number> = new Set();
  /** How the channels are made into left and right for listening, if not by their speakers. */
  decoding: Decoding | undefined = undefined;
  /** Decibels of monitor volume above zero. They stay with the file that needs them. */
  boost = 0;

  /** How much of the audio has been scanned for the waveform. Each report is a new object, even of the same amount. */
  scan = { fraction: 1 };
  /** For audio that is only kept: how its decoding stands. */
  decoder: { readonly isDone: boolean; readonly error?: string } | undefined = undefined;
  saveBlocker: string | undefined = undefined;
  notice: string | undefined;
  /** What the user has agreed that a save may change or leave out. */
  acceptedNotices: readonly string[] = [];

  private frontPanel = 'markers';
  private savedContent: object;
  private revision: number;
  private syncing: Promise<void> = Promise.resolve();

  constructor({ handle, name, folder, revision, notice, ...file }: OpenFile) {
    const [document, saved] = [unpacked(file.document), file.saved && unpacked(file.saved)];
    this.handle = handle;
    this.place = { name, folder };
    this.revision = revision;
    this.notice = notice;
    this.history = historyFrom(saved ?? document);
    this.savedContent = this.history.present.content;
    if (saved) this.history = withStep(this.history, { document, label: 'Recovered Edits', content: {} }, false);
    this.zoomTo(0, Infinity);
    return shallowReactive(this) as this;
  }

  get document(): WavDocument {
    return this.history.present.document;
  }

  get shown(): WavDocument {
    return this.preview ?? this.document;
  }

  get edited(): boolean {
    return this.history.present.content !== this.savedContent;
  }

  get frames(): number {
    return frameCount(this.document.audio);
  }

  /** The length of the timeline. A file without audio may still have markers to show. */
  get extent(): number {
    const last = this.document.markers.at(-1);
    return this.frames || Math.max(this.document.format.sampleRate, last ? (last.position + last.length) * 1.2 : 0);
  }

  get panel(): string {
    return this.frontPanel;
  }

  /** Bringing a panel to the front also brings back the panels, if they are hidden. */
  set panel(id: string) {
    this.frontPanel = id;
    if (!preferences().showsPanels) void usePreferences().set({ showsPanels: true });
  }

  /** The soloed channels, or else all but the muted ones. */
  get heardChannels(): number[] {
    const all = Array.from({ length: this.document.format.channels }, (_, channel) => channel);
    return all.filter((channel) => (this.soloed.size > 0 ? this.soloed.has(channel) : !this.muted.has(channel)));
  }

  get selectionOrAll(): FrameRange {
    return this.selection ?? { start: 0, end: this.frames };
  }

  get selectionOrCursor(): FrameRange {
    return this.selection ?? { start: this.cursor, end: this.cursor };
  }

  get selectedMarkers(): Marker[] {
    const { selectedIds } = this;
    return selectedIds.size === 0 ? [] : this.shown.markers.filter(({ id }) => selectedIds.has(id));
  }

  /** Applies an edit as one undo step. Consecutive edits with the same `joinKey` make one step together. */
  edit(label: string, change: (document: WavDocument) => WavDocument, joinKey?: string): void {
    this.preview = undefined;
    const document = change(this.document);
    if (sameValue(document, this.document)) return;
    const join = joinKey !== undefined && joinKey === this.history.present.joinKey && this.edited;
    this.moveTo(withStep(this.history, { document, label, content: {}, joinKey }, join));
  }

  /** Swaps in another reading of the same content, such as under another code page. It is no edit, and no undo step. */
  reinterpret(document: WavDocument): void {
    this.moveTo({ ...this.history, present: { ...this.history.present, document } });
  }

  undo(): void {
    this.moveTo(undone(this.history));
  }

  redo(): void {
    this.moveTo(redone(this.history));
  }

  /** `content` is that of the step that was saved, which later edits may have left behind. */
  markSaved(content: object): void {
    this.savedContent = content;
    this.moveTo(this.history);
  }

  /** Starts a new history, because the old one refers to bytes that are gone. */
  restart(document: WavDocument, edited: boolean): void {
    const history = historyFrom(document);
    this.savedContent = edited ? {} : history.present.content;
    this.moveTo(history);
  }

  /** Resolves once the main process has the present document; rejects if it refused it. */
  synced(): Promise<void> {
    return this.syncing;
  }

  setCursor(frame: number): void {
    this.cursor = clamp(Math.round(frame), 0, this.frames);
    this.selection = undefined;
    if (this.selectedIds.size > 0) this.selectedIds = new Set();
  }

  /** Selects the audio between two frames, in either order. */
  selectRange(a: number, b: number): void {
    this.setCursor(Math.min(a, b));
    const end = clamp(Math.round(Math.max(a, b)), 0, this.frames);
    this.selection = end > this.cursor ? { start: this.cursor, end } : undefined;
  }

  /** A single marker also takes the cursor, and a single region the selection. */
  selectMarkers(ids: Iterable<number>): void {
    const selectedIds = new Set(ids);
    const only = selectedIds.size === 1 ? this.shown.markers.find(({ id }) => selectedIds.has(id)) : undefined;
    if (only) this.selectRange(only.position, only.position + only.length);
    else this.selection = undefined;
    this.selectedIds = selectedIds;
  }

  zoomTo(start: number, length: number): void {
    const visible = clamp(length, Math.min(LEAST_VISIBLE_FRAMES, this.extent), this.extent);
    const first = clamp(start, 0, this.extent - visible);
    this.view = { start: first, end: first + visible };
  }

  /** Scales the visible length by `factor`, keeping `frame` where it is on screen. */
  zoomAbout(frame: number, factor: number): void {
    const { start, end } = this.view;
    const scale = Math.max(factor, LEAST_VISIBLE_FRAMES / (end - start));
    this.zoomTo(frame - (frame - start) * scale, (end - start) * scale);
  }

  reveal(frame: number): void {
    const { start, end } = this.view;
    if (frame < start || frame > end) this.zoomTo(frame - (end - start) / 3, end - start);
  }

  private moveTo(history: History): void {
    const before = this.document;
    const showedAll = this.view.end - this.view.start >= this.extent;
    this.history = history;
    this.preview = undefined;
    if (this.document.audio !== before.audio) {
      const { selectedIds, selectionOrCursor, view } = this;
      this.selectRange(selectionOrCursor.start, selectionOrCursor.end);
      this.selectedIds = selectedIds;
      this.zoomTo(view.start, showedAll ? Infinity : view.end - view.start);
    }
    if (this.document.markers !== before.markers && this.selectedIds.size > 0) {
      this.selectMarkers(this.selectedMarkers.map(({ id }) => id));
    }
    const patch = patchBetween(before, this.document);
    this.syncing = call('files.sync', { handle: this.handle, revision: ++this.revision, patch, edited: this.edited });
    this.syncing.catch((error: unknown) => this.fallBack(error));
  }

  /** The main process refused an edit. Show what it holds, since that is what a save would write. */
  private async fallBack(error: unknown): Promise<void> {
    reportError(error);
    const { revision, ...held } = await call('files.current', { handle: this.handle });
    const document = unpacked(held.document);
    const { past, present } = this.history;
    const index = [...past, present].findLastIndex((step) => sameValue(step.document, document));
    const step = [...past, present][index] ?? { document, label: '', content: {} };
    this.history = { past: past.slice(0, Math.max(0, index)), present: step, future: [] };
    this.revision = revision;
    this.syncing = Promise.resolve();
  }
}
