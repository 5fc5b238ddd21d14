import { readFrames } from '../../audio/read-frames';
import { wholeClip, type ClipSpan, type Span } from '../../audio/spans';
import { firstIndexWhere } from '../../base/numbers';
import type { Sources } from '../../riff/source';
import type { Address } from '../kernels/kernel-table';
import { packingOf } from '../kernels/packing';
import { blockFramesOf, type Line, type Stage } from './stage';

/**
 * The first stage: `readFrames` in SIMD. It reads a file straight into the kernels' memory and unpacks and ramps it
 * there, and leaves silence and every other encoding to `readFrames`. Its test holds the two to the same samples.
 */
export class SpanStage implements Stage {
  /** Whether a sample that is not a finite number has been read as zero. */
  metNonNumbers = false;
  private readonly ends: number[];
  private readonly blockFrames: number;
  private readonly stored: Address;

  /** `keepsNonFinite` lets not-a-number and infinity through, which only a float target without a filter can take. */
  constructor(
    private readonly line: Line,
    private readonly sources: Sources,
    private readonly audio: readonly Span[],
    readonly channels: number,
    private readonly keepsNonFinite: boolean,
  ) {
    let end = 0;
    this.ends = audio.map(({ frames }) => (end += frames));
    // A resampler asks for somewhat more than a block.
    this.blockFrames = 2 * blockFramesOf(line, channels);
    this.stored = line.workspace.reserve(this.blockFrames * channels * 4);
  }

  read(start: number, frames: number, output: Address): void {
    const { line, audio, ends, channels } = this;
    for (let at = start, count; at < start + frames; at += count, output += count * channels * line.size) {
      const index = firstIndexWhere(ends, (end) => end > at);
      const span = at < 0 ? undefined : audio[index];
      const spanEnd = at < 0 ? 0 : (ends[index] ?? Infinity);
      count = Math.min(this.blockFrames, start + frames - at, spanEnd - at);
      if (span?.kind === 'clip') this.readClip(span, at - (spanEnd - span.frames), count, output);
      else
        readFrames(
          this.sources,
          span ? [span] : [],
          channels,
          0,
          line.workspace.samples(line.size, output, count * channels),
        );
    }
  }

  private readClip(span: ClipSpan, skipped: number, frames: number, output: Address): void {
    const { sources, channels, stored } = this;
    const { workspace, size } = this.line;
    const { kernels } = workspace;
    const { clip } = span;
    const { blockBytes, encoding } = clip.format;
    const start = span.start + skipped;
    const count = frames * channels;
    const packing = packingOf(clip.format);
    if (packing) {
      sources.readInto(clip.source, clip.offset + start * blockBytes, workspace.bytes(stored, frames * blockBytes));
      kernels.unpack(size, stored, count, packing.width, packing.bigEndian, packing.floating, output);
    } else {
      readFrames(sources, [wholeClip(clip)], channels, start, workspace.samples(size, output, count));
    }
    if (encoding === 'float' && !this.keepsNonFinite && kernels.makeFinite(size, output, count))
      this.metNonNumbers = true;
    for (const { from, to } of span.ramps) {
      kernels.applyRamp(size, output, frames, channels, from, (to - from) / span.frames, skipped);
    }
  }
}
