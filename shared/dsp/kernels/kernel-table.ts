/** What the WebAssembly module built from kernels/ exports. A kernel may read or write a little past its last sample. */

/** A byte offset into the kernels' memory. */
export type Address = number;

/** The bytes in a sample while it is worked on: single or double precision. */
export type SampleSize = 4 | 8;

export interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };

  /** Widens the float32 minimum, maximum and sum of squares of each channel of each bin by samples of up to 4 bytes. */
  measurePeaks(
    input: Address,
    frames: number,
    channels: number,
    width: number,
    bigEndian: boolean,
    floating: boolean,
    firstBinFrames: number,
    binFrames: number,
    bins: Address,
  ): void;

  /** Stored samples of up to four bytes, to full scale 1.0. */
  unpack(
    size: SampleSize,
    input: Address,
    count: number,
    width: number,
    bigEndian: boolean,
    floating: boolean,
    output: Address,
  ): void;
  /**
   * To PCM of up to 32 bits, or 16 from single precision. `first` is the index of the first sample in the whole file,
   * which seeds the dither. Returns how many samples were past full scale.
   */
  packIntegers(
    size: SampleSize,
    input: Address,
    count: number,
    bits: number,
    bigEndian: boolean,
    dithers: boolean,
    first: number,
    output: Address,
  ): number;
  /** Dithers and rounds in place, feeding back each channel's last five `errors` by five `weights`, all doubles. */
  shapeNoise(
    size: SampleSize,
    samples: Address,
    frames: number,
    channels: number,
    bits: number,
    first: number,
    weights: Address,
    errors: Address,
  ): void;

  /** Multiplies each frame by `from + slope * frame`. */
  applyRamp(
    size: SampleSize,
    samples: Address,
    frames: number,
    channels: number,
    from: number,
    slope: number,
    firstFrame: number,
  ): void;
  /** Copies or adds one channel into another. */
  mixChannel(
    size: SampleSize,
    input: Address,
    inputChannels: number,
    frames: number,
    gain: number,
    adds: boolean,
    output: Address,
    outputChannels: number,
  ): void;
  largestMagnitude(size: SampleSize, samples: Address, count: number): number;
  /** Not-a-number and infinity become zero. Returns 1 if there were any. */
  makeFinite(size: SampleSize, samples: Address, count: number): 0 | 1;

  /** Butterflies over points `gap` apart. `twiddles` is 0 for a pass that needs none. */
  fftPass(size: SampleSize, points: Address, count: number, radix: number, gap: number, twiddles: Address): void;
  /** Point `places[n]` gets `unit` bytes from frame `n` of each block; the blocks start `hopFrames` apart. */
  gatherBlocks(
    unit: 4 | 8,
    input: Address,
    frameBytes: number,
    hopFrames: number,
    places: Address,
    count: number,
    points: Address,
  ): void;
  /** Point `n` of `to` is point `places[n]` of `from`, times `gains[n]`. */
  mapSpectrum(size: SampleSize, from: Address, places: Address, gains: Address, count: number, to: Address): void;
  /** Frame `n` of each block comes from point `places[n]`. */
  scatterBlocks(
    unit: 4 | 8,
    points: Address,
    places: Address,
    hopFrames: number,
    frameBytes: number,
    output: Address,
  ): void;

  /** Output frame `n` filters the planes from frame `(position + n * fromRate) / toRate` on. `filter` is scratch. */
  interpolate(
    size: SampleSize,
    planes: Address,
    planeFrames: number,
    channels: number,
    table: Address,
    taps: number,
    phases: number,
    filter: Address,
    position: number,
    fromRate: number,
    toRate: number,
    frames: number,
    output: Address,
  ): void;
}
