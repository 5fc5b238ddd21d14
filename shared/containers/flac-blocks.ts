/** The metadata blocks that open a FLAC stream (RFC 9639). They are big-endian, except for the comments. */
import { decode, encode, fixedBytes, struct, u16, u32, u64, u8 } from '../base/layout';
import { joinBytes } from '../text/bytes';
import { countedBy, record, sizedBytes } from './layouts';

export const FLAC_MAGIC = 'fLaC';
export const BLOCK = { streamInfo: 0, padding: 1, application: 2, seekTable: 3, comments: 4, cueSheet: 5, picture: 6 };
export const BLOCK_HEADER_BYTES = 4;
export const MOST_BLOCK_BYTES = 2 ** 24 - 1;
/** The id of the application blocks that carry a WAV's headers and chunks. */
export const CARRIED_WAV = 'riff';
const IS_LAST = 0x80;

export function readBlockHeader(bytes: Uint8Array): { type: number; size: number; isLast: boolean } {
  const word = decode(u32, bytes, true);
  return { type: (word >>> 24) & ~IS_LAST, size: word & MOST_BLOCK_BYTES, isLast: ((word >>> 24) & IS_LAST) !== 0 };
}

export function blockHeader(type: number, size: number, isLast = false): Uint8Array {
  return encode(u32, (type | (isLast ? IS_LAST : 0)) * 2 ** 24 + size, true);
}

export function flacBlock(type: number, body: Uint8Array, isLast = false): Uint8Array {
  return joinBytes([blockHeader(type, body.length, isLast), body]);
}

export interface StreamInfo {
  readonly leastBlockFrames: number;
  readonly mostBlockFrames: number;
  readonly sampleRate: number;
  readonly channels: number;
  readonly bits: number;
  /** 0 if the encoder did not know. */
  readonly frames: number;
  readonly md5: Uint8Array;
}

/** `packed` is 20 bits of rate, 3 of channels less one, 5 of bits less one, and 36 of frames. */
const streamInfoLayout = struct({
  leastBlockFrames: u16,
  mostBlockFrames: u16,
  frameSizes: fixedBytes(6),
  packed: u64,
  md5: fixedBytes(16),
});
export const STREAM_INFO_BYTES = streamInfoLayout.size;

export function readStreamInfo(body: Uint8Array): StreamInfo {
  const { packed, frameSizes, ...rest } = decode(streamInfoLayout, body, true);
  const part = (shift: bigint, bits: number): number => Number(BigInt.asUintN(bits, packed >> shift));
  return {
    ...rest,
    sampleRate: part(44n, 20),
    channels: part(41n, 3) + 1,
    bits: part(36n, 5) + 1,
    frames: part(0n, 36),
  };
}

export function writeStreamInfo({ sampleRate, channels, bits, frames, ...rest }: StreamInfo): Uint8Array {
  const packed = (BigInt(sampleRate * 2 ** 8 + (channels - 1) * 2 ** 5 + bits - 1) << 36n) | BigInt(frames);
  return encode(streamInfoLayout, { ...rest, frameSizes: new Uint8Array(6), packed }, true);
}

/** Also what the picture comment of Vorbis and Opus holds, in base64. */
export const pictureLayout = record({
  type: u32,
  mediaType: sizedBytes,
  description: sizedBytes,
  width: u32,
  height: u32,
  depth: u32,
  colours: u32,
  picture: sizedBytes,
});

const cueTrackLayout = record({
  offset: u64,
  number: u8,
  isrc: fixedBytes(12),
  flags: fixedBytes(14),
  indexes: countedBy(u8, struct({ offset: u64, number: u8, reserved: fixedBytes(3) })),
});
/** The last track is the lead-out, which has no indexes. */
export const cueSheetLayout = record({
  catalogue: fixedBytes(128),
  leadIn: u64,
  flags: fixedBytes(259),
  tracks: countedBy(u8, cueTrackLayout),
});
