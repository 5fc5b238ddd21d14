/** A tile of any span list: from the samples when zoomed in, else from pyramids, else estimated from a few samples. */
import { gainAt, type ClipSpan, type FrameRange, type Span } from '../../audio/spans';
import type { Sources } from '../../riff/source';
import type { Workspace } from '../kernels/workspace';
import { isScanned, widenByPyramid, type PeakPyramid } from './peak-pyramid';
import { emptyBins, ENTRY, PeakReader, widenBin } from './peak-reader';
import { blankTile, TILE_BINS, type PeakTile } from './peak-tile';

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
  return builder.finish(at);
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
    this.bins = emptyBins(new Float32Array(TILE_BINS * channels * ENTRY));
    this.scratch = new Float32Array(channels * ENTRY);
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
      widenBin(this.bins, bin * channels * ENTRY, peaks, 0, channels);
    }
  }

  /** `frames` were added in all. */
  finish(frames: number): PeakTile {
    const { bins, channels, binFrames } = this;
    const tile = blankTile(channels);
    for (let bin = 0, from = 0; bin < TILE_BINS; bin++) {
      for (let channel = 0; channel < channels; channel++, from += ENTRY) {
        if (!(bins[from]! <= bins[from + 1]!)) continue;
        const to = channel * TILE_BINS + bin;
        tile.peaks[2 * to] = bins[from]!;
        tile.peaks[2 * to + 1] = bins[from + 1]!;
        tile.powers[to] = bins[from + 2]! / Math.min(binFrames, frames - bin * binFrames);
      }
    }
    return { ...tile, settled: this.settled };
  }

  private peakSource(
    span: Span,
    lead: number,
    pyramid: PeakPyramid | undefined,
  ): (part: FrameRange, nth: number) => Float32Array {
    const { binFrames, channels } = this;
    if (span.kind === 'silence' || !pyramid) {
      const levels = span.kind === 'silence' ? span.levels : [];
      return ({ start, end }) =>
        this.scratch.map((_, index) => {
          const level = levels[Math.floor(index / ENTRY)] ?? 0;
          return index % ENTRY < 2 ? level : level ** 2 * (end - start);
        });
    }
    const whole = { start: span.start, end: span.start + span.frames };
    const tileSamples = TILE_BINS * binFrames * channels;
    const wouldBlur = binFrames < pyramid.binFrames * ((span.start - lead) % pyramid.binFrames === 0 ? 1 : 4);
    const readsWhole = wouldBlur && isScanned(pyramid, whole.start, whole.end) ? BEARABLE_SAMPLES : QUICK_SAMPLES;
    if (tileSamples <= readsWhole) {
      const bins = this.reader.measure(span.clip, whole, binFrames, lead);
      return (_, nth) => bins.subarray(nth * channels * ENTRY, (nth + 1) * channels * ENTRY);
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
    const end = Math.min(Math.ceil(range.end / binFrames), endInside);
    widenByPyramid(peaks, pyramid, first, end);
    let measured = Math.max(0, end - first) * binFrames;
    const head = { start: range.start, end: Math.min(range.end, firstInside * binFrames) };
    const tail = { start: Math.max(range.start, endInside * binFrames), end: range.end };
    for (const edge of [head, tail]) {
      if (edge.end <= edge.start) continue;
      widenBin(peaks, 0, this.reader.measure(clip, edge), 0, this.channels);
      measured += edge.end - edge.start;
    }
    return scaleEnergy(peaks, (range.end - range.start) / measured);
  }

  private probe({ clip }: ClipSpan, { start, end }: FrameRange): Float32Array {
    const probed = Math.min(end, start + Math.max(4, Math.floor(PROBE_SAMPLES / this.channels)));
    if (probed < end) this.settled = false;
    return scaleEnergy(this.reader.measure(clip, { start, end: probed }), (end - start) / (probed - start));
  }
}

function scaleEnergy(bin: Float32Array, factor: number): Float32Array {
  for (let at = 2; at < bin.length; at += ENTRY) bin[at]! *= factor;
  return bin;
}

/** Scales a bin by the greater of the gains at its two ends. */
function applyGain(peaks: Float32Array, { ramps, frames }: ClipSpan, { start, end }: FrameRange): void {
  const gainOf = (frame: number): number => ramps.reduce((gain, ramp) => gain * gainAt(ramp, frame / frames), 1);
  const [first, last] = [gainOf(start), gainOf(end - 1)];
  const gain = Math.abs(first) > Math.abs(last) ? first : last;
  for (let at = 0; at < peaks.length; at += ENTRY) {
    const [low, high] = [peaks[at]! * gain, peaks[at + 1]! * gain];
    peaks[at] = gain < 0 ? high : low;
    peaks[at + 1] = gain < 0 ? low : high;
  }
  scaleEnergy(peaks, gain ** 2);
}
