import { sameBytes } from '../base/equality';
import {
  arrayOf,
  decode,
  encode,
  fixedBytes,
  i16,
  NO_BYTES,
  remainingBytes,
  struct,
  u16,
  u32,
  type Decoded,
  type Layout,
} from '../base/layout';
import { enforceLimit, MAX_U32 } from '../base/limits';
import type { Problem } from '../riff/problem';
import { describeFormat, isAdpcm, TAGS, type Encoding, type Format } from '../samples/format';
import { imaAdpcm } from '../samples/ima-adpcm';
import { msAdpcm, STANDARD_COEFFICIENTS } from '../samples/ms-adpcm';
import { NEEDED_FOR_AUDIO, type PlainChunk } from './chunk-kind';
import { rowsOfLayout } from './rows';

const fmtLayout = struct({
  tag: u16,
  channels: u16,
  sampleRate: u32,
  bytesPerSecond: u32,
  blockAlign: u16,
  bitsPerSample: u16,
  extension: remainingBytes,
});
const extensibleLayout = struct({
  size: u16,
  validBits: u16,
  channelMask: u32,
  subTag: u32,
  guidSecond: u16,
  guidThird: u16,
  guidTail: fixedBytes(8),
});
const NO_EXTENSION = decode(extensibleLayout, NO_BYTES, false);
const blockLayout = struct({ size: u16, blockFrames: u16 });
const msAdpcmLayout = struct({ size: u16, blockFrames: u16, pairCount: u16, coefficients: arrayOf(i16) });

const EXTENSIBLE = 0xfffe;
const GSM = 0x31;
const STANDARD_GUID = {
  guidSecond: 0,
  guidThird: 0x10,
  guidTail: Uint8Array.of(0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71),
};
const AMBISONIC_GUID = {
  guidSecond: 0x721,
  guidThird: 0x11d3,
  guidTail: Uint8Array.of(0x86, 0x44, 0xc8, 0xc1, 0xca, 0, 0, 0),
};
/** Times need a rate even when the file gives none. */
const STAND_IN_RATE = 44100;

const ENCODING_OF_TAG = new Map<number, Encoding>([
  ...Object.entries(TAGS).map(([encoding, tag]) => [tag, encoding as Encoding] as const),
  [0x101, 'mulaw'],
  [0x102, 'alaw'],
]);

export function readFormat(
  body: Uint8Array,
  bigEndian: boolean,
  offset: number,
): { format: Format; bytesPerSecond: number; problems: Problem[] } {
  const stored = decode(fmtLayout, body, bigEndian);
  const { format, problems } = formatOf(stored, bigEndian, offset);
  return { format, bytesPerSecond: stored.bytesPerSecond, problems };
}

function formatOf(
  stored: Decoded<typeof fmtLayout>,
  bigEndian: boolean,
  offset: number,
): { format: Format; problems: Problem[] } {
  enforceLimit('channels', stored.channels);
  const extensible = stored.tag === EXTENSIBLE;
  const guid = extensible ? decode(extensibleLayout, stored.extension, bigEndian) : NO_EXTENSION;
  // SoX swaps only the low half of the GUID's first group in RIFX, which leaves the tag in the high half.
  const tag = extensible ? guid.subTag & 0xffff || guid.subTag >>> 16 : stored.tag;
  const ambisonic = sameBytes(guid.guidTail, AMBISONIC_GUID.guidTail);
  const isClassic = !extensible || ambisonic || sameBytes(guid.guidTail, STANDARD_GUID.guidTail);
  const described: Format = {
    tag,
    encoding: 'opaque',
    extensible,
    ambisonic,
    channels: stored.channels || 1,
    channelMask: guid.channelMask,
    sampleRate: stored.sampleRate || STAND_IN_RATE,
    bitsPerSample: stored.bitsPerSample,
    validBits: stored.bitsPerSample,
    blockBytes: stored.blockAlign || 1,
    blockFrames: 1,
    bigEndian,
  };
  if (stored.channels === 0 || stored.sampleRate === 0) {
    const message = 'The file does not say how many channels or what sample rate its audio has.';
    const remedy = 'Markers and metadata can be edited and the audio is kept, but it cannot be played.';
    return { format: described, problems: [{ code: 'format-invalid', offset, message, remedy }] };
  }

  const encoding = (isClassic && ENCODING_OF_TAG.get(tag)) || 'opaque';
  if (encoding === 'opaque' || isAdpcm(encoding)) {
    return { format: withBlocks(described, encoding, stored.extension), problems: [] };
  }
  const format = withFrames(described, encoding, guid.validBits);
  if (format.blockBytes === stored.blockAlign || format.encoding === 'opaque') return { format, problems: [] };
  const message = `The format gives ${stored.blockAlign} bytes per frame, but its channels and bits need ${format.blockBytes}.`;
  return {
    format,
    problems: [{ code: 'block-align', offset, message, remedy: 'Repair the file to correct the number.' }],
  };
}

function withFrames(format: Format, encoding: Encoding, validBits: number): Format {
  const { channels, bitsPerSample, blockBytes } = format;
  const needed = encoding === 'alaw' || encoding === 'mulaw' ? 1 : Math.ceil(bitsPerSample / 8);
  const stated = blockBytes / channels;
  // A roomier container is believed where it is known to occur; twice the room is a miscounted block align.
  const isRoomy = encoding === 'pcm' && Number.isInteger(stated) && (needed === 0 || (needed === 3 && stated === 4));
  const width = isRoomy ? stated : needed;
  if (encoding === 'float' ? width !== 4 && width !== 8 : width < 1 || width > 8) return format;
  const declaredBits = validBits > 0 && validBits <= width * 8 ? validBits : bitsPerSample;
  const bits = encoding === 'pcm' && declaredBits > 0 ? declaredBits : width * 8;
  return { ...format, encoding, validBits: bits, blockBytes: width * channels };
}

function withBlocks(format: Format, encoding: Encoding, extension: Uint8Array): Format {
  const stored = decode(msAdpcmLayout, extension, format.bigEndian);
  const capacity = (encoding === 'ms-adpcm' ? msAdpcm : imaAdpcm).framesInPartialBlock(
    format.blockBytes,
    format.channels,
  );
  if (encoding === 'opaque' || format.bitsPerSample !== 4 || capacity === 0) {
    const countsFrames = encoding !== 'opaque' || format.tag === GSM;
    return { ...format, blockFrames: (countsFrames && stored.blockFrames) || 1 };
  }
  const blockFrames = stored.blockFrames > 1 && stored.blockFrames <= capacity ? stored.blockFrames : capacity;
  if (encoding === 'ima-adpcm') return { ...format, encoding, blockFrames };
  const pairs = format.extensible ? [] : stored.coefficients.slice(0, Math.min(stored.pairCount, 256) * 2);
  return { ...format, encoding, blockFrames, coefficients: pairs.length >= 2 ? pairs : STANDARD_COEFFICIENTS };
}

function bytesPerSecond({ sampleRate, blockBytes, blockFrames }: Format): number {
  return Math.min(MAX_U32, Math.round((sampleRate * blockBytes) / blockFrames));
}

function extensionFor(format: Format): Uint8Array {
  const { bigEndian, blockFrames, coefficients } = format;
  if (format.extensible) {
    const { validBits, channelMask, tag } = format;
    const guid = format.ambisonic ? AMBISONIC_GUID : STANDARD_GUID;
    return encode(extensibleLayout, { size: 22, validBits, channelMask, subTag: tag, ...guid }, bigEndian);
  }
  if (coefficients) {
    const pairCount = coefficients.length / 2;
    return encode(
      msAdpcmLayout,
      { size: 4 + pairCount * 4, blockFrames, pairCount, coefficients: [...coefficients] },
      bigEndian,
    );
  }
  if (blockFrames > 1) return encode(blockLayout, { size: 2, blockFrames }, bigEndian);
  return format.tag === TAGS.pcm ? NO_BYTES : encode(u16, 0, bigEndian);
}

export function writeFormat(format: Format): Uint8Array {
  const stored = {
    ...format,
    tag: format.extensible ? EXTENSIBLE : format.tag,
    bytesPerSecond: bytesPerSecond(format),
    blockAlign: format.blockBytes,
    extension: extensionFor(format),
  };
  return encode(fmtLayout, stored, format.bigEndian);
}

/** The stored chunk in the other byte order, which is `format`'s. Fields that we do not know are kept as they are. */
export function swapFormat(body: Uint8Array, format: Format): Uint8Array {
  const { bigEndian, extensible, encoding, tag } = format;
  const stored = decode(fmtLayout, body, !bigEndian);
  const words = encoding === 'ima-adpcm' || tag === GSM ? blockLayout : u16;
  const known: Layout<unknown> = extensible ? extensibleLayout : encoding === 'ms-adpcm' ? msAdpcmLayout : words;
  const extension = new Uint8Array(stored.extension);
  extension.set(encode(known, decode(known, extension, !bigEndian), bigEndian).subarray(0, extension.length));
  const blockAlign = encoding === 'opaque' ? stored.blockAlign : format.blockBytes;
  return encode(fmtLayout, { ...stored, blockAlign, extension }, bigEndian);
}

/** The stored chunk with its derived numbers put right, and any unknown fields kept. */
export function repairFormat(body: Uint8Array, format: Format): Uint8Array {
  const stored = decode(fmtLayout, body, format.bigEndian);
  return encode(
    fmtLayout,
    { ...stored, blockAlign: format.blockBytes, bytesPerSecond: bytesPerSecond(format) },
    format.bigEndian,
  );
}

export const fmt: PlainChunk = {
  role: 'audio',
  name: 'Format',
  ids: ['fmt '],
  dependsOn: ['rate', 'channels', 'samples'],
  layout: fmtLayout,
  place: 'before-audio',
  whyItStays: () => NEEDED_FOR_AUDIO,
  rows: (body, context) => [['Format', describeFormat(context.format)], ...rowsOfLayout(fmtLayout, body, context)],
};
