/** What the WebAssembly module built from kernels/ exports. A kernel may read or write a little past its last sample. */

/** A byte offset into the kernels' memory. */
export type Address = number;

/** The bytes in a sample while it is worked on: single or double precision. */
export type SampleSize = 4 | 8;

/** Encodes groups of four blocks of float32 frames. `scratch` takes `(blockFrames + 4) * (16 + 20 * groups * channels)` bytes. */
export type AdpcmKernel = (
  samples: Address,
  groups: number,
  channels: number,
  blockFrames: number,
  blockBytes: number,
  table: Address,
  scratch: Address,
  output: Address,
) => void;

/** One rate's half of `resampleBatches`, a word each. Frame `n` of a block is the point at `places[n]`, and blocks lie `hop` apart. */
export type Side = [hop: number, places: Address, points: Address, count: number, passes: Address];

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

  /** The impulse response of a `Filter`. */
  windowedSinc(time: number, bandwidth: number, reach: number): number;
  /** Of `weights[n] * cos(n * angle)`, all doubles, given the angle's `cosine`. */
  sumOfCosines(weights: Address, count: number, cosine: number): number;

  /** Each `Pass` is six words: `radix`, `gap`, `run`, `factors`, `skip` and `period`. A zero ends them. */
  fft(size: SampleSize, points: Address, count: number, passes: Address): void;
  /** Turns the numbers of points into their addresses, in place. */
  locatePoints(places: Address, count: number, points: Address): void;
  /** Point `n` of the new side is the point at `bins[n]`, times `gains[n]`. Both sides have an even count. */
  resampleBatches(
    size: SampleSize,
    unit: 4 | 8,
    frameBytes: number,
    input: Address,
    batches: number,
    output: Address,
    oldSide: Address,
    newSide: Address,
    bins: Address,
    gains: Address,
  ): void;

  /** Output frame `n` filters the samples from frame `(position + n * fromRate) / toRate` on. `filter` is scratch. */
  interpolate(
    size: SampleSize,
    samples: Address,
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
  /** The same where the table has a row for each of the `to` phases that the rates' ratio `from : to` meets. */
  filterByRows(
    size: SampleSize,
    samples: Address,
    channels: number,
    table: Address,
    taps: number,
    phase: number,
    from: number,
    to: number,
    frames: number,
    output: Address,
  ): void;

  /** The table holds the steps, of 32 bits each. */
  readonly encodeImaAdpcm: AdpcmKernel;
  /** The table holds seven pairs of 16-bit weights. */
  readonly encodeMsAdpcm: AdpcmKernel;

  /** The largest magnitude in each hop, all float32. */
  hopPeaks(samples: Address, hops: number, hopSamples: number, peaks: Address): void;
  /** A byte for each float32 peak: the `levelStep` of its decibels. */
  levelSteps(peaks: Address, count: number, steps: Address): void;
  /**
   * The higher of `peak` and the three points before each of `count` float32 samples, a multiple of eight. It reads 12
   * frames to either side. Where no sample nearby times `overshoot` could pass the peak, it filters nothing.
   */
  peakBetween(
    samples: Address,
    count: number,
    channels: number,
    taps: Address,
    overshoot: number,
    peak: number,
  ): number;
  /** The weighted sum of squares of float32 frames after K-weighting. Each pair of channels has 64 bytes of state. */
  weightedEnergy(
    samples: Address,
    frames: number,
    channels: number,
    coefficients: Address,
    weights: Address,
    states: Address,
  ): number;
  /** Adds each hop's mean squares to three bands of doubles, `bandSize` bytes apart. A pair has 48 bytes of state. */
  addBandEnergies(
    samples: Address,
    hops: number,
    hopFrames: number,
    channels: number,
    rates: Address,
    states: Address,
    energies: Address,
    bandSize: number,
  ): void;
}
