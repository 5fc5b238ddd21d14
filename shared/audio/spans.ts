/** Audio is a list of spans, so a cut, a paste or a playlist costs the same on a file of any size. */
import { sumOf } from '../base/numbers';
import type { ByteRange } from '../riff/source';
import type { Format } from '../samples/format';

/** The content of one `data` chunk. */
export interface Clip extends ByteRange {
  readonly frames: number;
  readonly format: Format;
}

/** A linear gain: `from` at the span's first frame, `to` just after its last. */
export interface Ramp {
  readonly from: number;
  readonly to: number;
}

export interface ClipSpan {
  readonly kind: 'clip';
  readonly clip: Clip;
  readonly start: number;
  readonly frames: number;
  /** Multiplied together. None leaves the samples bit-exact. */
  readonly ramps: readonly Ramp[];
}

export interface SilenceSpan {
  readonly kind: 'silence';
  readonly frames: number;
  /** The value held on each channel; a missing one is zero. */
  readonly levels: readonly number[];
  /** Saved as a `slnt` chunk rather than as samples. */
  readonly slnt: boolean;
}

export type Span = ClipSpan | SilenceSpan;

/** Whole frames; `end` is exclusive. */
export interface FrameRange {
  readonly start: number;
  readonly end: number;
}

export function wholeClip(clip: Clip): ClipSpan {
  return { kind: 'clip', clip, start: 0, frames: clip.frames, ramps: [] };
}

export function isSlnt(span: Span): boolean {
  return span.kind === 'silence' && span.slnt;
}

/** A `slnt` span as ordinary silent samples; any other as it is. */
export function asSamples(span: Span): Span {
  return isSlnt(span) ? { kind: 'silence', frames: span.frames, levels: [], slnt: false } : span;
}

export function frameCount(audio: readonly Span[]): number {
  return sumOf(audio, (span) => span.frames);
}

export function gainAt({ from, to }: Ramp, fraction: number): number {
  return from + (to - from) * fraction;
}

function sliceSpan(span: Span, start: number, end: number): Span {
  if (start === 0 && end === span.frames) return span;
  if (span.kind === 'silence') return { ...span, frames: end - start };
  const ramps = span.ramps.map((ramp) => ({
    from: gainAt(ramp, start / span.frames),
    to: gainAt(ramp, end / span.frames),
  }));
  return { ...span, start: span.start + start, frames: end - start, ramps };
}

/** The part of the audio within a range, which may reach past either end. */
export function sliceAudio(audio: readonly Span[], { start, end }: FrameRange): Span[] {
  const slice: Span[] = [];
  let at = 0;
  for (const span of audio) {
    if (at >= end) break;
    const from = Math.max(start - at, 0);
    const to = Math.min(end - at, span.frames);
    if (to > from) slice.push(sliceSpan(span, from, to));
    at += span.frames;
  }
  return slice;
}
