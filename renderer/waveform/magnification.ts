import { clamp } from '@shared/base/numbers';
import { tileOfAll } from '@shared/dsp/waveform/peak-tile';
import { hasSound } from '../app/conditions';
import type { Tab } from '../app/tab';
import { TileCache } from './tile-cache';

/** A recording with a lower peak than this would be drawn as little more than a line. */
const QUIET = 0.125;
const MOST = { automatic: 64, chosen: 1024 };
const peaks = new WeakMap<object, number>();

/** The file's sample peak, as far as the waveform knows it. */
export function peakOf(tab: Tab): number {
  if (!hasSound(tab)) return 0;
  const tile = TileCache.of(tab).best(tileOfAll(tab.frames));
  if (tile && !peaks.has(tile))
    peaks.set(
      tile,
      tile.peaks.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
    );
  return (tile && peaks.get(tile)) ?? 0;
}

/** How much taller than life the waveform is drawn: what the user chose, or else what a quiet recording needs. */
export function magnificationOf(tab: Tab): number {
  if (tab.magnification !== undefined) return tab.magnification;
  const peak = peakOf(tab);
  return peak > 0 && peak < QUIET ? Math.min(MOST.automatic, 2 ** Math.floor(-Math.log2(peak))) : 1;
}

export function magnify(tab: Tab, factor: number): void {
  tab.magnification = clamp(magnificationOf(tab) * factor, 1, MOST.chosen);
}
