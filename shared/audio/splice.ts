import { sameValue } from '../base/equality';
import { sliceAudio, type FrameRange, type Span } from './spans';

function continues(previous: Span, next: Span): boolean {
  return (
    previous.kind === 'clip' &&
    next.kind === 'clip' &&
    previous.start + previous.frames === next.start &&
    previous.ramps.every(({ from, to }) => from === to) &&
    sameValue(previous.ramps, next.ramps) &&
    sameValue(previous.clip, next.clip)
  );
}

/** Replaces a range. Spans that meet again become one, so audio that is put back is the audio that was read. */
export function spliceAudio(audio: readonly Span[], { start, end }: FrameRange, inserted: readonly Span[]): Span[] {
  const before = sliceAudio(audio, { start: 0, end: start });
  const after = sliceAudio(audio, { start: end, end: Infinity });
  const joined: Span[] = [];
  for (const span of [...before, ...inserted, ...after]) {
    const previous = joined.at(-1);
    if (previous && continues(previous, span))
      joined[joined.length - 1] = { ...previous, frames: previous.frames + span.frames };
    else if (span.frames > 0) joined.push(span);
  }
  return joined;
}
