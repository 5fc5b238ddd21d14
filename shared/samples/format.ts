import { formatRate } from '../base/wording';

export const ENCODINGS = ['pcm', 'float', 'alaw', 'mulaw', 'ima-adpcm', 'ms-adpcm', 'opaque'] as const;
/** `opaque` audio is named and kept, but not decoded. */
export type Encoding = (typeof ENCODINGS)[number];

export interface Format {
  /** For EXTENSIBLE, the tag inside the GUID. */
  readonly tag: number;
  readonly encoding: Encoding;
  readonly extensible: boolean;
  readonly ambisonic: boolean;
  readonly channels: number;
  readonly channelMask: number;
  readonly sampleRate: number;
  /** As `fmt ` states it. */
  readonly bitsPerSample: number;
  readonly validBits: number;
  /** A block is what decodes on its own: one frame, or one ADPCM block. */
  readonly blockBytes: number;
  readonly blockFrames: number;
  readonly bigEndian: boolean;
  /** Only for samples stored against the rules: the stored value that means 1.0. */
  readonly fullScale?: number;
  /** Microsoft ADPCM's predictor pairs, one after another. */
  readonly coefficients?: readonly number[];
}

/** Interleaved samples, full scale 1.0. */
export type Samples = Float32Array | Float64Array;

export interface SampleCodec {
  /** Decodes whole blocks, and as much of a cut-off last one as is there. `out` has room for all of them. */
  decode(bytes: Uint8Array, format: Format, out: Samples): void;
  /** Fills `out` with whole blocks, rounding to nearest and clipping. Each block depends on its own samples alone. */
  encode(samples: Samples, format: Format, out: Uint8Array): void;
  /** The frames in a block of which only `size` bytes are there. */
  framesInPartialBlock?(size: number, channels: number): number;
}

export const TAGS = { pcm: 1, 'ms-adpcm': 2, float: 3, alaw: 6, mulaw: 7, 'ima-adpcm': 0x11 } as const;

const TAG_NAMES: Record<number, string> = {
  0x0000: 'Unknown encoding',
  0x0001: 'PCM',
  0x0002: 'Microsoft ADPCM',
  0x0003: 'Float',
  0x0006: 'A-law',
  0x0007: 'mu-law',
  0x0008: 'DTS',
  0x0010: 'OKI ADPCM',
  0x0011: 'IMA ADPCM',
  0x0020: 'Yamaha ADPCM',
  0x0022: 'TrueSpeech',
  0x0031: 'GSM 6.10',
  0x0040: 'G.721 ADPCM',
  0x0045: 'G.726 ADPCM',
  0x0050: 'MPEG audio',
  0x0055: 'MP3',
  0x0064: 'G.726 ADPCM',
  0x0065: 'G.722 ADPCM',
  0x0069: 'Xbox ADPCM',
  0x0070: 'Lernout & Hauspie CELP',
  0x0092: 'Dolby AC-3 over S/PDIF',
  0x00ff: 'AAC',
  0x0101: 'IBM mu-law',
  0x0102: 'IBM A-law',
  0x0103: 'IBM ADPCM',
  0x0160: 'Windows Media Audio',
  0x0161: 'Windows Media Audio',
  0x0162: 'Windows Media Audio Pro',
  0x0163: 'Windows Media Audio Lossless',
  0x0165: 'XMA',
  0x0166: 'XMA2',
  0x0270: 'ATRAC3',
  0x1104: 'Lernout & Hauspie SBC',
  0x2000: 'Dolby AC-3',
  0x2001: 'DTS',
  0x674f: 'Ogg Vorbis',
  0xf1ac: 'FLAC',
};

/** In the order of the channel mask's bits, which is also the order of the channels. */
export const SPEAKERS = 'L R C LFE Lb Rb Lc Rc Cb Ls Rs Tc Tfl Tfc Tfr Tbl Tbc Tbr'.split(' ');
/** The speakers that a number of channels usually stands for. */
export const USUAL_MASKS: Record<number, number> = {
  1: 0x4,
  2: 0x3,
  3: 0x7,
  4: 0x33,
  5: 0x37,
  6: 0x3f,
  7: 0x13f,
  8: 0x63f,
};
const AMBISONIC_CHANNELS = 'W X Y Z R S T U V K L M N O P Q'.split(' ');

export function isLinear(encoding: Encoding): boolean {
  return encoding === 'pcm' || encoding === 'float';
}

export function isAdpcm(encoding: Encoding): boolean {
  return encoding === 'ima-adpcm' || encoding === 'ms-adpcm';
}

export function isMpeg({ tag }: Format): boolean {
  return tag === 0x50 || tag === 0x55;
}

export function encodingName({ encoding, tag, validBits }: Format): string {
  if (encoding === 'pcm') return `${validBits}-bit`;
  if (encoding === 'float') return `${validBits}-bit float`;
  return TAG_NAMES[tag] ?? `Encoding 0x${tag.toString(16).padStart(4, '0')}`;
}

export function channelsName({ channels, ambisonic }: Format): string {
  if (ambisonic) return `${channels}-channel B-format`;
  return channels === 1 ? 'mono' : channels === 2 ? 'stereo' : `${channels} channels`;
}

/** "48 kHz, 24-bit, stereo". */
export function describeFormat(format: Format): string {
  return `${formatRate(format.sampleRate)}, ${encodingName(format)}, ${channelsName(format)}`;
}

export function speakersOf(mask: number): string[] {
  return SPEAKERS.filter((_, bit) => mask & (1 << bit));
}

/** Two channels without a mask are left and right. */
export function assignedSpeakers({ channels, channelMask }: Format): string[] {
  return speakersOf(channelMask || (channels === 2 ? 0x3 : 0));
}

/** A short name for each channel: its speaker, its ambisonic component, or its number. */
export function channelNames(format: Format): string[] {
  const { channels } = format;
  const names = format.ambisonic ? AMBISONIC_CHANNELS : assignedSpeakers(format);
  return Array.from({ length: channels }, (_, index) => (channels === 1 ? 'Mono' : (names[index] ?? `${index + 1}`)));
}

export function bytesForFrames({ blockBytes, blockFrames }: Format, frames: number): number {
  return Math.ceil(frames / blockFrames) * blockBytes;
}

/** Whether bytes in one format are valid as they stand in the other. */
export function sameSampleLayout(a: Format, b: Format): boolean {
  const hasByteOrder = isLinear(a.encoding) && a.blockBytes > a.channels;
  return (
    a.encoding === b.encoding &&
    a.channels === b.channels &&
    a.validBits === b.validBits &&
    a.blockBytes === b.blockBytes &&
    a.blockFrames === b.blockFrames &&
    a.fullScale === b.fullScale &&
    String(a.coefficients) === String(b.coefficients) &&
    (!hasByteOrder || a.bigEndian === b.bigEndian)
  );
}
