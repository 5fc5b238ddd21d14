import { Failure } from '../base/errors';
import { float } from './float';
import {
  bytesForFrames,
  encodingName,
  isAdpcm,
  isLinear,
  TAGS,
  type Encoding,
  type Format,
  type SampleCodec,
  type Samples,
} from './format';
import { aLaw, muLaw } from './g711';
import { imaAdpcm } from './ima-adpcm';
import { msAdpcm, STANDARD_COEFFICIENTS } from './ms-adpcm';
import { pcm } from './pcm';

export type DecodableEncoding = Exclude<Encoding, 'opaque'>;

const CODECS: Record<DecodableEncoding, SampleCodec> = {
  pcm,
  float,
  alaw: aLaw,
  mulaw: muLaw,
  'ima-adpcm': imaAdpcm,
  'ms-adpcm': msAdpcm,
};

export function whyUndecodable(format: Format): string {
  return `Cuewright cannot decode this audio (${encodingName(format)}). Markers and metadata can be edited, and the audio is kept as it is.`;
}

export function checkDecodable(format: Format): asserts format is Format & { encoding: DecodableEncoding } {
  if (format.encoding === 'opaque') throw new Failure('unsupported', whyUndecodable(format));
}

export function codecFor(format: Format): SampleCodec {
  checkDecodable(format);
  return CODECS[format.encoding];
}

export function encodeSamples(format: Format, samples: Samples): Uint8Array {
  const bytes = new Uint8Array(bytesForFrames(format, samples.length / format.channels));
  codecFor(format).encode(samples, format, bytes);
  return bytes;
}

/** The frames that `size` bytes decode to. */
export function framesInBytes(format: Format, size: number): number {
  const partial = codecFor(format).framesInPartialBlock?.(size % format.blockBytes, format.channels) ?? 0;
  return Math.floor(size / format.blockBytes) * format.blockFrames + Math.min(partial, format.blockFrames);
}

export interface FormatChoice {
  readonly encoding: DecodableEncoding;
  /** For PCM and float. */
  readonly bits?: number;
  readonly channels: number;
  readonly sampleRate: number;
  readonly channelMask?: number;
  readonly ambisonic?: boolean;
  readonly bigEndian?: boolean;
}

/** The format that we write for a choice. Mono and stereo never use EXTENSIBLE, which many players refuse. */
export function createFormat(choice: FormatChoice): Format {
  const { encoding, channels, sampleRate, bigEndian = false } = choice;
  const validBits = isLinear(encoding) ? (choice.bits ?? (encoding === 'pcm' ? 16 : 32)) : isAdpcm(encoding) ? 4 : 8;
  const width = Math.ceil(validBits / 8);
  const extensible = isLinear(encoding) && channels > 2;
  const blockBytes =
    channels * (isAdpcm(encoding) ? (sampleRate < 22050 ? 256 : sampleRate < 44100 ? 512 : 1024) : width);
  if (blockBytes > 0xffff) throw new Failure('invalid', `This encoding cannot hold ${channels} channels.`);
  return {
    tag: TAGS[encoding],
    encoding,
    extensible,
    ambisonic: extensible && (choice.ambisonic ?? false),
    channels,
    channelMask: extensible ? (choice.channelMask ?? 0) : 0,
    sampleRate,
    bitsPerSample: extensible ? width * 8 : validBits,
    validBits,
    blockBytes,
    blockFrames: CODECS[encoding].framesInPartialBlock?.(blockBytes, channels) ?? 1,
    bigEndian,
    ...(encoding === 'ms-adpcm' && { coefficients: STANDARD_COEFFICIENTS }),
  };
}
