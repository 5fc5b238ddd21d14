import { codecFor } from '../../samples/codecs';
import { bytesForFrames, type Format } from '../../samples/format';
import type { Address } from '../kernels/kernel-table';
import { packingOf } from '../kernels/packing';
import { AdpcmEncoder, hasAdpcmKernel } from './adpcm-encoder';
import type { Dither } from './dither';
import type { Line } from './stage';

/** The noise shaper forgets its errors at each multiple of this, so that threads can start there. */
export const SHAPING_FRAMES = 2 ** 14;

/** Lipshitz's E-weighted filter suits the rates it was made for; at others the noise is simply pushed upward. */
function shapingWeights(sampleRate: number): Float64Array {
  if (sampleRate < 44100) return Float64Array.of(1, 0, 0, 0, 0);
  return sampleRate > 48000 ? Float64Array.of(2, -1, 0, 0, 0) : Float64Array.of(2.033, -2.165, 1.959, -1.59, 0.6149);
}

export function takesDither(format: Format): boolean {
  return format.encoding === 'pcm' && packingOf(format)?.width === Math.ceil(format.validBits / 8);
}

/** The last step of a conversion: samples to stored bytes. */
export class Encoder {
  /** The samples and the output need room for a multiple of this many frames. */
  readonly grain: number;
  private readonly adpcm: AdpcmEncoder | undefined;
  private readonly weights: Address;
  private readonly errors: Address;
  private readonly errorBytes: number;

  constructor(
    private readonly line: Line,
    private readonly format: Format,
    private readonly dither: Dither,
  ) {
    this.adpcm = hasAdpcmKernel(format) ? new AdpcmEncoder(line.workspace, format) : undefined;
    this.grain = this.adpcm?.grain ?? format.blockFrames;
    const weights = shapingWeights(format.sampleRate);
    this.weights = line.workspace.keep(weights);
    this.errorBytes = format.channels * weights.byteLength;
    this.errors = line.workspace.reserve(this.errorBytes);
  }

  /** Encodes the frames from `start` on, spoiling `samples`. Returns how many samples were clipped. */
  encode(samples: Address, start: number, frames: number, output: Address): number {
    const { format, dither } = this;
    const { workspace, size } = this.line;
    const { channels, validBits, bigEndian } = format;
    const count = frames * channels;
    if (takesDither(format)) {
      if (dither === 'shaped') this.shape(samples, start, frames);
      const first = (start * channels) % 2 ** 32;
      return workspace.kernels.packIntegers(
        size,
        samples,
        count,
        validBits,
        bigEndian,
        dither === 'tpdf',
        first,
        output,
      );
    }
    const packing = packingOf(format);
    if (packing?.floating) {
      // Between float32 and float32, unpacking only copies or swaps bytes, so it packs as well.
      workspace.kernels.unpack(4, samples, count, 4, bigEndian, true, output);
      return 0;
    }
    const values = workspace.samples(size, samples, count);
    if (this.adpcm) this.adpcm.encode(samples, frames, output);
    else codecFor(format).encode(values, format, workspace.bytes(output, bytesForFrames(format, frames)));
    if (format.encoding === 'float' || workspace.kernels.largestMagnitude(size, samples, count) <= 1) return 0;
    return values.filter((value) => Math.abs(value) > 1).length;
  }

  private shape(samples: Address, start: number, frames: number): void {
    const { workspace, size } = this.line;
    const { channels, validBits } = this.format;
    for (let at = start, count; at < start + frames; at += count, samples += count * channels * size) {
      count = Math.min(start + frames - at, SHAPING_FRAMES - (at % SHAPING_FRAMES));
      if (at % SHAPING_FRAMES === 0) workspace.bytes(this.errors, this.errorBytes).fill(0);
      const first = (at * channels) % 2 ** 32;
      workspace.kernels.shapeNoise(size, samples, count, channels, validBits, first, this.weights, this.errors);
    }
  }
}
