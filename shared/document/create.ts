import { piecesToBytes, type Piece, type PlannedChunk } from '../audio/pieces';
import { writeFormat } from '../chunks/fmt';
import { memorySources } from '../riff/source';
import { planChunk } from '../riff/write';
import { encodeSamples } from '../samples/codecs';
import type { Format, Samples } from '../samples/format';

/** A file of a format and its audio, and nothing else. */
export function planPlainWav(format: Format, audio: readonly Piece[] | Uint8Array): PlannedChunk {
  const { bigEndian } = format;
  const chunks = [planChunk('fmt ', writeFormat(format), bigEndian), planChunk('data', audio, bigEndian)];
  const content = chunks.flatMap(({ pieces }) => pieces);
  return planChunk(`${bigEndian ? 'RIFX' : 'RIFF'}/WAVE`, content, bigEndian);
}

export function createWav(format: Format, samples: Samples): Uint8Array {
  return piecesToBytes(memorySources(), planPlainWav(format, encodeSamples(format, samples)).pieces);
}
