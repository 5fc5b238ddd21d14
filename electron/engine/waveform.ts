import { availableParallelism } from 'node:os';
import { sliceAudio, wholeClip, type Clip, type Span } from '@shared/audio/spans';
import { sumOf } from '@shared/base/numbers';
import { createPyramid, type PeakPyramid } from '@shared/dsp/waveform/peak-pyramid';
import { TILE_BINS, type PeakTile, type TileAddress } from '@shared/dsp/waveform/peak-tile';
import type { SourceId } from '@shared/riff/source';
import type { SourceStore } from '../files/source-store';
import { clipKey } from './clip-key';
import { portableAudio } from './portable-audio';
import type { WaveformJobs } from './waveform.worker';
import { WorkerPool } from './worker-pool';

/** One run of bytes on disk, and what is known of its peaks. */
interface Entry {
  readonly pyramid: PeakPyramid;
  /** Each open source through which it can be read. */
  readonly clips: Map<SourceId, Clip>;
  /** The segments that a worker has in hand. */
  readonly pending: Map<number, Promise<void>>;
  isDropped: boolean;
}

const MOST_SCANNERS = 4;

/** Peaks for the window. Tiles have a thread of their own, so they never queue behind a scan. */
export class WaveformService {
  private readonly tiler = new WorkerPool<WaveformJobs>('waveform', 1);
  private readonly scanners = new WorkerPool<WaveformJobs>('waveform', Math.min(MOST_SCANNERS, availableParallelism()));
  private readonly entries = new Map<string, Entry>();
  /** By source and range, since the clips of each request are fresh copies. */
  private readonly known = new Map<string, Entry>();

  constructor(private readonly store: SourceStore) {}

  /** Starts the thread that the first picture waits for. */
  prepare(): void {
    this.tiler.prestart(1);
  }

  async tile(audio: readonly Span[], channels: number, { binFrames, index }: TileAddress): Promise<PeakTile> {
    const start = index * TILE_BINS * binFrames;
    const visible = sliceAudio(audio, { start, end: start + TILE_BINS * binFrames });
    const pyramids = visible.map((span) => this.entryOf(span)?.pyramid);
    return this.tiler.run('tile', { ...portableAudio(this.store, visible), pyramids, channels, binFrames });
  }

  /** Resolves when all peaks of the clips in these spans are known, or no longer wanted. */
  async scan(audio: readonly Span[], onProgress: (fraction: number) => void): Promise<void> {
    const entries = [...new Set(audio.flatMap((span) => this.entryOf(span) ?? []))];
    const missing = entries.flatMap((entry) =>
      [...entry.pyramid.scanned].flatMap((isDone, segment) => (isDone ? [] : [{ entry, segment }])),
    );
    const total = sumOf(entries, ({ pyramid }) => pyramid.scanned.length);
    let done = total - missing.length;
    const queue = missing.values();
    const work = async (): Promise<void> => {
      for (const { entry, segment } of queue) {
        await this.scanOnce(entry, segment);
        if (!entry.isDropped) onProgress(++done / total);
      }
    };
    // One more than there are threads, so that none waits for its next segment.
    await Promise.all(Array.from({ length: this.scanners.size + 1 }, work));
  }

  /** Forgets, and stops scanning, every clip that none of these span lists uses. */
  retain(audios: readonly (readonly Span[])[]): void {
    const isOpen = (span: Span): boolean => span.kind === 'clip' && this.store.table.has(span.clip.source);
    const used = new Set(audios.flatMap((audio) => audio.filter(isOpen).map((span) => this.entryIfReadable(span))));
    for (const index of [this.entries, this.known]) {
      for (const [key, entry] of index) {
        entry.isDropped = !used.has(entry);
        if (entry.isDropped) index.delete(key);
      }
    }
  }

  async close(): Promise<void> {
    this.retain([]);
    await Promise.all([this.tiler.close(), this.scanners.close()]);
  }

  private entryIfReadable(span: Span): Entry | undefined {
    try {
      return this.entryOf(span);
    } catch {
      // `tile` and `scan` report it; tidying up must go on.
      return undefined;
    }
  }

  private entryOf(span: Span): Entry | undefined {
    if (span.kind === 'silence' || span.clip.format.encoding === 'opaque') return undefined;
    const { clip } = span;
    const name = `${clip.source} ${clip.offset} ${clip.size}`;
    if (this.known.has(name)) return this.known.get(name);
    const key = clipKey(this.store, clip);
    const entry = this.entries.get(key) ?? {
      pyramid: createPyramid(clip),
      clips: new Map(),
      pending: new Map(),
      isDropped: false,
    };
    entry.clips.set(clip.source, clip);
    this.entries.set(key, entry);
    this.known.set(name, entry);
    return entry;
  }

  private scanOnce(entry: Entry, segment: number): Promise<void> {
    const { pending } = entry;
    if (!pending.has(segment)) {
      const scanning = this.scanSegment(entry, segment).finally(() => pending.delete(segment));
      pending.set(segment, scanning);
    }
    return pending.get(segment)!;
  }

  /** A source may be closed while a worker reads it. What was read then is not trusted, and another source is tried. */
  private async scanSegment(entry: Entry, segment: number): Promise<void> {
    const { pyramid, clips } = entry;
    for (const [source, clip] of clips) {
      const isWanted = (): boolean => !entry.isDropped && this.store.table.has(source);
      if (!isWanted() || pyramid.scanned[segment]) continue;
      try {
        await this.scanners.run('scan', { ...portableAudio(this.store, [wholeClip(clip)]), pyramid, segment });
        if (isWanted()) pyramid.scanned[segment] = 1;
      } catch (error) {
        if (isWanted()) throw error;
      }
    }
  }
}
