import type { Sources } from '../riff/source';
import { readFrames } from './read-frames';
import type { Span } from './spans';

/** A `slnt` chunk holds the sample before it. After an edit, this gives each the level that it will have when saved. */
export function withHeldLevels(sources: Sources, audio: readonly Span[], channels: number): Span[] {
  let previous: Span | undefined;
  return audio.map((span) => {
    if (span.kind === 'clip' || !span.slnt) {
      if (span.frames > 0) previous = span;
      return span;
    }
    if (!previous) return { ...span, levels: [] };
    const last = new Float64Array(channels);
    readFrames(sources, [previous], channels, previous.frames - 1, last);
    return { ...span, levels: [...last] };
  });
}
