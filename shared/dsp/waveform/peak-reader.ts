import { readFrames } from '../../audio/read-frames';
import { wholeClip, type Clip, type FrameRange } from '../../audio/spans';
import type { Sources } from '../../riff/source';
import type { Address } from '../kernels/kernel-table';
import { packingOf, type Packing } from '../kernels/packing';
import type { Workspace } from '../kernels/workspace';

/** Small enough to be measured from the cache that the read has just filled. */
const BLOCK_SAMPLES = 2 ** 16;

/** Bins follow one another, and each holds this many values for each channel: minimum, maximum and sum of squares. */
export const ENTRY = 3;

/** An empty bin gives way to any sample. */
export function emptyBins(bins: Float32Array): Float32Array {
  for (let at = 0; at < bins.length; at += ENTRY) {
    bins[at] = Infinity;
    bins[at + 1] = -Infinity;
    bins[at + 2] = 0;
  }
  return bins;
}

/** Widens the bin at `at` of `bins` by the one at `from` of `others`. Both are indexes of a first value. */
export function widenBin(bins: Float32Array, at: number, others: Float32Array, from: number, channels: number): void {
  for (const end = at + channels * ENTRY; at < end; at += ENTRY, from += ENTRY) {
    if (others[from]! < bins[at]!) bins[at] = others[from]!;
    if (others[from + 1]! > bins[at + 1]!) bins[at + 1] = others[from + 1]!;
    bins[at + 2]! += others[from + 2]!;
  }
}

/** Measures peaks from the samples themselves. */
export class PeakReader {
  private readonly input: Address;
  private readonly bins: Address;

  constructor(
    private readonly workspace: Workspace,
    private readonly sources: Sources,
    private readonly channels: number,
    mostBins: number,
  ) {
    workspace.reset();
    this.input = workspace.reserve(BLOCK_SAMPLES * 4);
    this.bins = workspace.reserve(mostBins * channels * ENTRY * 4);
  }

  /** The bins of a range whose first frame lies `lead` frames into the first bin. Valid until the next call. */
  measure(clip: Clip, { start, end }: FrameRange, binFrames = end - start, lead = 0): Float32Array {
    const { workspace, channels, input } = this;
    const blockFrames = Math.floor(BLOCK_SAMPLES / channels);
    const bins = emptyBins(workspace.floats(this.bins, Math.ceil((lead + end - start) / binFrames) * channels * ENTRY));
    for (let at = start; at < end; at += blockFrames) {
      const frames = Math.min(blockFrames, end - at);
      const { width, bigEndian, floating } = this.load(clip, at, frames);
      const place = lead + at - start;
      const first = Math.min(frames, binFrames - (place % binFrames));
      const bin = this.bins + Math.floor(place / binFrames) * channels * ENTRY * 4;
      const later = Math.min(frames, binFrames);
      workspace.kernels.measurePeaks(input, frames, channels, width, bigEndian, floating, first, later, bin);
    }
    return bins;
  }

  private load(clip: Clip, start: number, frames: number): Packing {
    const { workspace, sources, channels, input } = this;
    const { blockBytes } = clip.format;
    const packing = packingOf(clip.format);
    if (packing)
      sources.readInto(clip.source, clip.offset + start * blockBytes, workspace.bytes(input, frames * blockBytes));
    else readFrames(sources, [wholeClip(clip)], channels, start, workspace.floats(input, frames * channels));
    return packing ?? { width: 4, bigEndian: false, floating: true };
  }
}
