/** Audio or pieces with just the sources that they read, to send to a worker without every open file's attachments. */
import type { Piece } from '@shared/audio/pieces';
import type { Clip, Span } from '@shared/audio/spans';
import type { ByteRange, SourceId } from '@shared/riff/source';
import type { Format } from '@shared/samples/format';
import { SourceStore, type Slice, type SourceTable } from '../files/source-store';

export interface PortableAudio {
  readonly audio: readonly Span[];
  readonly table: SourceTable;
}

export interface PortableRecording extends PortableAudio {
  readonly format: Format;
}

class Mover {
  readonly copy = new SourceStore();
  private readonly clips = new Map<Clip, Clip>();

  constructor(private readonly store: SourceStore) {}

  moveAudio(audio: readonly Span[]): Span[] {
    return audio.map((span) => (span.kind === 'silence' ? span : { ...span, clip: this.moveClip(span.clip) }));
  }

  slicesOf(range: ByteRange): Slice[] {
    return this.store.resolve(range).map((slice) => this.moveSlice(slice));
  }

  moveSlice(slice: Slice): Slice {
    const { part } = slice;
    if (part.kind === 'interleaved')
      return { ...slice, part: { ...part, tracks: part.tracks.map((track) => this.moveClip(track)) } };
    return part.kind === 'rendered' ? { ...slice, part: { ...part, audio: this.moveAudio(part.audio) } } : slice;
  }

  private moveClip(clip: Clip): Clip {
    const moved = this.clips.get(clip) ?? { ...clip, source: this.copy.addSlices(this.slicesOf(clip)), offset: 0 };
    this.clips.set(clip, moved);
    return moved;
  }
}

export function portableAudio(store: SourceStore, audio: readonly Span[]): PortableAudio {
  const mover = new Mover(store);
  return { audio: mover.moveAudio(audio), table: mover.copy.table };
}

/** The pieces as one source of the table. */
export function portablePieces(store: SourceStore, pieces: readonly Piece[]): { source: SourceId; table: SourceTable } {
  const mover = new Mover(store);
  const slices = pieces.flatMap((part) =>
    part.kind === 'copy' ? mover.slicesOf(part) : mover.moveSlice({ part, skip: 0, size: part.size }),
  );
  return { source: mover.copy.addSlices(slices), table: mover.copy.table };
}
