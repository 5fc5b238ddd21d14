/** The frames of MPEG audio, layers I to III, and the first frame in which an encoder describes the rest. */
import { decode, fourCCAt, u32 } from '../base/layout';

export interface FrameHeader {
  readonly version: 1 | 2 | 2.5;
  readonly layer: number;
  readonly sampleRate: number;
  readonly channels: number;
  /** The sample frames that it decodes to. */
  readonly frames: number;
  /** In bytes, with the header. */
  readonly size: number;
  /** Where an `Info` or `Xing` tag would start. */
  readonly sideInfoEnd: number;
}

export const FRAME_HEADER_BYTES = 4;
/** The frames by which every layer III decoder lags, on top of the encoder's own delay. */
export const DECODER_DELAY = 529;

const LOW_RATE_BITRATES = [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
/** For MPEG-1 and for the later versions, by layer. A header holds the index plus one. */
const BITRATES = {
  first: [
    [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
    [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
    [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  ],
  later: [[32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256], LOW_RATE_BITRATES, LOW_RATE_BITRATES],
} as const;
const VERSIONS = [2.5, undefined, 2, 1] as const;
const FIRST_VERSION_RATES = [44100, 48000, 32000];
const MONO = 3;

/** `undefined` for bytes that are no header, and for a free-format frame, which does not state its size. */
export function readFrameHeader(bytes: Uint8Array, at = 0): FrameHeader | undefined {
  if (at + FRAME_HEADER_BYTES > bytes.length || bytes[at] !== 0xff || bytes[at + 1]! < 0xe0) return undefined;
  const [kind, rates, mode] = [bytes[at + 1]!, bytes[at + 2]!, bytes[at + 3]!];
  const version = VERSIONS[(kind >> 3) & 3];
  const layer = 4 - ((kind >> 1) & 3);
  const bitrate = BITRATES[version === 1 ? 'first' : 'later'][layer - 1]?.[(rates >> 4) - 1];
  const fullRate = FIRST_VERSION_RATES[(rates >> 2) & 3];
  if (!version || !bitrate || !fullRate) return undefined;
  const sampleRate = fullRate / (version === 2.5 ? 4 : version);
  const channels = mode >> 6 === MONO ? 1 : 2;
  const frames = layer === 1 ? 384 : layer === 3 && version > 1 ? 576 : 1152;
  const slotBytes = layer === 1 ? 4 : 1;
  const slots = Math.floor((frames * bitrate * 125) / (sampleRate * slotBytes)) + ((rates >> 1) & 1);
  const sideInfoEnd = FRAME_HEADER_BYTES + (version === 1 ? [17, 32] : [9, 17])[channels - 1]!;
  return { version, layer, sampleRate, channels, frames, size: slots * slotBytes, sideInfoEnd };
}

export interface InfoFrame {
  /** The frames after this one, and the bytes with it. */
  readonly count?: number;
  readonly size?: number;
  /** The sample frames that the encoder put before and after the sound. */
  readonly gaps?: { readonly delay: number; readonly padding: number };
}

/** The optional parts after the tag's name and flags, in the order of the flags' bits. */
const INFO_PART_BYTES = [4, 4, 100, 4];
/** From the encoder's name to 12 bits of delay and 12 of padding. */
const GAPS_OFFSET = 21;
const VBRI_OFFSET = 36;

/** What a frame says of the stream, if it is a `Xing`, `Info` or `VBRI` frame and so holds no sound. */
export function readInfoFrame(frame: Uint8Array, { sideInfoEnd }: FrameHeader): InfoFrame | undefined {
  const wordAt = (at: number): number => decode(u32, frame.subarray(at), true);
  if (fourCCAt(frame, VBRI_OFFSET) === 'VBRI') return {};
  if (!['Xing', 'Info'].includes(fourCCAt(frame, sideInfoEnd))) return undefined;
  const flags = wordAt(sideInfoEnd + 4);
  let at = sideInfoEnd + 8;
  const [count, size] = INFO_PART_BYTES.map((bytes, bit) =>
    flags & (1 << bit) ? wordAt((at += bytes) - bytes) || undefined : undefined,
  );
  if (!/^(LAME|Lav[cf]|L3\.9)/.test(fourCCAt(frame, at))) return { count, size };
  const gaps = wordAt(at + GAPS_OFFSET) >>> 8;
  return { count, size, gaps: { delay: gaps >> 12, padding: gaps & 0xfff } };
}
