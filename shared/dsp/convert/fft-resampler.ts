/**
 * Resamples by overlap-save: a block is transformed at the old rate, filtered, and transformed back at the length it has
 * at the new rate. A batch is as many consecutive blocks as fill the lanes of a transform.
 */
import { greatestDivisor } from '../../base/numbers';
import { rememberedLately } from '../../base/remembered';
import type { Address } from '../kernels/kernel-table';
import { isFftLength, planFft, POINT_BYTES, prepareFft } from './fft-plan';
import { frequencyResponse, REACH } from './low-pass';
import type { Line, Stage } from './stage';

/** Lengths in periods: the shortest time that is a whole number of frames at both rates. */
interface BlockShape {
  /** The frames of a period at the old rate, and at the new. */
  readonly from: number;
  readonly to: number;
  readonly length: number;
  /** What the filter spoils at each end. */
  readonly margin: number;
  /** The frames of a period at the rate whose band is kept. */
  readonly band: number;
}

const LENGTH_IN_MARGINS = 16;
const MOST_POINTS = 2 ** 16;
const MOST_BATCH_BYTES = 2 ** 25;

/** Keeps what `bandRate` can hold. Absent if the rates share too little, or a batch would be too large. */
export function blockShapeFor(
  fromRate: number,
  toRate: number,
  bandRate: number,
  channels: number,
): BlockShape | undefined {
  const divisor = greatestDivisor(fromRate, toRate);
  const [from, to] = [fromRate / divisor, toRate / divisor];
  if (!isFftLength(from) || !isFftLength(to)) return undefined;
  const band = bandRate / divisor;
  const margin = Math.ceil(REACH / band);
  const mostPoints = Math.min(MOST_POINTS, MOST_BATCH_BYTES / POINT_BYTES / channels);
  for (let length = 2 ** Math.ceil(Math.log2(margin * LENGTH_IN_MARGINS)); length >= margin * 4; length /= 2) {
    if (length * Math.max(from, to) <= mostPoints) return { from, to, length, margin, band };
  }
  return undefined;
}

/** Frequencies change sign on the way, which makes the second forward transform an inverse one. */
const filterTable = rememberedLately(
  (oldPoints: number, newPoints: number, bandPoints: number): { bins: Uint32Array; gains: Float64Array } => {
    const { outputPlaces } = planFft(oldPoints);
    const { inputPlaces } = planFft(newPoints);
    const bins = new Uint32Array(newPoints);
    const gains = new Float64Array(newPoints);
    const response = frequencyResponse();
    for (let bin = 0; bin < bandPoints / 2; bin++) {
      const [positive, negative] = [inputPlaces[bin]!, inputPlaces[(newPoints - bin) % newPoints]!];
      bins[negative] = outputPlaces[bin]!;
      bins[positive] = outputPlaces[(oldPoints - bin) % oldPoints]!;
      gains[positive] = gains[negative] = response(bin / bandPoints) / oldPoints;
    }
    return { bins, gains };
  },
);

export class FftResampler implements Stage {
  readonly channels: number;
  private readonly forward: (points: Address) => void;
  private readonly backward: (points: Address) => void;
  private readonly at: Record<
    'old' | 'new' | 'spectrum' | 'filtered' | 'gather' | 'bins' | 'gains' | 'scatter',
    Address
  >;
  /** The bytes of each frame that one transform takes: a sample, or where it halves the moves, two single ones. */
  private readonly unit: 4 | 8;
  /** The periods that each block yields, and that a batch yields. */
  private readonly hop: number;
  private readonly batchLength: number;
  /** The batch that `at.new` holds. Batches lie on a fixed grid, so a frame never depends on who asks for it. */
  private batch = NaN;

  constructor(
    private readonly line: Line,
    private readonly input: Stage,
    private readonly shape: BlockShape,
  ) {
    const { workspace, size } = line;
    const { from, to, length, margin } = shape;
    this.channels = input.channels;
    this.hop = length - 2 * margin;
    this.unit = this.channels % 2 === 0 ? 8 : size;
    this.batchLength = (this.hop * POINT_BYTES) / this.unit;
    const [forward, backward] = [planFft(length * from), planFft(length * to)];
    this.forward = prepareFft(line, forward);
    this.backward = prepareFft(line, backward);
    const { bins, gains } = filterTable(length * from, length * to, length * shape.band);
    this.at = {
      old: workspace.reserve((this.batchLength + 2 * margin) * from * this.channels * size),
      new: workspace.reserve(this.batchLength * to * this.channels * size),
      spectrum: workspace.reserve(length * from * POINT_BYTES),
      filtered: workspace.reserve(length * to * POINT_BYTES),
      gather: workspace.keep(forward.inputPlaces),
      bins: workspace.keep(bins),
      gains: workspace.keepSamples(size, gains),
      scatter: workspace.keep(backward.outputPlaces.subarray(margin * to)),
    };
  }

  read(start: number, frames: number, output: Address): void {
    const { workspace, size } = this.line;
    const frameBytes = this.channels * size;
    const batchFrames = this.batchLength * this.shape.to;
    for (let at = start, count; at < start + frames; at += count, output += count * frameBytes) {
      const batch = Math.floor(at / batchFrames);
      if (batch !== this.batch) this.compute(batch);
      const skipped = at - batch * batchFrames;
      count = Math.min(start + frames - at, batchFrames - skipped);
      workspace.copy(this.at.new + skipped * frameBytes, count * frameBytes, output);
    }
  }

  private compute(batch: number): void {
    const { at, unit, hop, batchLength } = this;
    const { from, to, length, margin } = this.shape;
    const { size, workspace } = this.line;
    const { kernels } = workspace;
    this.input.read((batch * batchLength - margin) * from, (batchLength + 2 * margin) * from, at.old);
    const frameBytes = this.channels * size;
    for (let offset = 0; offset < frameBytes; offset += unit) {
      kernels.gatherBlocks(unit, at.old + offset, frameBytes, hop * from, at.gather, length * from, at.spectrum);
      this.forward(at.spectrum);
      kernels.mapSpectrum(size, at.spectrum, at.bins, at.gains, length * to, at.filtered);
      this.backward(at.filtered);
      kernels.scatterBlocks(unit, at.filtered, at.scatter, hop * to, frameBytes, at.new + offset);
    }
    this.batch = batch;
  }
}
