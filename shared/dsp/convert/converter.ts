import type { FrameRange } from '../../audio/spans';
import type { Sources } from '../../riff/source';
import { bytesForFrames, type Format } from '../../samples/format';
import type { Address, SampleSize } from '../kernels/kernel-table';
import type { Workspace } from '../kernels/workspace';
import type { Dither } from './dither';
import { Encoder, SHAPING_FRAMES } from './encoder';
import { stagesOf, type Sound } from './sound';
import type { SpanStage } from './span-stage';
import { BLOCK_SAMPLES, blockFramesOf, type Line, type Stage } from './stage';

/** Everything that decides the bytes of converted audio. */
export interface Conversion extends Sound {
  readonly gain: number;
  readonly dither: Dither;
}

/** With larger writes, two threads spend half as long again in the system. */
const OUTPUT_BYTES = 2 ** 19;

/** Single precision is twice as fast, and used wherever the target could not hold more. */
function sampleSizeFor({ encoding, validBits }: Format): SampleSize {
  return validBits > (encoding === 'float' ? 32 : 16) ? 8 : 4;
}

/** A range to be converted must start at a multiple of this. */
export function grainOf({ to, dither }: Conversion): number {
  return dither === 'shaped' ? SHAPING_FRAMES : to.blockFrames;
}

/** Converts ranges of the new audio, in any order and in constant memory. It takes over the workspace. */
export class Converter {
  private readonly line: Line;
  private readonly spans: SpanStage;
  private readonly stage: Stage;
  private readonly encoder: Encoder;
  private readonly blockFrames: number;
  private readonly block: Address;
  private readonly output: Address;

  constructor(
    workspace: Workspace,
    sources: Sources,
    private readonly conversion: Conversion,
    blockSamples = BLOCK_SAMPLES,
  ) {
    const { from, to, dither } = conversion;
    workspace.reset();
    this.line = { workspace, size: sampleSizeFor(to), blockSamples };
    const keepsNonNumbers = from.sampleRate === to.sampleRate && to.encoding === 'float';
    ({ spans: this.spans, stage: this.stage } = stagesOf(this.line, sources, conversion, keepsNonNumbers));
    this.encoder = new Encoder(this.line, to, dither);
    this.blockFrames = Math.ceil(blockFramesOf(this.line, to.channels) / this.encoder.grain) * this.encoder.grain;
    this.block = workspace.reserve(this.blockFrames * to.channels * this.line.size);
    this.output = workspace.reserve(OUTPUT_BYTES + bytesForFrames(to, this.blockFrames));
  }

  /** Whether a sample that was no number has been read as silence. */
  get metNonNumbers(): boolean {
    return this.spans.metNonNumbers;
  }

  /** The largest magnitude in a range, before the gain. */
  peakOf({ start, end }: FrameRange): number {
    const { workspace, size } = this.line;
    let peak = 0;
    for (let at = start; at < end; at += this.blockFrames) {
      const frames = Math.min(this.blockFrames, end - at);
      this.stage.read(at, frames, this.block);
      workspace.kernels.makeFinite(size, this.block, frames * this.stage.channels);
      peak = Math.max(peak, workspace.kernels.largestMagnitude(size, this.block, frames * this.stage.channels));
    }
    return peak;
  }

  /** Hands the bytes of a range to `write`, with their offset in the audio. Returns how many samples were clipped. */
  convert({ start, end }: FrameRange, write: (bytes: Uint8Array, offset: number) => void): number {
    const { to, gain } = this.conversion;
    const { workspace, size } = this.line;
    let clipped = 0;
    let offset = bytesForFrames(to, start);
    let filled = 0;
    for (let at = start; at < end; at += this.blockFrames) {
      const frames = Math.min(this.blockFrames, end - at);
      this.stage.read(at, frames, this.block);
      if (gain !== 1) workspace.kernels.applyRamp(size, this.block, 1, frames * to.channels, gain, 0, 0);
      clipped += this.encoder.encode(this.block, at, frames, this.output + filled);
      filled += bytesForFrames(to, frames);
      if (filled < OUTPUT_BYTES && at + frames < end) continue;
      write(workspace.bytes(this.output, filled), offset);
      offset += filled;
      filled = 0;
    }
    return clipped;
  }
}
