/** The one chunk writer: it computes every size and pad byte, and describes a file as pieces without touching one. */
import { ByteWriter, fourCC } from '../base/layout';
import { MAX_U32 } from '../base/limits';
import { sumOf } from '../base/numbers';
import { chunkHeader, HEADER_BYTES, isList } from './chunk';
import type { ByteRange } from './source';

export type StoredPiece =
  | { readonly kind: 'bytes'; readonly bytes: Uint8Array; readonly size: number }
  | ({ readonly kind: 'copy' } & ByteRange);

/** `Content` is whatever the caller makes a body of: the writer needs only its size. */
export interface FramedChunk<Content> {
  readonly id: string;
  /** Header, content and pad. */
  readonly pieces: readonly (StoredPiece | Content)[];
  /** The size that the header stands for. */
  readonly size: number;
}

/** Bytes for a place in a file that exists. */
export interface Write {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

export function bytesPiece(bytes: Uint8Array): StoredPiece {
  return { kind: 'bytes', bytes, size: bytes.length };
}

export function copyPiece(range: ByteRange): StoredPiece {
  return { kind: 'copy', ...range };
}

export function sizeOfPieces(pieces: readonly { size: number }[]): number {
  return sumOf(pieces, (piece) => piece.size);
}

/** `wideSize` writes the placeholder that sends readers to `ds64`, as a size over 4 GB does anyway. */
export function planChunk<Content extends { size: number } = never>(
  id: string,
  body: readonly Content[] | Uint8Array,
  bigEndian: boolean,
  wideSize = false,
): FramedChunk<Content> {
  const content = body instanceof Uint8Array ? [bytesPiece(body)] : body;
  const size = sizeOfPieces(content) + (isList(id) ? 4 : 0);
  const header = new ByteWriter(bigEndian);
  chunkHeader.write(header, { id: id.slice(0, 4), size: wideSize ? MAX_U32 : Math.min(size, MAX_U32) });
  if (isList(id)) fourCC.write(header, id.slice(5));
  const pad = size % 2 === 1 ? [bytesPiece(new Uint8Array(1))] : [];
  return { id, size, pieces: [bytesPiece(header.finish()), ...content, ...pad] };
}

/** Appends a whole entry to the body of a list. */
export function writeEntry(to: ByteWriter, id: string, body: Uint8Array): void {
  chunkHeader.write(to, { id, size: body.length });
  to.append(body, body.length + (body.length % 2));
}

/** A filler chunk of exactly `size` bytes, header included. */
export function fillerBytes(size: number, bigEndian: boolean): Uint8Array {
  const to = new ByteWriter(bigEndian);
  writeEntry(to, 'JUNK', new Uint8Array(size - HEADER_BYTES));
  return to.finish();
}
