/** Spans as the bytes of a `data` chunk: untouched samples are copied, and only the rest is encoded. */
import type { Sources } from '../riff/source';
import { bytesPiece, copyPiece, sizeOfPieces, type Piece, type RenderedPiece } from '../riff/write';
import { codecFor } from '../samples/codecs';
import { bytesForFrames, sameSampleLayout, type Format } from '../samples/format';
import { readFrames } from './read-frames';
import { frameCount, type ClipSpan, type Span } from './spans';

export function audioPieces(audio: readonly Span[], format: Format): Piece[] {
  const isUntouched = (span: Span): span is ClipSpan =>
    span.kind === 'clip' && span.ramps.length === 0 && sameSampleLayout(span.clip.format, format);
  const rendered = (spans: readonly Span[]): Piece =>
    frameCount(spans) === 0
      ? bytesPiece(new Uint8Array(0))
      : { kind: 'rendered', audio: spans, format, size: bytesForFrames(format, frameCount(spans)) };

  const [only] = audio;
  if (only && audio.length === 1 && isUntouched(only) && only.start === 0 && only.frames === only.clip.frames) {
    return [copyPiece({ source: only.clip.source, offset: only.clip.offset, size: only.clip.size })];
  }
  // Blocks of several frames no longer line up after an edit.
  if (format.blockFrames > 1) return [rendered(audio)];
  return audio.map((span) => {
    if (!isUntouched(span)) return rendered([span]);
    const offset = span.clip.offset + span.start * format.blockBytes;
    return copyPiece({ source: span.clip.source, offset, size: span.frames * format.blockBytes });
  });
}

/** Fills `target` with the bytes of a piece from `offset` on. */
export function readPiece(sources: Sources, piece: Piece, offset: number, target: Uint8Array): void {
  if (piece.kind === 'bytes') target.set(piece.bytes.subarray(offset, offset + target.length));
  else if (piece.kind === 'copy') sources.readInto(piece.source, piece.offset + offset, target);
  else render(sources, piece, offset, target);
}

export function piecesToBytes(sources: Sources, pieces: readonly Piece[]): Uint8Array {
  const bytes = new Uint8Array(sizeOfPieces(pieces));
  let at = 0;
  for (const piece of pieces) readPiece(sources, piece, 0, bytes.subarray(at, (at += piece.size)));
  return bytes;
}

function render(sources: Sources, { audio, format }: RenderedPiece, offset: number, target: Uint8Array): void {
  const { blockBytes, blockFrames, channels } = format;
  const firstBlock = Math.floor(offset / blockBytes);
  const blocks = Math.ceil((offset + target.length) / blockBytes) - firstBlock;
  const samples = new Float64Array(blocks * blockFrames * channels);
  readFrames(sources, audio, channels, firstBlock * blockFrames, samples);
  const encoded = new Uint8Array(blocks * blockBytes);
  codecFor(format).encode(samples, format, encoded);
  const lead = offset - firstBlock * blockBytes;
  target.set(encoded.subarray(lead, lead + target.length));
}
