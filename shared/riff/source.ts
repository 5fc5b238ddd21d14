import { NO_BYTES } from '../base/layout';

/** Names a run of bytes that never changes: a file as it was opened, or an attachment. */
export type SourceId = number;

export interface ByteRange {
  readonly source: SourceId;
  readonly offset: number;
  readonly size: number;
}

/** The codec's only way to bytes. The main process backs it with files, tests with arrays. */
export interface Sources {
  sizeOf(source: SourceId): number;
  /** Fills all of `target`, or throws. */
  readInto(source: SourceId, offset: number, target: Uint8Array): void;
}

export function readRange(sources: Sources, { source, offset, size }: ByteRange): Uint8Array {
  const bytes = new Uint8Array(size);
  sources.readInto(source, offset, bytes);
  return bytes;
}

const WINDOW_BYTES = 16 * 1024;

/** Bounded reads from one source, through a window so that walking small chunks costs few system calls. */
export class SourceReader {
  readonly size: number;
  private window = NO_BYTES;
  private windowOffset = 0;

  constructor(
    readonly sources: Sources,
    readonly source: SourceId,
  ) {
    this.size = sources.sizeOf(source);
  }

  /** Up to `size` bytes; fewer at the end of the source. The result stays valid and must not be changed. */
  read(offset: number, size: number): Uint8Array {
    const end = Math.min(offset + size, this.size);
    if (end <= offset) return NO_BYTES;
    const at = this.bringIn(offset, end);
    return this.window.subarray(at, at + end - offset);
  }

  /** What `use` makes of bytes that lie wholly in the source. A view for each header would be most of a walk's cost. */
  peek<T>(offset: number, size: number, use: (bytes: Uint8Array, at: number) => T): T | undefined {
    if (offset + size > this.size) return undefined;
    const at = this.bringIn(offset, offset + size);
    return use(this.window, at);
  }

  private bringIn(offset: number, end: number): number {
    if (offset < this.windowOffset || end > this.windowOffset + this.window.length) {
      const windowSize = Math.min(Math.max(end - offset, WINDOW_BYTES), this.size - offset);
      this.window = readRange(this.sources, this.range(offset, windowSize));
      this.windowOffset = offset;
    }
    return offset - this.windowOffset;
  }

  range(offset: number, size: number): ByteRange {
    return { source: this.source, offset, size };
  }
}

/** Sources held in memory; each one's id is its index. */
export function memorySources(...contents: Uint8Array[]): Sources {
  return {
    sizeOf: (source) => contents[source]!.length,
    readInto: (source, offset, target) => target.set(contents[source]!.subarray(offset, offset + target.length)),
  };
}
