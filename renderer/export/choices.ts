/** What the export dialog's lists offer for a file. */
import { formatRate } from '@shared/base/wording';
import { PRESETS } from '@shared/export/presets';
import { CONTAINERS } from '@shared/riff/chunk';
import { channelsName, encodingName } from '@shared/samples/format';
import type { Tab } from '../app/tab';
import { AT_MOST_STEREO, OTHER_PCM, OTHER_RATE, PICK, type ExportForm } from './form';

type Listed = 'source' | 'by' | 'encoding' | 'sampleRate' | 'channels' | 'container' | 'dither' | 'metadata';
type Choices = { [Field in Listed]: (readonly [ExportForm[Field], string])[] };

const RATES = [8000, 11025, 16000, 22050, 32000, 44100, 48000, 88200, 96000, 176400, 192000];

export const PRESET_CHOICES = [
  ['', 'Same as the file'] as const,
  ...PRESETS.map(({ id, name }) => [id, name] as const),
];

export function choicesFor({ document, selection }: Tab): Choices {
  const { format, container, markers, playlist } = document;
  const when = <Choice>(isOffered: unknown, choice: Choice): Choice[] => (isOffered ? [choice] : []);
  return {
    source: [
      ['whole', 'The whole file'],
      ...when(selection, ['selection', 'The selection'] as const),
      ...when(playlist.length, ['playlist', 'The playlist, rendered'] as const),
    ],
    by: [
      ['', 'One file'],
      ...when(
        markers.some(({ length }) => length > 0),
        ['regions', 'A file per region'] as const,
      ),
      ...when(markers.length, ['markers', 'A file per marker span'] as const),
      ...when(format.channels > 1, ['channels', 'A file per channel'] as const),
    ],
    encoding: [
      ['', `Keep (${encodingName(format)})`],
      ...[8, 16, 24, 32].map((bits) => [`pcm${bits}`, `${bits}-bit`] as const),
      ['float32', '32-bit float'],
      ['float64', '64-bit float'],
      ['alaw', 'A-law'],
      ['mulaw', 'mu-law'],
      ['ima-adpcm', 'IMA ADPCM'],
      ['ms-adpcm', 'Microsoft ADPCM'],
      [OTHER_PCM, 'Other PCM…'],
    ],
    sampleRate: [
      [0, `Keep (${formatRate(format.sampleRate)})`],
      ...RATES.map((rate) => [rate, formatRate(rate)] as const),
      [OTHER_RATE, 'Other…'],
    ],
    channels: [
      [0, `Keep (${channelsName(format)})`],
      [1, 'Mono'],
      [2, 'Stereo'],
      [AT_MOST_STEREO, 'Stereo at most'],
      ...when(format.channels > 6, [6, '5.1'] as const),
      [PICK, 'Pick and reorder…'],
    ],
    container: [['', `Keep (${container})`], ...CONTAINERS.map((name) => [name, name] as const)],
    dither: [
      ['', 'When bits are lost'],
      ['tpdf', 'TPDF'],
      ['shaped', 'Noise-shaped'],
      ['none', 'None'],
    ],
    metadata: [
      ['', 'Keep everything'],
      ['broadcast', 'Keep, and add bext'],
      ['plain-cues', 'Keep, with plain cues'],
      ['bare', 'None (44-byte header)'],
    ],
  };
}
