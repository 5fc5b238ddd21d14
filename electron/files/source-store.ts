import { closeSync, readSync } from 'node:fs';
import { readPiece, type Piece } from '@shared/audio/pieces';
import { Failure } from '@shared/base/errors';
import { firstIndexWhere } from '@shared/base/numbers';
import { readRange, type ByteRange, type SourceId, type Sources } from '@shared/riff/source';
import { bytesPiece } from '@shared/riff/write';

export interface FileRef {
  readonly fd: number;
  /** Device and inode: the same for every opening of one file. */
  readonly identity: string;
  readonly path: string;
}

export interface FilePart {
  readonly kind: 'file';
  readonly file: FileRef;
  readonly offset: number;
  readonly size: number;
}

export type Part = Piece | FilePart;

/** `size` bytes of a part, from `skip` bytes into it. */
export interface Slice {
  readonly part: Part;
  readonly skip: number;
  readonly size: number;
}

interface Extent extends Slice {
  readonly start: number;
}

/** Plain data, so a worker thread can read the same sources: file descriptors are shared within a process. */
export type SourceTable = Map<SourceId, readonly Extent[]>;

function laidOut(slices: readonly Slice[]): Extent[] {
  let end = 0;
  return slices.filter(({ size }) => size > 0).map((slice) => ({ ...slice, start: (end += slice.size) - slice.size }));
}

/**
 * Keeps every source as it was when it was opened. A file that a save replaces stays open, and bytes that a save
 * overwrites are pinned in memory first, which is why undo works after saving.
 */
export class SourceStore implements Sources {
  private nextId = 1;
  private readonly files = new Map<SourceId, FileRef>();

  constructor(readonly table: SourceTable = new Map()) {}

  add(parts: readonly Part[]): SourceId {
    return this.addSlices(parts.map((part) => ({ part, skip: 0, size: part.size })));
  }

  addSlices(slices: readonly Slice[]): SourceId {
    this.table.set(this.nextId, laidOut(slices));
    return this.nextId++;
  }

  addBytes(bytes: Uint8Array): ByteRange {
    return { source: this.add([bytesPiece(bytes)]), offset: 0, size: bytes.length };
  }

  /** Takes over the descriptor. */
  addFile(file: FileRef, size: number): SourceId {
    const source = this.add([{ kind: 'file', file, offset: 0, size }]);
    this.files.set(source, file);
    return source;
  }

  release(source: SourceId): void {
    const file = this.files.get(source);
    if (file) closeSync(file.fd);
    this.files.delete(source);
    this.table.delete(source);
  }

  releaseAll(): void {
    for (const source of [...this.table.keys()]) this.release(source);
  }

  sizeOf(source: SourceId): number {
    const last = this.extentsOf(source).at(-1);
    return last ? last.start + last.size : 0;
  }

  readInto(source: SourceId, offset: number, target: Uint8Array): void {
    let at = 0;
    for (const { part, skip, size } of this.resolve({ source, offset, size: target.length })) {
      const into = target.subarray(at, (at += size));
      if (part.kind === 'file') readFully(part.file, part.offset + skip, into);
      else readPiece(this, part, skip, into);
    }
  }

  /** Where the bytes of a range really are: in files, in memory, or still to be rendered. */
  resolve({ source, offset, size }: ByteRange): Slice[] {
    const extents = this.extentsOf(source);
    if (offset < 0 || offset + size > this.sizeOf(source))
      throw new Failure('invalid', 'A read went past the end of its file.');
    const slices: Slice[] = [];
    const first = firstIndexWhere(extents, (extent) => extent.start + extent.size > offset);
    for (let index = first; size > 0 && index < extents.length && extents[index]!.start < offset + size; index++) {
      const { part, skip, start, size: extentSize } = extents[index]!;
      const from = Math.max(offset, start);
      const slice = { part, skip: skip + from - start, size: Math.min(offset + size, start + extentSize) - from };
      if (part.kind !== 'copy') slices.push(slice);
      else
        for (const inner of this.resolve({ source: part.source, offset: part.offset + slice.skip, size: slice.size }))
          slices.push(inner);
    }
    return slices;
  }

  /** Holds in memory whatever any source takes from this range of a file, before it changes on disk. */
  pin(identity: string, offset: number, size: number): void {
    for (const [source, extents] of this.table) {
      const slices = extents.flatMap((extent): Slice[] => {
        const { part, skip, start } = extent;
        if (part.kind !== 'file' || part.file.identity !== identity) return [extent];
        const from = Math.max(0, offset - part.offset - skip);
        const to = Math.min(extent.size, offset + size - part.offset - skip);
        if (to <= from) return [extent];
        const held = bytesPiece(readRange(this, { source, offset: start + from, size: to - from }));
        return [
          { part, skip, size: from },
          { part: held, skip: 0, size: held.size },
          { part, skip: skip + to, size: extent.size - to },
        ];
      });
      this.table.set(source, laidOut(slices));
    }
  }

  private extentsOf(source: SourceId): readonly Extent[] {
    const extents = this.table.get(source);
    if (!extents) throw new Failure('invalid', 'That file is no longer open.');
    return extents;
  }
}

function readFully(file: FileRef, offset: number, target: Uint8Array): void {
  for (let done = 0; done < target.length;) {
    const count = readSync(file.fd, target, done, Math.min(target.length - done, 2 ** 30), offset + done);
    if (count === 0)
      throw new Failure('changed-on-disk', 'The file has been shortened by another program since it was opened.');
    done += count;
  }
}
