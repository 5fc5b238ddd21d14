import type { Address } from '../kernels/kernel-table';
import { REACH, type Filter } from './low-pass';
import { blockFramesOf, type Line, type Stage } from './stage';

/** Rows of the table for each frame of the lower rate. Cubic interpolation between them errs by less than -160 dB. */
const PHASES = 128;

/** Filters each new frame directly, so it takes any pair of rates. The filter's time is in old frames. */
export class SincResampler implements Stage {
  readonly channels: number;
  private readonly taps: number;
  private readonly phases: number;
  private readonly blockFrames: number;
  private readonly at: Record<'table' | 'filter' | 'old' | 'planes', Address>;

  constructor(
    private readonly line: Line,
    private readonly input: Stage,
    private readonly fromRate: number,
    private readonly toRate: number,
    { reach, impulseAt }: Filter,
  ) {
    const { workspace, size } = line;
    const channels = (this.channels = input.channels);
    const taps = (this.taps = Math.ceil((reach + 2) / 4) * 8);
    const phases = (this.phases = Math.ceil((PHASES * Math.min(reach, REACH)) / reach));
    this.blockFrames = Math.ceil(Math.max(taps, blockFramesOf(line, channels)) * Math.min(1, toRate / fromRate));
    const oldBytes = (Math.ceil((this.blockFrames * fromRate) / toRate) + taps + 1) * channels * size;
    this.at = {
      old: workspace.reserve(oldBytes),
      planes: workspace.reserve(oldBytes),
      filter: workspace.reserve(taps * size),
      table: workspace.reserve((phases + 3) * taps * size),
    };
    const table = workspace.samples(size, this.at.table, (phases + 3) * taps);
    for (let index = 0; index < table.length; index++) {
      const phase = (Math.floor(index / taps) - 1) / phases;
      table[index] = impulseAt((index % taps) - taps / 2 - phase);
    }
  }

  read(start: number, frames: number, output: Address): void {
    const { at, channels, taps, phases, fromRate, toRate } = this;
    const { size, workspace } = this.line;
    const { kernels } = workspace;
    for (let done = 0; done < frames; done += this.blockFrames) {
      const count = Math.min(this.blockFrames, frames - done);
      const exact = BigInt(start + done) * BigInt(fromRate);
      const position = Number(exact % BigInt(toRate));
      const oldFrames = Math.floor((position + (count - 1) * fromRate) / toRate) + taps;
      this.input.read(Number(exact / BigInt(toRate)) - taps / 2, oldFrames, at.old);
      for (let channel = 0; channel < channels; channel++) {
        const plane = at.planes + channel * oldFrames * size;
        kernels.mixChannel(size, at.old + channel * size, channels, oldFrames, 1, false, plane, 1);
      }
      const to = output + done * channels * size;
      kernels.interpolate(
        size,
        at.planes,
        oldFrames,
        channels,
        at.table,
        taps,
        phases,
        at.filter,
        position,
        fromRate,
        toRate,
        count,
        to,
      );
    }
  }
}
