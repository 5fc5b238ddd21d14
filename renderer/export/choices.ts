/** What the export dialog's lists offer for a file. */
import { formatRate } from '@shared/base/wording';
import { FILE_TYPE_NAMES, FILE_TYPES } from '@shared/containers/write/file-types';
import { canDecode } from '@shared/export/channels';
import { DECODING_NAMES, DECODINGS } from '@shared/export/options';
import { CONTAINERS } from '@shared/riff/chunk';
import { channelsName, encodingName } from '@shared/samples/format';
import { OTHER_PCM, OTHER_RATE, RATES, USUAL_BITS, type ExportForm } from './form';
import type { ExportSubject } from './subject';

type Listed =
  | 'source'
  | 'by'
  | 'type'
  | 'bitrate'
  | 'encoding'
  | 'sampleRate'
  | 'channels'
  | 'container'
  | 'dither'
  | 'metadata'
  | 'level';
type Choices = { [Field in Listed]: (readonly [ExportForm[Field], string])[] };

export function choicesFor({ document, selection, heard, sampleOf }: ExportSubject, { type }: ExportForm): Choices {
  const { format, container, markers, playlist } = document;
  const keep = (value: string): string => (sampleOf ? 'Keep' : `Keep (${value})`);
  const when = <Choice>(isOffered: unknown, choice: Choice): Choice[] => (isOffered ? [choice] : []);
  return {
    source: [
      ['whole', 'The whole file'],
      ...when(selection, ['selection', 'The selection'] as const),
      ...when(playlist.length, ['playlist', 'The playlist, rendered'] as const),
    ],
    by: [
      ['', sampleOf ? 'One file each' : 'One file'],
      ...when(
        markers.some(({ length }) => length > 0),
        ['regions', 'A file per region'] as const,
      ),
      ...when(markers.length, ['markers', 'A file per marker span'] as const),
      ...when(format.channels > 1, ['channels', 'A file per channel'] as const),
    ],
    type: FILE_TYPE_NAMES.map((name) => [name, FILE_TYPES[name].name] as const),
    bitrate: [[0, 'Automatic'], ...(FILE_TYPES[type].bitrates ?? []).map((rate) => [rate, `${rate} kbit/s`] as const)],
    level: [
      ['', 'Keep'],
      ['peak', 'Normalise the peak'],
      ['loudness', 'Reach a loudness'],
    ],
    encoding: [
      ['', keep(encodingName(format))],
      ...USUAL_BITS.map((bits) => [`pcm${bits}`, `${bits}-bit`] as const),
      ['float32', '32-bit float'],
      ['float64', '64-bit float'],
      ['alaw', 'A-law'],
      ['mulaw', 'mu-law'],
      ['ima-adpcm', 'IMA ADPCM'],
      ['ms-adpcm', 'Microsoft ADPCM'],
      [OTHER_PCM, 'Other PCM…'],
    ],
    sampleRate: [
      [0, keep(formatRate(format.sampleRate))],
      ...RATES.map((rate) => [rate, formatRate(rate)] as const),
      [OTHER_RATE, 'Other…'],
    ],
    channels: [
      [0, keep(channelsName(format))],
      [1, 'Mono'],
      [2, 'Stereo'],
      ['at-most-stereo', 'Stereo at most'],
      ...when(format.channels > 6, [6, '5.1'] as const),
      ...when(heard, ['heard', 'Those being heard'] as const),
      ...DECODINGS.filter((name) => canDecode(name, format.channels)).map(
        (name) => [name, `Stereo from ${DECODING_NAMES[name]}`] as const,
      ),
      ['pick', 'Pick and reorder…'],
    ],
    container: [['', keep(container)], ...CONTAINERS.map((name) => [name, name] as const)],
    dither: [
      ['', 'When bits are lost'],
      ['tpdf', 'TPDF'],
      ['shaped', 'Noise-shaped'],
      ['none', 'None'],
    ],
    metadata: [
      ['', 'Keep everything'],
      ...when(FILE_TYPES[type].keepsChunks, ['broadcast', 'Keep, and add bext'] as const),
      ...when(type === 'wav', ['plain-cues', 'Keep, with plain cues'] as const),
      ['bare', type === 'wav' ? 'None (44-byte header)' : 'None'],
    ],
  };
}
