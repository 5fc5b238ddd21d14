import { piecesToBytes } from '../audio/pieces';
import { writeFormat } from '../chunks/fmt';
import { memorySources } from '../riff/source';
import { planChunk } from '../riff/write';
import { codecFor } from '../samples/codecs';
import { bytesForFrames, type Format, type Samples } from '../samples/format';

/** A plain WAV file that holds these samples and nothing else. */
export function createWav(format: Format, samples: Samples): Uint8Array {
  const { bigEndian } = format;
  const data = new Uint8Array(bytesForFrames(format, samples.length / format.channels));
  codecFor(format).encode(samples, format, data);
  const chunks = [planChunk('fmt ', writeFormat(format), bigEndian), planChunk('data', data, bigEndian)];
  const form = planChunk(
    `${bigEndian ? 'RIFX' : 'RIFF'}/WAVE`,
    chunks.flatMap(({ pieces }) => pieces),
    bigEndian,
  );
  return piecesToBytes(memorySources(), form.pieces);
}
