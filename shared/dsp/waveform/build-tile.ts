/** A tile of any span list: from the samples when zoomed in, else from pyramids, else estimated from a few samples. */
import { gainAt, type ClipSpan, type FrameRange, type Span } from '../../audio/spans';
import type { Sources } from '../../riff/source';
import type { Workspace } from '../kernels/workspace';
import { isScanned, widenByPyramid, type PeakPyramid } from './peak-pyramid';
import { emptyBins, PeakReader, widenBin } from './peak-reader';
import { TILE_BINS, type PeakTile } from './peak-tile';

export interface TileRequest {
  /** From the tile's first frame on. */
  readonly audio: readonly Span[];
  /** One for each span that has samples to show. */
  readonly pyramids: readonly (PeakPyramid | undefined)[];
  readonly channels: number;
  readonly binFrames: number;
}

/** Samples that take about a millisecond to measure, and about a frame of the display. */
const QUICK_SAMPLES = 2 ** 20;
const BEARABLE_SAMPLES = 2 ** 24;
const PROBE_SAMPLES = 2048;

export function buildTile(workspace: Workspace, sources: Sources, request: TileRequest): PeakTile {
  const builder = new TileBuilder(new PeakReader(workspace, sources, request.channels, TILE_BINS), request);
  let at = 0;
  request.audio.forEach((span, index) => {
    builder.add(span, at, request.pyramids[index]);
    at += span.frames;
  });
  return builder.finish();
}

class TileBuilder {
  private readonly bins: Float32Array;
  private readonly scratch: Float32Array;
  private readonly channels: number;
  private readonly binFrames: number;
  private settled = true;

  constructor(
    private readonly reader: PeakReader,
    { channels, binFrames }: TileRequest,
  ) {
    this.channels = channels;
    this.binFrames = binFrames;
    this.bins = emptyBins(new Float32Array(TILE_BINS * channels * 2));
    this.scratch = new Float32Array(channels * 2);
  }

  /** Adds a span that begins `at` frames into the tile. */
  add(span: Span, at: number, pyramid: PeakPyramid | undefined): void {
    const { binFrames, channels } = this;
    const firstBin = Math.floor(at / binFrames);
    const peaksOf = this.peakSource(span, at % binFrames, pyramid);
    for (let bin = firstBin; bin * binFrames < at + span.frames; bin++) {
      const part = { start: Math.max(0, bin * binFrames - at), end: Math.min(span.frames, (bin + 1) * binFrames - at) };
      const peaks = peaksOf(part, bin - firstBin);
      if (span.kind === 'clip' && span.ramps.length > 0) applyGain(peaks, span, part);
      widenBin(this.bins, bin * channels * 2, peaks, 0, channels);
    }
  }

  finish(): PeakTile {
    const { bins, channels } = this;
    const peaks = new Float32Array(bins.length);
    for (let channel = 0, to = 0; channel < channels; channel++) {
      for (let from = channel * 2; from < bins.length; from += channels * 2, to += 2) {
        if (!(bins[from]! <= bins[from + 1]!)) continue;
        peaks[to] = bins[from]!;
        peaks[to + 1] = bins[from + 1]!;
      }
    }
    return { peaks, settled: this.settled };
  }

  private peakSource(
    span: Span,
    lead: number,
    pyramid: PeakPyramid | undefined,
  ): (part: FrameRange, nth: number) => Float32Array {
    const { binFrames, channels } = this;
    if (span.kind === 'silence' || !pyramid) {
      const held = this.scratch.map((_, index) => (span.kind === 'silence' ? (span.levels[index >> 1] ?? 0) : 0));
      return () => held;
    }
    const whole = { start: span.start, end: span.start + span.frames };
    const tileSamples = TILE_BINS * binFrames * channels;
    const wouldBlur = binFrames < pyramid.binFrames * ((span.start - lead) % pyramid.binFrames === 0 ? 1 : 4);
    const readsWhole = wouldBlur && isScanned(pyramid, whole.start, whole.end) ? BEARABLE_SAMPLES : QUICK_SAMPLES;
    if (tileSamples <= readsWhole) {
      const bins = this.reader.measure(span.clip, whole, binFrames, lead);
      return (_, nth) => bins.subarray(nth * channels * 2, (nth + 1) * channels * 2);
    }
    return (part) => {
      const range = { start: span.start + part.start, end: span.start + part.end };
      return isScanned(pyramid, range.start, range.end) ? this.lookUp(span, pyramid, range) : this.probe(span, range);
    };
  }

  /** The fine bins that a range touches, except that a span's own ends are measured: what was cut must not show. */
  private lookUp({ clip, start, frames }: ClipSpan, pyramid: PeakPyramid, range: FrameRange): Float32Array {
    const { binFrames } = pyramid;
    const peaks = emptyBins(this.scratch);
    const firstInside = Math.ceil(start / binFrames);
    const endInside = Math.floor((start + frames) / binFrames);
    const first = Math.max(Math.floor(range.start / binFrames), firstInside);
    widenByPyramid(peaks, pyramid, first, Math.min(Math.ceil(range.end / binFrames), endInside));
    const head = { start: range.start, end: Math.min(range.end, firstInside * binFrames) };
    const tail = { start: Math.max(range.start, endInside * binFrames), end: range.end };
    for (const edge of [head, tail]) {
      if (edge.end > edge.start) widenBin(peaks, 0, this.reader.measure(clip, edge), 0, this.channels);
    }
    return peaks;
  }

  private probe({ clip }: ClipSpan, { start, end }: FrameRange): Float32Array {
    const probed = Math.min(end, start + Math.max(4, Math.floor(PROBE_SAMPLES / this.channels)));
    if (probed < end) this.settled = false;
    return this.reader.measure(clip, { start, end: probed });
  }
}

/** Scales a bin by the greater of the gains at its two ends. */
function applyGain(peaks: Float32Array, { ramps, frames }: ClipSpan, { start, end }: FrameRange): void {
  const gainOf = (frame: number): number => ramps.reduce((gain, ramp) => gain * gainAt(ramp, frame / frames), 1);
  const [first, last] = [gainOf(start), gainOf(end - 1)];
  const gain = Math.abs(first) > Math.abs(last) ? first : last;
  for (let at = 0; at < peaks.length; at += 2) {
    const [low, high] = [peaks[at]! * gain, peaks[at + 1]! * gain];
    peaks[at] = gain < 0 ? high : low;
    peaks[at + 1] = gain < 0 ? low : high;
  }
}
