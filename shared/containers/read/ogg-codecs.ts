/** What the header packets of Vorbis and Opus (RFC 7845) say. */
import { decode, fixedBytes, i16, remainingBytes, struct, u16, u32, u8 } from '../../base/layout';
import { fromDecibels } from '../../base/numbers';
import type { Format } from '../../samples/format';
import { fromLatin1 } from '../../text/bytes';
import { lossyFormat } from './decoded-audio';
import type { Decoders, PacketDecoder } from './reader';

export interface OggSound {
  readonly format: Format;
  /** The stream's channel for each of the WAV's. */
  readonly order: readonly number[];
  /** The frames at the start that are not part of the sound. */
  readonly lead: number;
  readonly gain: number;
  decoder(decoders: Decoders, headers: readonly Uint8Array[]): Promise<PacketDecoder>;
}

export interface OggCodec {
  readonly magic: string;
  readonly headerCount: number;
  /** The bytes before the comments in the second packet. */
  readonly commentsOffset: number;
  describe(identification: Uint8Array): OggSound | undefined;
}

/** Vorbis puts the centre second and the LFE last. */
const SURROUND_ORDERS: Readonly<Record<number, readonly number[]>> = {
  3: [0, 2, 1],
  5: [0, 2, 1, 3, 4],
  6: [0, 2, 1, 5, 3, 4],
  7: [0, 2, 1, 6, 5, 3, 4],
  8: [0, 2, 1, 7, 5, 6, 3, 4],
};
const OPUS_RATE = 48000;
const OPUS_FAMILIES = { plain: 0, surround: 1, ambisonic: 2, unassigned: 255 };

const vorbisHead = struct({ magic: fixedBytes(7), version: u32, channels: u8, sampleRate: u32 });
const opusHead = struct({
  magic: fixedBytes(8),
  version: u8,
  channels: u8,
  preSkip: u16,
  inputRate: u32,
  gain: i16,
  family: u8,
  streamCount: u8,
  coupledStreamCount: u8,
  mapping: remainingBytes,
});

const asTheyCome = (channels: number): number[] => [...Array(channels).keys()];

const vorbis: OggCodec = {
  magic: '\x01vorbis',
  headerCount: 3,
  commentsOffset: 7,
  describe(identification) {
    const { channels, sampleRate } = decode(vorbisHead, identification, false);
    if (channels === 0 || sampleRate === 0) return undefined;
    return {
      format: lossyFormat(channels, sampleRate),
      order: SURROUND_ORDERS[channels] ?? asTheyCome(channels),
      lead: 0,
      gain: 1,
      decoder: (decoders, headers) => decoders.vorbis(identification, headers[2]!),
    };
  },
};

const opus: OggCodec = {
  magic: 'OpusHead',
  headerCount: 2,
  commentsOffset: 8,
  describe(identification) {
    const { channels, preSkip, gain, family, streamCount, coupledStreamCount, mapping } = decode(
      opusHead,
      identification,
      false,
    );
    const isPlain = family === OPUS_FAMILIES.plain;
    const isSound = isPlain
      ? channels <= 2
      : Object.values(OPUS_FAMILIES).includes(family) && mapping.length >= channels;
    if (channels === 0 || !isSound) return undefined;
    const isSurround = family === OPUS_FAMILIES.surround;
    const format = lossyFormat(channels, OPUS_RATE);
    const streams = { streamCount, coupledStreamCount, channelMappingTable: [...mapping.subarray(0, channels)] };
    return {
      format: isSurround ? format : { ...format, channelMask: 0 },
      order: (isSurround && SURROUND_ORDERS[channels]) || asTheyCome(channels),
      lead: preSkip,
      gain: fromDecibels(gain / 256),
      decoder: (decoders) => decoders.opus(isPlain ? { channels } : { channels, ...streams }),
    };
  },
};

export function oggCodecOf(firstPacket: Uint8Array): OggCodec | undefined {
  return [vorbis, opus].find(({ magic }) => fromLatin1(firstPacket.subarray(0, magic.length)) === magic);
}
