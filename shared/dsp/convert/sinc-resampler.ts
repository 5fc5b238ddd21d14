import { greatestDivisor } from '../../base/numbers';
import type { Address } from '../kernels/kernel-table';
import { LOW_PASS, type Filter } from './low-pass';
import { blockFramesOf, type Line, type Stage } from './stage';

/** Rows of the table for each frame of the lower rate. Cubic interpolation between them errs by less than -160 dB. */
const PHASES = 128;
/** Up to this size the table has a row for every phase that occurs, and none is interpolated. */
const MOST_EXACT_TAPS = 2 ** 15;

/** Filters each new frame directly, so it takes any pair of rates. The filter's time is in old frames. */
export class SincResampler implements Stage {
  readonly channels: number;
  /** The rates in lowest terms. */
  private readonly from: number;
  private readonly to: number;
  private readonly taps: number;
  private readonly isExact: boolean;
  private readonly phases: number;
  private readonly blockFrames: number;
  private readonly at: Record<'table' | 'filter' | 'old', Address>;

  constructor(
    private readonly line: Line,
    private readonly input: Stage,
    fromRate: number,
    toRate: number,
    { bandwidth, reach }: Filter,
  ) {
    const { workspace, size } = line;
    const channels = (this.channels = input.channels);
    const divisor = greatestDivisor(fromRate, toRate);
    const [from, to] = ([this.from, this.to] = [fromRate / divisor, toRate / divisor]);
    this.isExact = to * 2 * reach <= MOST_EXACT_TAPS;
    // Interpolation takes rows from a little before a frame to a little after the next.
    const [spareTaps, rowsBefore, spareRows] = this.isExact ? [0, 0, 0] : [2, 1, 3];
    const taps = (this.taps = Math.ceil((reach + spareTaps) / 2) * 4);
    const phases = (this.phases = this.isExact ? to : Math.ceil((PHASES * Math.min(reach, LOW_PASS.reach)) / reach));
    this.blockFrames = Math.ceil(Math.max(taps, blockFramesOf(line, channels)) * Math.min(1, to / from));
    const table = Float64Array.from({ length: (phases + spareRows) * taps }, (_, index) => {
      const phase = (Math.floor(index / taps) - rowsBefore) / phases;
      return workspace.kernels.windowedSinc((index % taps) - (taps / 2 - 1) - phase, bandwidth, reach);
    });
    this.at = {
      old: workspace.reserve((Math.ceil((this.blockFrames * from) / to) + taps + 1) * channels * size),
      filter: workspace.reserve(taps * size),
      table: workspace.keepSamples(size, table),
    };
  }

  read(start: number, frames: number, output: Address): void {
    const { at, channels, taps, phases, from, to } = this;
    const { size, workspace } = this.line;
    const { filterByRows, interpolate } = workspace.kernels;
    for (let done = 0; done < frames; done += this.blockFrames) {
      const count = Math.min(this.blockFrames, frames - done);
      const exact = BigInt(start + done) * BigInt(from);
      // A meter reads from before the start, where a remainder would be negative.
      const position = (Number(exact % BigInt(to)) + to) % to;
      const oldFrames = Math.floor((position + (count - 1) * from) / to) + taps;
      this.input.read(Number((exact - BigInt(position)) / BigInt(to)) - (taps / 2 - 1), oldFrames, at.old);
      const target = output + done * channels * size;
      if (this.isExact) filterByRows(size, at.old, channels, at.table, taps, position, from, to, count, target);
      else interpolate(size, at.old, channels, at.table, taps, phases, at.filter, position, from, to, count, target);
    }
  }
}
