import type { Sources } from '../riff/source';
import { readFrames } from './read-frames';
import type { Span } from './spans';

export function lastFrameOf(sources: Sources, span: Span, channels: number): number[] {
  const frame = new Float64Array(channels);
  readFrames(sources, [span], channels, span.frames - 1, frame);
  return [...frame];
}

/** A `slnt` chunk holds the sample before it. After an edit, this gives each the level that it will have when saved. */
export function withHeldLevels(sources: Sources, audio: readonly Span[], channels: number): Span[] {
  let previous: Span | undefined;
  return audio.map((span) => {
    if (span.kind === 'clip' || !span.slnt) {
      if (span.frames > 0) previous = span;
      return span;
    }
    return { ...span, levels: previous ? lastFrameOf(sources, previous, channels) : [] };
  });
}
