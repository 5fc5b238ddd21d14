import { readPiece, type Piece } from '@shared/audio/pieces';
import { sameValue } from '@shared/base/equality';
import { Failure } from '@shared/base/errors';
import { firstIndexWhere } from '@shared/base/numbers';
import type { WavDocument } from '@shared/model/document';
import { readRange, type ByteRange, type SourceId, type Sources } from '@shared/riff/source';
import { bytesPiece, copyPiece } from '@shared/riff/write';
import { readFully, SourceFile } from './source-file';

export interface FilePart {
  readonly kind: 'file';
  /** In a worker thread, only its `FileRef` half arrives. */
  readonly file: SourceFile;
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

export interface StoreOptions {
  /** Whether files stay open. On Windows that would keep other programs from writing over them. */
  readonly holdsFiles?: boolean;
  /** Whether sources must stay readable after a save has replaced their file, as undo needs. */
  readonly outlivesSaves?: boolean;
}

/**
 * Keeps every source as it was when it was opened. A file that a save replaces stays readable, and bytes that a save
 * overwrites are pinned in memory first, which is why undo works after saving.
 */
export class SourceStore implements Sources {
  private nextId = 1;
  /** The sources that are a whole file. Readings of one file share it. */
  private readonly files = new Map<SourceId, SourceFile>();

  constructor(
    readonly table: SourceTable = new Map(),
    readonly options: StoreOptions = {},
  ) {}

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

  /** `path` must be a real path. */
  openFile(path: string): { source: SourceId; file: SourceFile } {
    const { holdsFiles = process.platform !== 'win32' } = this.options;
    const fresh = SourceFile.open(path, holdsFiles);
    const known = this.filesAt(path).find((file) => sameValue(file.stamp, fresh.stamp) && file.isIntact());
    if (known) fresh.letGo();
    const file = known ?? fresh;
    return { source: this.addFile(file), file };
  }

  /** The file is closed with its last source. */
  addFile(file: SourceFile): SourceId {
    const source = this.add([{ kind: 'file', file, offset: 0, size: file.stamp.size }]);
    this.files.set(source, file);
    return source;
  }

  /** The files that were opened under this path, and have not been replaced by a save. */
  filesAt(path: string): SourceFile[] {
    return [...new Set(this.files.values())].filter((file) => file.path === path);
  }

  /** The files that these pieces take bytes from. */
  filesOf(pieces: readonly Piece[]): SourceFile[] {
    const found = new Set<SourceFile>();
    const clips = new Set<ByteRange>();
    const visit = (part: Part): void => {
      if (part.kind === 'file') found.add(part.file);
      else if (part.kind === 'copy') for (const slice of this.resolve(part)) visit(slice.part);
      else if (part.kind === 'interleaved') for (const track of part.tracks) clips.add(track);
      else if (part.kind === 'rendered') for (const span of part.audio) if (span.kind === 'clip') clips.add(span.clip);
    };
    pieces.forEach(visit);
    for (const clip of clips) visit(copyPiece(clip));
    return [...found];
  }

  /** The files that anything in a document is read from. */
  filesBehind({ source, audio, markers }: WavDocument): SourceFile[] {
    const clips = new Set(audio.flatMap((span) => (span.kind === 'clip' ? [span.clip] : [])));
    const attachments = markers.flatMap(({ files }) => files.map(({ content }) => content));
    return this.filesOf([{ source, offset: 0, size: this.sizeOf(source) }, ...clips, ...attachments].map(copyPiece));
  }

  release(source: SourceId): void {
    const file = this.files.get(source);
    this.files.delete(source);
    this.table.delete(source);
    if (file && ![...this.files.values()].includes(file)) file.letGo();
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
  pin(file: SourceFile, offset: number, size: number): void {
    for (const [source, extents] of this.table) {
      const slices = extents.flatMap((extent): Slice[] => {
        const { part, skip, start } = extent;
        if (part.kind !== 'file' || part.file !== file) return [extent];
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

  /** Pins all of a WAV that a save in place could overwrite. */
  pinMetadata(file: SourceFile): void {
    if (!file.audio) return;
    this.pin(file, 0, file.audio.offset);
    this.pin(file, file.audio.end, Infinity);
  }

  /** Has these sources read one file in place of another, which holds what they need at the same offsets. */
  redirect(sources: Iterable<SourceId>, from: (file: SourceFile) => boolean, to: SourceFile): void {
    const redirected = (extent: Extent): Extent =>
      extent.part.kind === 'file' && from(extent.part.file)
        ? { ...extent, part: { ...extent.part, file: to } }
        : extent;
    for (const source of sources) this.table.set(source, this.extentsOf(source).map(redirected));
  }

  private extentsOf(source: SourceId): readonly Extent[] {
    const extents = this.table.get(source);
    if (!extents) throw new Failure('invalid', 'That file is no longer open.');
    return extents;
  }
}
