import type { Clip, Span } from '@shared/audio/spans';
import { SourceStore, type Slice, type SourceTable } from '../files/source-store';

/** Audio with just the sources that it reads, to send to a worker without the attachments of every open file. */
export interface PortableAudio {
  readonly audio: readonly Span[];
  readonly table: SourceTable;
}

export function portableAudio(store: SourceStore, audio: readonly Span[]): PortableAudio {
  const copy = new SourceStore();
  const moved = new Map<Clip, Clip>();
  const moveSlice = (slice: Slice): Slice =>
    slice.part.kind === 'rendered' ? { ...slice, part: { ...slice.part, audio: slice.part.audio.map(move) } } : slice;
  const move = (span: Span): Span => {
    if (span.kind === 'silence') return span;
    const { clip } = span;
    if (!moved.has(clip)) {
      moved.set(clip, { ...clip, source: copy.addSlices(store.resolve(clip).map(moveSlice)), offset: 0 });
    }
    return { ...span, clip: moved.get(clip)! };
  };
  return { audio: audio.map(move), table: copy.table };
}
