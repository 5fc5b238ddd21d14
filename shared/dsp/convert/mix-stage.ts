import type { Address } from '../kernels/kernel-table';
import { blockFramesOf, type Line, type Stage } from './stage';

/** For each new channel, what it takes from the old ones. One that takes nothing is silent. */
export type Mix = readonly (readonly { readonly channel: number; readonly gain: number }[])[];

export class MixStage implements Stage {
  readonly channels: number;
  private readonly blockFrames: number;
  private readonly block: Address;

  constructor(
    private readonly line: Line,
    private readonly input: Stage,
    private readonly mix: Mix,
  ) {
    this.channels = mix.length;
    this.blockFrames = blockFramesOf(line, input.channels);
    this.block = line.workspace.reserve(this.blockFrames * input.channels * line.size);
  }

  read(start: number, frames: number, output: Address): void {
    const { input, block, blockFrames, channels, mix } = this;
    const { workspace, size } = this.line;
    if (mix.some((parts) => parts.length === 0)) workspace.bytes(output, frames * channels * size).fill(0);
    for (let done = 0; done < frames; done += blockFrames) {
      const count = Math.min(blockFrames, frames - done);
      input.read(start + done, count, block);
      mix.forEach((parts, target) => {
        const to = output + (done * channels + target) * size;
        parts.forEach(({ channel, gain }, nth) =>
          workspace.kernels.mixChannel(
            size,
            block + channel * size,
            input.channels,
            count,
            gain,
            nth > 0,
            to,
            channels,
          ),
        );
      });
    }
  }
}
