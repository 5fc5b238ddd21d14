/** The silent first frame that tells a player how much the encoder put before and after the sound. */
import { encode, fixedBytes, fourCC, struct, u16, u32, u8, viewOf } from '../../base/layout';
import { MAX_U32 } from '../../base/limits';
import { toLatin1 } from '../../text/bytes';
import { FRAME_HEADER_BYTES, readFrameHeader } from '../mpeg';
import { reflectedCrcTable } from '../crc-table';

/** LAME's, at every rate. */
const ENCODER_DELAY = 576;
const TOC_ENTRIES = 100;
const HAS_EVERY_PART = 0xf;
const CONSTANT_BITRATE = 1;
const PADDED = 2;

const infoLayout = struct({
  name: fourCC,
  flags: u32,
  count: u32,
  size: u32,
  toc: fixedBytes(TOC_ENTRIES),
  quality: u32,
  encoder: fixedBytes(9),
  method: u8,
  unstated: fixedBytes(10),
  bitrate: u8,
  /** 12 bits of delay, 12 of padding, and 8 that we leave at zero. */
  gaps: u32,
  gain: fixedBytes(3),
  musicSize: u32,
  musicChecksum: u16,
});

const CRC_TABLE = reflectedCrcTable(0xa001);

export function crc16(bytes: Uint8Array, crc = 0): number {
  for (let at = 0; at < bytes.length; at++) crc = (crc >> 8) ^ CRC_TABLE[(crc ^ bytes[at]!) & 0xff]!;
  return crc;
}

/** An empty frame like the one that `audio` starts with, at a higher bit rate if it would be too small. */
export function blankInfoFrame(audio: Uint8Array): Uint8Array {
  const header = Uint8Array.from(audio.subarray(0, FRAME_HEADER_BYTES));
  header[2]! &= ~PADDED;
  for (; ; header[2]! += 0x10) {
    const { size, sideInfoEnd } = readFrameHeader(header)!;
    if (size < sideInfoEnd + infoLayout.size + u16.size) continue;
    const frame = new Uint8Array(size);
    frame.set(header);
    return frame;
  }
}

interface Encoded {
  readonly frames: number;
  readonly bitrate: number;
  /** Of what follows the first frame. */
  readonly size: number;
  readonly checksum: number;
}

export function filledInfoFrame(blank: Uint8Array, { frames, bitrate, size, checksum }: Encoded): Uint8Array {
  const { sampleRate, sideInfoEnd, frames: framesEach } = readFrameHeader(blank)!;
  // Padded frames keep a constant bit rate exact.
  const count = Math.round((size * 8 * sampleRate) / (bitrate * 1000 * framesEach));
  const padding = count * framesEach - ENCODER_DELAY - frames;
  const total = Math.min(MAX_U32, blank.length + size);
  const info = {
    name: 'Info',
    flags: HAS_EVERY_PART,
    count,
    size: total,
    toc: Uint8Array.from({ length: TOC_ENTRIES }, (_, index) => (index * 256) / TOC_ENTRIES),
    quality: 0,
    encoder: toLatin1('LAME3.100'),
    method: CONSTANT_BITRATE,
    unstated: new Uint8Array(10),
    bitrate: Math.min(255, bitrate),
    gaps: (ENCODER_DELAY * 2 ** 12 + padding) * 2 ** 8,
    gain: new Uint8Array(3),
    musicSize: total,
    musicChecksum: checksum,
  };
  const frame = blank.slice();
  const end = sideInfoEnd + infoLayout.size;
  frame.set(encode(infoLayout, info, true), sideInfoEnd);
  viewOf(frame).setUint16(end, crc16(frame.subarray(0, end)));
  return frame;
}
