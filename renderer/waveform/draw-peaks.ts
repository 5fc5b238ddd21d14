import { clamp } from '@shared/base/numbers';
import { TILE_BINS } from '@shared/dsp/waveform/peak-tile';
import type { Band } from '../app/scene';
import type { Tab } from '../app/tab';
import type { Viewport } from '../app/viewport';
import { TileCache, type PlacedTile } from './tile-cache';

const LEAST_PIXELS_FOR_DOTS = 7;

/** The peaks of the visible frames, at about one bin to a device pixel. */
export class VisiblePeaks {
  private readonly binFrames: number;
  private readonly firstTile: number;
  private readonly tiles: (PlacedTile | undefined)[];
  private readonly frames: number;
  private low = 0;
  private high = 0;

  constructor(
    tab: Tab,
    private readonly view: Viewport,
  ) {
    const binFrames = (this.binFrames = 2 ** Math.max(0, Math.floor(Math.log2(view.framesPerPixel / view.density))));
    const tileAt = (frame: number): number => Math.floor(frame / binFrames / TILE_BINS);
    this.frames = tab.frames;
    this.firstTile = tileAt(view.start);
    const length = tileAt(Math.min(view.end + 1, this.frames - 1)) - this.firstTile + 1;
    this.tiles = Array.from({ length }, (_, offset) =>
      TileCache.of(tab).best({ binFrames, index: this.firstTile + offset }),
    );
  }

  /** Draws channels `first` to `last` as one shape, in the context's fill colour. */
  draw(context: CanvasRenderingContext2D, band: Band, first: number, last: number, zoom: number): void {
    const middle = band.top + band.height / 2;
    const reach = Math.max(1, band.height / 2 - 2);
    const yOf = (value: number): number => middle - clamp(value * zoom, -1, 1) * reach;
    if (this.view.framesPerPixel < 1 && first === last) this.drawSamples(context, first, yOf);
    else this.drawColumns(context, first, last, yOf);
  }

  /** Widens `low` and `high` to take in one bin. */
  private include(bin: number, firstChannel: number, lastChannel: number): void {
    const tile = this.tiles[Math.floor(bin / TILE_BINS) - this.firstTile];
    if (!tile) return;
    const within = Math.floor((bin * this.binFrames - tile.firstFrame) / tile.binFrames);
    for (let channel = firstChannel; channel <= lastChannel; channel++) {
      const at = (channel * TILE_BINS + within) * 2;
      if (tile.peaks[at]! < this.low) this.low = tile.peaks[at]!;
      if (tile.peaks[at + 1]! > this.high) this.high = tile.peaks[at + 1]!;
    }
  }

  private drawColumns(
    context: CanvasRenderingContext2D,
    first: number,
    last: number,
    yOf: (value: number) => number,
  ): void {
    const { view, binFrames } = this;
    const pixel = 1 / view.density;
    const columns = Math.min(view.width, view.xOf(this.frames)) * view.density;
    let previousLow = -Infinity;
    let previousHigh = Infinity;
    for (let column = 0; column < columns; column++) {
      const from = Math.floor(view.frameAt(column * pixel) / binFrames);
      // Taking every bin that the column touches keeps a steady tone from showing stripes.
      const to = Math.ceil(view.frameAt((column + 1) * pixel) / binFrames);
      this.low = Infinity;
      this.high = -Infinity;
      for (let bin = from; bin < to; bin++) this.include(bin, first, last);
      if (this.low > this.high) continue;
      // Each column reaches its neighbour, or a steep slope would be drawn as dots.
      const top = Math.floor(yOf(Math.max(this.high, previousLow)) * view.density);
      const bottom = Math.floor(yOf(Math.min(this.low, previousHigh)) * view.density);
      context.fillRect(column * pixel, top * pixel, pixel, (bottom - top + 1) * pixel);
      previousLow = this.low;
      previousHigh = this.high;
    }
  }

  private drawSamples(context: CanvasRenderingContext2D, channel: number, yOf: (value: number) => number): void {
    const { view } = this;
    const line = new Path2D();
    const dots = new Path2D();
    for (let frame = Math.floor(view.start); frame <= Math.min(Math.ceil(view.end), this.frames - 1); frame++) {
      this.high = -Infinity;
      this.include(frame, channel, channel);
      if (this.high === -Infinity) continue;
      const [x, y] = [view.xOf(frame) + 0.5, yOf(this.high)];
      line.lineTo(x, y);
      if (view.framesPerPixel > 1 / LEAST_PIXELS_FOR_DOTS) continue;
      dots.moveTo(x, y);
      dots.arc(x, y, 2.25, 0, 2 * Math.PI);
    }
    context.strokeStyle = context.fillStyle;
    context.lineWidth = 1.25;
    context.lineJoin = 'round';
    context.stroke(line);
    context.fill(dots);
  }
}
