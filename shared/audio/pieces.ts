/** Spans as the bytes of a `data` chunk: untouched samples are copied, and only the rest is encoded. */
import type { Sources } from '../riff/source';
import { copyPiece, sizeOfPieces, type FramedChunk, type StoredPiece } from '../riff/write';
import { encodeSamples } from '../samples/codecs';
import { bytesForFrames, sameSampleLayout, type Format } from '../samples/format';
import { readInterleaved, type InterleavedPiece } from './interleave';
import { readFrames } from './read-frames';
import { frameCount, sliceAudio, type ClipSpan, type Span } from './spans';

export interface RenderedPiece {
  readonly kind: 'rendered';
  readonly audio: readonly Span[];
  readonly format: Format;
  readonly size: number;
}

export type Piece = StoredPiece | RenderedPiece | InterleavedPiece;
export type PlannedChunk = FramedChunk<Piece>;

export function audioPieces(audio: readonly Span[], format: Format): Piece[] {
  const { blockBytes, blockFrames } = format;
  const isUntouched = (span: Span): span is ClipSpan =>
    span.kind === 'clip' && span.ramps.length === 0 && sameSampleLayout(span.clip.format, format);
  const [only] = audio;
  if (only && audio.length === 1 && isUntouched(only) && only.start === 0 && only.frames === only.clip.frames) {
    return [copyPiece({ source: only.clip.source, offset: only.clip.offset, size: only.clip.size })];
  }

  const pieces: Piece[] = [];
  let pending: Span[] = [];
  const renderPending = (): void => {
    const size = bytesForFrames(format, frameCount(pending));
    if (size > 0) pieces.push({ kind: 'rendered', audio: pending, format, size });
    pending = [];
  };
  let at = 0;
  for (const span of audio) {
    // A block of several frames can be copied only if it is whole and still starts where a block does.
    const lead = (blockFrames - (at % blockFrames)) % blockFrames;
    const blocks = Math.floor((span.frames - lead) / blockFrames);
    at += span.frames;
    if (!isUntouched(span) || blocks < 1 || (span.start + lead) % blockFrames !== 0) {
      pending.push(span);
      continue;
    }
    pending.push(...sliceAudio([span], { start: 0, end: lead }));
    renderPending();
    const offset = span.clip.offset + bytesForFrames(format, span.start + lead);
    pieces.push(copyPiece({ source: span.clip.source, offset, size: blocks * blockBytes }));
    pending = sliceAudio([span], { start: lead + blocks * blockFrames, end: span.frames });
  }
  renderPending();
  return pieces;
}

/** Fills `target` with the bytes of a piece from `offset` on. */
export function readPiece(sources: Sources, piece: Piece, offset: number, target: Uint8Array): void {
  if (piece.kind === 'bytes') target.set(piece.bytes.subarray(offset, offset + target.length));
  else if (piece.kind === 'copy') sources.readInto(piece.source, piece.offset + offset, target);
  else if (piece.kind === 'interleaved') readInterleaved(sources, piece, offset, target);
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
  const lead = offset - firstBlock * blockBytes;
  target.set(encodeSamples(format, samples).subarray(lead, lead + target.length));
}
