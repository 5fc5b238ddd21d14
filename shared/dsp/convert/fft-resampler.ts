/**
 * Resamples by overlap-save: a block is transformed at the old rate, filtered, and transformed back at the length it has
 * at the new rate. A batch is as many consecutive blocks as fill the lanes of a transform.
 */
import { greatestDivisor } from '../../base/numbers';
import { remembered, rememberedLately } from '../../base/remembered';
import type { Address, SampleSize, Side } from '../kernels/kernel-table';
import type { Workspace } from '../kernels/workspace';
import { POINT_BYTES, type FftPlan } from './fft-dimensions';
import { isFftLength, keepPasses, planFft } from './fft-plan';
import { frequencyResponse, LOW_PASS } from './low-pass';
import { blockFramesOf, type Line, type Stage } from './stage';

/** Lengths in periods: the shortest time that is a whole number of frames at both rates. */
interface BlockShape {
  /** The frames of a period at the old rate, and at the new. */
  readonly from: number;
  readonly to: number;
  readonly length: number;
  /** What the filter spoils, half of it at each end. */
  readonly overlap: number;
  /** The frames of a period at the rate whose band is kept. */
  readonly band: number;
}

const LENGTH_IN_OVERLAPS = 8;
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
  const overlap = Math.ceil((2 * LOW_PASS.reach) / band);
  const mostPoints = Math.min(MOST_POINTS, MOST_BATCH_BYTES / POINT_BYTES / channels);
  for (let length = 2 ** Math.ceil(Math.log2(overlap * LENGTH_IN_OVERLAPS)); length >= overlap * 2; length /= 2) {
    if (length * Math.max(from, to) <= mostPoints) return { from, to, length, overlap, band };
  }
  return undefined;
}

/** Frequencies change sign on the way, which makes the second forward transform an inverse one. */
function filterTableOf(
  workspace: Workspace,
  oldPoints: number,
  newPoints: number,
  bandPoints: number,
  size: SampleSize,
): { bins: Uint32Array; gains: Float64Array } {
  const { outputPlaces } = planFft(oldPoints, size);
  const { inputPlaces } = planFft(newPoints, size);
  const bins = new Uint32Array(newPoints);
  const gains = new Float64Array(newPoints);
  const response = frequencyResponse(workspace);
  for (let bin = 0; bin < bandPoints / 2; bin++) {
    const positive = inputPlaces[bin]!;
    const negative = inputPlaces[(newPoints - bin) % newPoints]!;
    bins[negative] = outputPlaces[bin]!;
    bins[positive] = outputPlaces[(oldPoints - bin) % oldPoints]!;
    gains[positive] = gains[negative] = response(bin / bandPoints) / oldPoints;
  }
  return { bins, gains };
}

const filterTablesOf = remembered((workspace: Workspace) => rememberedLately(filterTableOf.bind(undefined, workspace)));

export class FftResampler implements Stage {
  readonly channels: number;
  private readonly at: Record<'old' | 'new' | 'oldSide' | 'newSide' | 'bins' | 'gains', Address>;
  /** The bytes of each frame that one transform takes: a sample, or where it halves the moves, two single ones. */
  private readonly unit: 4 | 8;
  /** The periods that a batch yields. */
  private readonly batchLength: number;
  /** The periods before the audio that the first batch reads, and the first frame that it yields: 0 or less. */
  private readonly lead: number;
  private readonly origin: number;
  /** Enough for one block of the line, since each call of the kernel, and each read, has its price. */
  private readonly mostBatches: number;
  /** The batch that `at.new` holds. Batches lie on a fixed grid, so a frame never depends on who asks for it. */
  private held = { start: 0, end: 0 };

  constructor(
    private readonly line: Line,
    private readonly input: Stage,
    private readonly shape: BlockShape,
  ) {
    const { workspace, size } = line;
    const { from, to, length, overlap } = shape;
    const hop = length - overlap;
    const margin = Math.floor((overlap * to) / 2);
    this.lead = Math.ceil(overlap / 2);
    this.origin = margin - this.lead * to;
    this.channels = input.channels;
    this.unit = this.channels % 2 === 0 ? 8 : size;
    this.batchLength = (hop * POINT_BYTES) / this.unit;
    this.mostBatches = Math.ceil(blockFramesOf(line, this.channels) / (this.batchLength * Math.max(from, to)));
    const periods = this.mostBatches * this.batchLength;
    const old = workspace.reserve((periods + overlap) * from * this.channels * size);
    const keepPlaces = (places: Uint32Array, points: Address): Address => {
      const address = workspace.keep(places);
      workspace.kernels.locatePoints(address, places.length, points);
      return address;
    };
    const keepSide = (rate: number, points: Address, placesIn: (plan: FftPlan) => Uint32Array): Address => {
      const count = length * rate;
      const plan = planFft(count, size);
      const side: Side = [hop * rate, keepPlaces(placesIn(plan), points), points, count, keepPasses(line, plan)];
      return workspace.keep(Uint32Array.from(side));
    };
    const spectrum = workspace.reserve(length * from * POINT_BYTES);
    const filtered = workspace.reserve(length * to * POINT_BYTES);
    const { bins, gains } = filterTablesOf(workspace)(length * from, length * to, length * shape.band, size);
    this.at = {
      old,
      new: workspace.reserve(this.batchLength * to * this.channels * size),
      oldSide: keepSide(from, spectrum, (plan) => plan.inputPlaces),
      newSide: keepSide(to, filtered, (plan) => plan.outputPlaces.subarray(margin)),
      bins: keepPlaces(bins, spectrum),
      gains: workspace.keepSamples(size, gains),
    };
  }

  read(start: number, frames: number, output: Address): void {
    const { workspace, size } = this.line;
    const frameBytes = this.channels * size;
    const end = start + frames;
    for (let at = start, count; at < end; at += count, output += count * frameBytes) {
      count = at < this.held.start || at >= this.held.end ? this.compute(at, end, output) : 0;
      if (count > 0) continue;
      count = Math.min(end, this.held.end) - at;
      workspace.copy(this.at.new + (at - this.held.start) * frameBytes, count * frameBytes, output);
    }
  }

  /**
   * The batches from frame `start` towards `end`, as far as there is room. Those that are wanted whole go straight to
   * `output`, and their frames are returned. One that is wanted in part is held.
   */
  private compute(start: number, end: number, output: Address): number {
    const { at, unit, batchLength, lead, origin } = this;
    const { from, to, overlap } = this.shape;
    const { size, workspace } = this.line;
    const frameBytes = this.channels * size;
    const batchFrames = batchLength * to;
    const first = Math.floor((start - origin) / batchFrames);
    const wanted = start === origin + first * batchFrames ? Math.min(this.mostBatches, (end - start) / batchFrames) : 0;
    const [whole, batches] = [Math.floor(wanted), Math.max(1, Math.ceil(wanted))];
    const resample = (skipped: number, count: number, into: Address): void => {
      const input = at.old + skipped * batchLength * from * frameBytes;
      workspace.kernels.resampleBatches(
        size,
        unit,
        frameBytes,
        input,
        count,
        into,
        at.oldSide,
        at.newSide,
        at.bins,
        at.gains,
      );
    };
    this.input.read((first * batchLength - lead) * from, (batches * batchLength + overlap) * from, at.old);
    resample(0, whole, output);
    if (whole < batches) {
      resample(whole, 1, at.new);
      this.held = { start: origin + (first + whole) * batchFrames, end: origin + (first + batches) * batchFrames };
    }
    return whole * batchFrames;
  }
}
