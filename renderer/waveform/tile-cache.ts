import { shallowRef } from 'vue';
import type { Span } from '@shared/audio/spans';
import { blankTile, TILE_BINS, type PeakTile, type TileAddress } from '@shared/dsp/waveform/peak-tile';
import { call } from '../app/bridge';
import type { Tab } from '../app/tab';

export interface PlacedTile extends PeakTile {
  readonly firstFrame: number;
  readonly binFrames: number;
}

interface Entry extends PlacedTile {
  readonly audio: readonly Span[];
  /** The scan's latest report when this was asked for. */
  readonly scan: object;
}

const MOST_BYTES = 48 * 2 ** 20;
const MOST_IN_FLIGHT = 6;

const keyOf = ({ binFrames, index }: TileAddress): string => `${binFrames}/${index}`;

/** A tab's waveform tiles. Drawing never waits: it uses the best tile at hand, and runs again when a better one comes. */
export class TileCache {
  private static readonly caches = new WeakMap<Tab, TileCache>();
  private readonly entries = new Map<string, Entry>();
  private readonly inFlight = new Set<string>();
  /** Renewed by each arrival. Every view keeps its own, so that scrolling one does not redraw the others. */
  private readonly waiting = new Set<() => void>();

  private constructor(private readonly tab: Tab) {}

  static of(tab: Tab): TileCache {
    if (!this.caches.has(tab)) this.caches.set(tab, new TileCache(tab));
    return this.caches.get(tab)!;
  }

  /** The tile itself, or else an outdated or coarser one that covers it. */
  best(address: TileAddress): PlacedTile | undefined {
    const entry = this.entries.get(keyOf(address));
    if (!entry || entry.audio !== this.tab.document.audio || (!entry.settled && entry.scan !== this.tab.scan)) {
      this.redrawOnArrival();
      void this.fetch(address);
    }
    if (entry) return entry;
    for (let { binFrames, index } = address; binFrames < this.tab.frames;) {
      const coarser = this.entries.get(keyOf({ binFrames: (binFrames *= 2), index: (index = Math.floor(index / 2)) }));
      if (coarser) return coarser;
    }
    return undefined;
  }

  private redrawOnArrival(): void {
    const arrived = shallowRef(false);
    if (!arrived.value) this.waiting.add(() => (arrived.value = true));
  }

  /** Nothing is queued: when there is room again, the redraw asks for what is wanted then. */
  private async fetch(address: TileAddress): Promise<void> {
    const key = keyOf(address);
    if (this.inFlight.has(key) || this.inFlight.size >= MOST_IN_FLIGHT) return;
    const { handle, document, scan } = this.tab;
    this.inFlight.add(key);
    // Audio that cannot be read is drawn flat, and not asked for again and again.
    const blank = (): PeakTile => blankTile(document.format.channels);
    const tile = await call('waveform.tile', { handle, address }).catch(blank);
    this.inFlight.delete(key);
    const { binFrames, index } = address;
    this.entries.delete(key);
    this.entries.set(key, {
      ...tile,
      binFrames,
      firstFrame: index * TILE_BINS * binFrames,
      audio: document.audio,
      scan,
    });
    const most = Math.max(32, MOST_BYTES / (tile.peaks.byteLength + tile.powers.byteLength));
    if (this.entries.size > most) this.entries.delete(this.entries.keys().next().value!);
    for (const redraw of this.waiting) redraw();
    this.waiting.clear();
  }
}
