import { clamp } from '@shared/base/numbers';
import { TILE_BINS } from '@shared/dsp/waveform/peak-tile';
import { clippingLevel } from '@shared/dsp/waveform/clipping';
import { palette } from '../app/palette';
import type { Band } from '../app/scene';
import type { Tab } from '../app/tab';
import type { Viewport } from '../app/viewport';
import { magnificationOf } from './magnification';
import { pixelOf, type Raster } from './raster';
import { TileCache, type PlacedTile } from './tile-cache';

const LEAST_PIXELS_FOR_DOTS = 7;
/** Closer in, a column holds too little of a wave for its RMS to mean anything. */
const LEAST_FRAMES_FOR_RMS = 32;
/** How much of each half of a lane marks clipping. */
const CLIP_MARK = { share: 0.25, least: 3 };

/** Where a sample's value lies in a band. */
export function heightScale({ top, height }: Band, magnification: number): (value: number) => number {
  const reach = Math.max(1, height / 2 - 2);
  return (value) => top + height / 2 - clamp(value * magnification, -1, 1) * reach;
}

/** The peaks of the visible frames, at about one bin to a device pixel. */
export class VisiblePeaks {
  /** What `measure` found. They are fields, since it runs for every column of every lane. */
  low = 0;
  high = 0;
  rms = 0;
  private readonly binFrames: number;
  private readonly firstTile: number;
  private readonly tiles: (PlacedTile | undefined)[];
  private readonly frames: number;
  private readonly clipping: number;
  private readonly magnification: number;

  constructor(
    tab: Tab,
    private readonly view: Viewport,
  ) {
    const binFrames = (this.binFrames = 2 ** Math.max(0, Math.floor(Math.log2(view.framesPerPixel / view.density))));
    const tileAt = (frame: number): number => Math.floor(frame / binFrames / TILE_BINS);
    this.frames = tab.frames;
    this.clipping = clippingLevel(tab.document.format);
    this.magnification = magnificationOf(tab);
    this.firstTile = tileAt(view.start);
    const length = tileAt(Math.min(view.end + 1, this.frames - 1)) - this.firstTile + 1;
    this.tiles = Array.from({ length }, (_, offset) =>
      TileCache.of(tab).best({ binFrames, index: this.firstTile + offset }),
    );
  }

  get showsSamples(): boolean {
    return this.view.framesPerPixel < 1;
  }

  get showsRms(): boolean {
    return this.view.framesPerPixel >= LEAST_FRAMES_FOR_RMS;
  }

  get isClipped(): boolean {
    return Math.max(this.high, -this.low) >= this.clipping;
  }

  /** Takes every bin that the frames touch, which keeps a steady tone from showing stripes. False if none has come yet. */
  measure(start: number, end: number, channels: readonly number[]): boolean {
    const { binFrames, tiles, firstTile } = this;
    let low = Infinity;
    let high = -Infinity;
    let power = 0;
    let count = 0;
    for (let bin = Math.floor(start / binFrames); bin * binFrames < end; bin++) {
      const tile = tiles[Math.floor(bin / TILE_BINS) - firstTile];
      if (!tile) continue;
      const within = Math.floor((bin * binFrames - tile.firstFrame) / tile.binFrames);
      for (const channel of channels) {
        const at = channel * TILE_BINS + within;
        low = Math.min(low, tile.peaks[2 * at]!);
        high = Math.max(high, tile.peaks[2 * at + 1]!);
        power += tile.powers[at]!;
        count++;
      }
    }
    this.low = low;
    this.high = high;
    this.rms = Math.sqrt(power / count);
    return count > 0;
  }

  /** Paints the channels as one shape: the peaks, the RMS inside them, and a mark where they reach full scale. */
  paintColumns(raster: Raster, band: Band, channels: readonly number[]): void {
    const { view, showsRms, clipping } = this;
    const { density } = view;
    const colours = palette();
    const [wave, core, clip] = [pixelOf(colours.wave), pixelOf(colours['wave-core']), pixelOf(colours.playhead)];
    const yOf = heightScale(band, this.magnification);
    const rowOf = (value: number): number => Math.floor(yOf(value) * density);
    const mark = Math.round(Math.max(CLIP_MARK.least, (band.height / 2) * CLIP_MARK.share) * density);
    const columns = Math.round(Math.min(view.width, view.xOf(this.frames)) * density);
    let previousLow = -Infinity;
    let previousHigh = Infinity;
    for (let column = 0; column < columns; column++) {
      if (!this.measure(view.frameAt(column / density), view.frameAt((column + 1) / density), channels)) continue;
      const { low, high, rms } = this;
      // Each column reaches its neighbour, or a steep slope would be drawn as dots.
      const top = rowOf(Math.max(high, previousLow));
      const bottom = rowOf(Math.min(low, previousHigh));
      raster.column(column, top, bottom, wave);
      if (showsRms) raster.column(column, Math.max(top, rowOf(rms) + 1), Math.min(bottom, rowOf(-rms) - 1), core);
      if (high >= clipping) raster.column(column, top, top + mark, clip);
      if (low <= -clipping) raster.column(column, bottom - mark, bottom, clip);
      previousLow = low;
      previousHigh = high;
    }
  }

  drawSamples(context: CanvasRenderingContext2D, band: Band, channel: number): void {
    const { view } = this;
    const yOf = heightScale(band, this.magnification);
    const [line, dots, clipped] = [new Path2D(), new Path2D(), new Path2D()];
    for (let frame = Math.floor(view.start); frame <= Math.min(Math.ceil(view.end), this.frames - 1); frame++) {
      if (!this.measure(frame, frame + 1, [channel])) continue;
      const [x, y] = [view.xOf(frame) + 0.5, yOf(this.high)];
      line.lineTo(x, y);
      if (view.framesPerPixel > 1 / LEAST_PIXELS_FOR_DOTS && !this.isClipped) continue;
      const path = this.isClipped ? clipped : dots;
      path.moveTo(x, y);
      path.arc(x, y, 2.25, 0, 2 * Math.PI);
    }
    context.strokeStyle = context.fillStyle = palette().wave;
    context.lineWidth = 1.25;
    context.lineJoin = 'round';
    context.stroke(line);
    context.fill(dots);
    context.fillStyle = palette().playhead;
    context.fill(clipped);
  }
}
