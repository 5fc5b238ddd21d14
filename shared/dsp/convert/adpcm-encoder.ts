import { createFormat } from '../../samples/codecs';
import { isAdpcm, type Format } from '../../samples/format';
import { STEPS } from '../../samples/ima-adpcm';
import { STANDARD_COEFFICIENTS } from '../../samples/ms-adpcm';
import type { Address, AdpcmKernel } from '../kernels/kernel-table';
import type { Workspace } from '../kernels/workspace';

const BLOCKS_IN_GROUP = 4;
/** So many channels of groups keep the processor busy. */
const TRACKS_AT_ONCE = 4;

/** The kernels take the blocks and weights that we choose. Another program's go through the codec. */
export function hasAdpcmKernel(format: Format): boolean {
  const { encoding, channels, sampleRate, blockBytes, blockFrames, coefficients = STANDARD_COEFFICIENTS } = format;
  if (encoding === 'opaque' || !isAdpcm(encoding) || format.bigEndian) return false;
  const usual = createFormat({ encoding, channels: 1, sampleRate });
  const hasUsualWeights = coefficients.join() === STANDARD_COEFFICIENTS.join();
  return hasUsualWeights && blockBytes === usual.blockBytes * channels && blockFrames === usual.blockFrames;
}

/** The ADPCM codecs' encoders in SIMD. Its test holds the two to the same bytes. */
export class AdpcmEncoder {
  /** It reads and writes up to the next multiple of this many frames. */
  readonly grain: number;
  private readonly mostGroups: number;
  private readonly kernel: AdpcmKernel;
  private readonly table: Address;
  private readonly scratch: Address;

  constructor(
    private readonly workspace: Workspace,
    private readonly format: Format,
  ) {
    const { encodeImaAdpcm, encodeMsAdpcm } = workspace.kernels;
    const isIma = format.encoding === 'ima-adpcm';
    this.grain = format.blockFrames * BLOCKS_IN_GROUP;
    this.mostGroups = Math.ceil(TRACKS_AT_ONCE / format.channels);
    this.kernel = isIma ? encodeImaAdpcm : encodeMsAdpcm;
    this.table = workspace.keep(isIma ? Int32Array.from(STEPS) : Int16Array.from(STANDARD_COEFFICIENTS));
    this.scratch = workspace.reserve((format.blockFrames + 4) * (16 + 20 * this.mostGroups * format.channels));
  }

  encode(samples: Address, frames: number, output: Address): void {
    const { grain, mostGroups, table, scratch } = this;
    const { channels, blockFrames, blockBytes } = this.format;
    const groups = Math.ceil(frames / grain);
    this.workspace.floats(samples, groups * grain * channels).fill(0, frames * channels);
    for (let group = 0; group < groups; group += mostGroups) {
      const from = samples + group * grain * channels * Float32Array.BYTES_PER_ELEMENT;
      const to = output + group * BLOCKS_IN_GROUP * blockBytes;
      this.kernel(from, Math.min(mostGroups, groups - group), channels, blockFrames, blockBytes, table, scratch, to);
    }
  }
}
