/** The framing of an ID3v2 tag, which is big-endian in any file. */
import { ByteWriter, NO_BYTES, u16, fourCC } from '../base/layout';
import { ID3_HEADER_BYTES, id3Size, numberAt } from '../riff/id3-size';
import { fromLatin1 } from '../text/bytes';

export interface Frame {
  readonly id: string;
  readonly flags: number;
  readonly body: Uint8Array;
}

export interface Tag {
  readonly version: number;
  readonly frames: readonly Frame[];
  /** Padding, and whatever could not be read. */
  readonly rest: Uint8Array;
  /** What the chunk holds after the tag. */
  readonly trailer: Uint8Array;
}

const UNSYNCHRONISED = 0x80;
const EXTENDED = 0x40;
const FRAME_UNSYNCHRONISED = 2;
const FRAME_STATES_LENGTH = 1;
const MOST_FRAMES = 100_000;

function numberBytes(value: number, bitsPerByte: number): Uint8Array {
  return Uint8Array.from([3, 2, 1, 0], (place) => (value >>> (place * bitsPerByte)) & (2 ** bitsPerByte - 1));
}

const frameSizeBits = (version: number): number => (version === 4 ? 7 : 8);
const resynchronised = (bytes: Uint8Array): Uint8Array =>
  bytes.filter((byte, index) => byte !== 0 || bytes[index - 1] !== 0xff);

export function readFrames(bytes: Uint8Array, version: number): Pick<Tag, 'frames' | 'rest'> {
  const frames: Frame[] = [];
  let at = 0;
  while (at + ID3_HEADER_BYTES <= bytes.length && frames.length < MOST_FRAMES) {
    const id = fromLatin1(bytes.subarray(at, at + 4));
    const end = at + ID3_HEADER_BYTES + numberAt(bytes, at + 4, frameSizeBits(version));
    if (!/^[A-Z\d]{4}$/.test(id) || end > bytes.length) break;
    frames.push({ id, flags: bytes[at + 8]! * 256 + bytes[at + 9]!, body: bytes.subarray(at + ID3_HEADER_BYTES, end) });
    at = end;
  }
  return { frames, rest: bytes.subarray(at) };
}

/** Versions 2.3 and 2.4. Anything else reads as a tag without frames. */
export function readTag(bytes: Uint8Array): Tag {
  const size = id3Size(bytes);
  const [version = 0, , flags = 0] = bytes.subarray(3, 6);
  if (size === 0 || version < 3 || version > 4) return { version, frames: [], rest: NO_BYTES, trailer: bytes };
  const stored = bytes.subarray(ID3_HEADER_BYTES, ID3_HEADER_BYTES + numberAt(bytes, 6, 7));
  const content = flags & UNSYNCHRONISED && version === 3 ? resynchronised(stored) : stored;
  const extension = flags & EXTENDED ? numberAt(content, 0, frameSizeBits(version)) + (version === 3 ? 4 : 0) : 0;
  return { version, ...readFrames(content.subarray(extension), version), trailer: bytes.subarray(size) };
}

/** A frame's content; `undefined` if it is compressed, encrypted or grouped. */
export function contentOf({ flags, body }: Frame, version: number): Uint8Array | undefined {
  const understood = version === 4 ? FRAME_UNSYNCHRONISED | FRAME_STATES_LENGTH : 0;
  if (flags & 0xff & ~understood) return undefined;
  return (flags & FRAME_UNSYNCHRONISED ? resynchronised(body) : body).subarray(flags & FRAME_STATES_LENGTH ? 4 : 0);
}

export function withContent(frame: Frame, body: Uint8Array): Frame {
  return { ...frame, flags: frame.flags & 0xff00, body };
}

/** Without the extended header and footer, whose checksum and size would no longer hold. Padding gives and takes. */
export function writeTag({ version, frames, rest, trailer }: Tag, oldSize: number): Uint8Array {
  const content = new ByteWriter(true);
  for (const { id, flags, body } of frames) {
    fourCC.write(content, id);
    content.append(numberBytes(body.length, frameSizeBits(version)));
    u16.write(content, flags);
    content.append(body);
  }
  if (rest.some((byte) => byte !== 0)) content.append(rest);
  content.advance(Math.max(0, oldSize - trailer.length - ID3_HEADER_BYTES - content.length));
  const to = new ByteWriter(true);
  to.append(Uint8Array.of(0x49, 0x44, 0x33, version, 0, 0, ...numberBytes(content.length, 7)));
  to.append(content.finish());
  to.append(trailer);
  return to.finish();
}
