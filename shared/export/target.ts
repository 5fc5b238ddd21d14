/** The format that an export writes, and the dither on the way there. */
import { Failure } from '../base/errors';
import { grouped, quoted } from '../base/wording';
import type { Dither } from '../dsp/convert/dither';
import { takesDither } from '../dsp/convert/encoder';
import type { WavDocument } from '../model/document';
import { checkDecodable, createFormat, type FormatChoice } from '../samples/codecs';
import type { Format } from '../samples/format';
import type { ChannelChange } from './channels';
import { levelTargetOf } from './level';
import { MOST_SAMPLE_RATE, parseEncoding, type ExportOptions } from './options';

export function namesFormat(options: ExportOptions): boolean {
  const { encoding, sampleRate, channels, mostChannels, decode, metadata } = options;
  return metadata === 'bare' || (encoding ?? sampleRate ?? channels ?? mostChannels ?? decode) !== undefined;
}

/** Whether audio that is only kept, such as MP3, has to be decoded for this. */
export function needsSamples(options: ExportOptions): boolean {
  const { type = 'wav', container, range, playlist = false } = options;
  const recasts = type !== 'wav' || container === 'RIFX' || range !== undefined || playlist;
  return recasts || namesFormat(options) || levelTargetOf(options) !== undefined;
}

export function targetFormat(document: WavDocument, options: ExportOptions, channelChange?: ChannelChange): Format {
  const from = document.format;
  const bigEndian = (options.container ?? document.container) === 'RIFX';
  const processes = namesFormat(options) || levelTargetOf(options) !== undefined;
  if (from.encoding === 'opaque') {
    if (processes || bigEndian !== from.bigEndian) checkDecodable(from);
    return from;
  }
  if (!processes) return { ...from, bigEndian };

  const { sampleRate = from.sampleRate } = options;
  if (!Number.isInteger(sampleRate) || sampleRate < 1 || (options.sampleRate ?? 0) > MOST_SAMPLE_RATE) {
    throw new Failure('invalid', `A sample rate is a whole number from 1 to ${grouped(MOST_SAMPLE_RATE)}.`);
  }
  const encoding = encodingFor({ encoding: from.encoding, bits: from.validBits }, options);
  const { channelMask, ambisonic } = channelChange ? { ...channelChange, ambisonic: false } : from;
  const channels = channelChange?.mix.length ?? from.channels;
  const format = createFormat({ ...encoding, channels, channelMask, ambisonic, sampleRate, bigEndian });
  if (options.metadata === 'bare') {
    return { ...format, extensible: false, ambisonic: false, channelMask: 0, bitsPerSample: format.validBits };
  }
  // Another size of ADPCM block is no reason to encode again.
  const staysAdpcm = from.blockFrames > 1 && format.encoding === from.encoding;
  return staysAdpcm && !channelChange && sampleRate === from.sampleRate ? { ...from, bigEndian } : format;
}

type EncodingChoice = Pick<FormatChoice, 'encoding' | 'bits'>;

function encodingFor(current: EncodingChoice, { encoding, metadata }: ExportOptions): EncodingChoice {
  const named = encoding === undefined ? current : parseEncoding(encoding);
  if (!named) throw new Failure('invalid', `There is no encoding ${quoted(encoding!)}.`);
  if (metadata !== 'bare' || named.encoding === 'pcm') return named;
  if (encoding) throw new Failure('invalid', 'A 44-byte header can only describe PCM.');
  return { encoding: 'pcm', bits: named.encoding === 'float' ? 24 : 16 };
}

/** The bits of PCM that hold every value of a format. */
function resolutionOf({ encoding, validBits }: Format): number {
  if (encoding === 'float') return validBits === 32 ? 24 : 53;
  return encoding === 'pcm' ? validBits : 16;
}

/** `computes` says that filtering, mixing or gain makes values between the old steps. */
export function ditherFor(from: Format, to: Format, computes: boolean, asked: Dither | undefined): Dither {
  if (!takesDither(to)) return 'none';
  const losesBits = to.validBits < Math.max(resolutionOf(from), computes ? 24 : 0);
  return asked ?? (losesBits ? 'tpdf' : 'none');
}
