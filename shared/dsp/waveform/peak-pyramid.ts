/** The peaks of one clip at two sizes of bin, in memory that every thread shares. */
import type { Clip } from '../../audio/spans';
import { sharedArray } from '../../base/shared-array';
import type { Sources } from '../../riff/source';
import type { Workspace } from '../kernels/workspace';
import { emptyBins, ENTRY, PeakReader, widenBin } from './peak-reader';

export interface PeakPyramid {
  /** Frames in a fine bin: a power of two. */
  readonly binFrames: number;
  /** A scan goes segment by segment, each a whole number of coarse bins. */
  readonly segmentFrames: number;
  readonly fine: Float32Array;
  readonly coarse: Float32Array;
  /** Not zero for each segment that has been scanned. */
  readonly scanned: Uint8Array;
}

const FINE_PER_COARSE = 64;
const FEWEST_BIN_FRAMES = 512;
const MOST_BYTES = 64 * 2 ** 20;
const SEGMENT_SAMPLES = 2 ** 23;

/** The bins grow with the clip, so that its pyramid does not. */
export function createPyramid({ frames, format: { channels } }: Clip): PeakPyramid {
  const binBytes = channels * ENTRY * 4;
  let binFrames = FEWEST_BIN_FRAMES;
  while ((frames / binFrames) * binBytes > MOST_BYTES) binFrames *= 2;
  const coarseFrames = binFrames * FINE_PER_COARSE;
  const segmentFrames = Math.ceil(SEGMENT_SAMPLES / channels / coarseFrames) * coarseFrames;
  const count = (unitFrames: number): number => Math.ceil(frames / unitFrames);
  return {
    binFrames,
    segmentFrames,
    fine: sharedArray(Float32Array, count(binFrames) * channels * ENTRY),
    coarse: sharedArray(Float32Array, count(coarseFrames) * channels * ENTRY),
    scanned: sharedArray(Uint8Array, count(segmentFrames)),
  };
}

/** Fills in one segment. Marking it as scanned is left to the caller. */
export function scanSegment(
  workspace: Workspace,
  sources: Sources,
  clip: Clip,
  { binFrames, segmentFrames, fine, coarse }: PeakPyramid,
  segment: number,
): void {
  const { channels } = clip.format;
  const stride = channels * ENTRY;
  const start = segment * segmentFrames;
  const reader = new PeakReader(workspace, sources, channels, segmentFrames / binFrames);
  const bins = reader.measure(clip, { start, end: Math.min(start + segmentFrames, clip.frames) }, binFrames);
  const count = bins.length / stride;
  const merged = emptyBins(new Float32Array(Math.ceil(count / FINE_PER_COARSE) * stride));
  for (let bin = 0; bin < count; bin++) {
    widenBin(merged, Math.floor(bin / FINE_PER_COARSE) * stride, bins, bin * stride, channels);
  }
  fine.set(bins, (start / binFrames) * stride);
  coarse.set(merged, (start / binFrames / FINE_PER_COARSE) * stride);
}

export function isScanned({ segmentFrames, scanned }: PeakPyramid, start: number, end: number): boolean {
  return !scanned.subarray(Math.floor(start / segmentFrames), Math.ceil(end / segmentFrames)).includes(0);
}

/** Widens `bin` by the fine bins from `first` up to `end`, taking coarse ones wherever they fit. */
export function widenByPyramid(bin: Float32Array, { fine, coarse }: PeakPyramid, first: number, end: number): void {
  for (let index = first; index < end;) {
    const step = index % FINE_PER_COARSE === 0 && index + FINE_PER_COARSE <= end ? FINE_PER_COARSE : 1;
    widenBin(bin, 0, step === 1 ? fine : coarse, (index / step) * bin.length, bin.length / ENTRY);
    index += step;
  }
}
