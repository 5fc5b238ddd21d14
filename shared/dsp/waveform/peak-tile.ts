/** The waveform travels to the window in tiles, so that the cost of drawing does not grow with the file. */
export const TILE_BINS = 512;

export interface TileAddress {
  /** Frames per bin: a power of two. At 1, each bin's minimum and maximum are the sample itself. */
  readonly binFrames: number;
  /** The tile starts at frame `index * TILE_BINS * binFrames`. */
  readonly index: number;
}

export interface PeakTile {
  /** For each channel in turn, a minimum and a maximum for each bin. Bins past the end of the audio are zero. */
  readonly peaks: Float32Array;
  /** In the same order, each bin's mean square. */
  readonly powers: Float32Array;
  /** False for a quick estimate, to be asked for again once more of the file has been scanned. */
  readonly settled: boolean;
}

export function blankTile(channels: number): PeakTile {
  return {
    peaks: new Float32Array(channels * TILE_BINS * 2),
    powers: new Float32Array(channels * TILE_BINS),
    settled: true,
  };
}

/** The finest tile that holds all of this many frames. */
export function tileOfAll(frames: number): TileAddress {
  return { binFrames: 2 ** Math.ceil(Math.log2(Math.max(1, frames / TILE_BINS))), index: 0 };
}
