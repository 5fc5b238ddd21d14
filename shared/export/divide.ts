/** A planned WAV taken apart at its samples. */
import type { Piece, PlannedChunk } from '../audio/pieces';
import { slicePieces } from '../containers/write/slice-pieces';
import type { PlannedWav } from '../containers/write/writer';
import { HEADER_BYTES } from '../riff/chunk';
import { sizeOfPieces } from '../riff/write';

export interface PlannedFile extends Pick<PlannedWav, 'preamble' | 'trailer'> {
  readonly chunks: readonly PlannedChunk[];
}

export type Surroundings = Omit<PlannedWav, 'document' | 'frames' | 'sources'>;

/** Nothing around samples of this size. */
export function bareSurroundings(audioSize: number): Surroundings {
  return { preamble: [], before: [], dataHeader: [], audioSize, pad: [], after: [], trailer: [] };
}

/** A file in which no chunk is the audio has no surroundings: all of it counts as its samples. */
export function divide(
  { preamble, chunks, trailer }: PlannedFile,
  isAudio: (chunk: PlannedChunk) => boolean,
): { around: Surroundings; samples: readonly Piece[] } {
  const index = chunks.findIndex(isAudio);
  if (index < 0) {
    const samples = [...preamble, ...chunks.flatMap(({ pieces }) => pieces), ...trailer];
    return { around: bareSurroundings(sizeOfPieces(samples)), samples };
  }
  const { pieces, size } = chunks[index]!;
  const around = {
    preamble,
    before: chunks.slice(0, index),
    dataHeader: slicePieces(pieces, 0, HEADER_BYTES),
    audioSize: size,
    pad: slicePieces(pieces, HEADER_BYTES + size),
    after: chunks.slice(index + 1),
    trailer,
  };
  return { around, samples: slicePieces(pieces, HEADER_BYTES, HEADER_BYTES + size) };
}
