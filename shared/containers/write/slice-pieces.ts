import type { Piece } from '../../audio/pieces';
import { bytesPiece } from '../../riff/write';

/** The bytes from `start` to `end`. Neither may fall inside samples that are still to be rendered. */
export function slicePieces(pieces: readonly Piece[], start: number, end = Infinity): Piece[] {
  let at = 0;
  return pieces.flatMap((piece): Piece[] => {
    const [from, to] = [Math.max(0, start - at), Math.min(piece.size, end - at)];
    at += piece.size;
    if (to <= from) return [];
    if (piece.kind === 'bytes') return [bytesPiece(piece.bytes.subarray(from, to))];
    return [piece.kind === 'copy' ? { ...piece, offset: piece.offset + from, size: to - from } : piece];
  });
}
