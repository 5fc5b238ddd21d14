/** The framing of an ID3v2 tag, which is big-endian in any file. */
import { ByteWriter, NO_BYTES, u16, fourCC } from '../base/layout';
import { ID3_HEADER_BYTES, id3Size, numberAt } from '../riff/id3-size';
import { fromLatin1, joinBytes } from '../text/bytes';
import { readOldFrames } from './id3-old';

export interface Frame {
  readonly id: string;
  readonly flags: number;
  readonly body: Uint8Array;
}

export interface Tag {
  /** 3 or 4; 0 for bytes that are no tag we can read. */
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
/** The room that a removed picture leaves is given back. */
const MOST_PADDING = 4096;

function numberBytes(value: number, bitsPerByte: number): Uint8Array {
  return Uint8Array.from([3, 2, 1, 0], (place) => (value >>> (place * bitsPerByte)) & (2 ** bitsPerByte - 1));
}

const frameSizeBits = (version: number): number => (version === 4 ? 7 : 8);
const resynchronised = (bytes: Uint8Array): Uint8Array =>
  bytes.filter((byte, index) => byte !== 0 || bytes[index - 1] !== 0xff);

function framesSizedIn(bytes: Uint8Array, bitsPerByte: number): Pick<Tag, 'frames' | 'rest'> {
  const frames: Frame[] = [];
  let at = 0;
  while (at + ID3_HEADER_BYTES <= bytes.length && frames.length < MOST_FRAMES) {
    const id = fromLatin1(bytes.subarray(at, at + 4));
    const end = at + ID3_HEADER_BYTES + numberAt(bytes, at + 4, bitsPerByte);
    // iTunes pads the three letters of an older id.
    if (!/^[A-Z\d]{3}[A-Z\d\0 ]$/.test(id) || end > bytes.length) break;
    frames.push({ id, flags: bytes[at + 8]! * 256 + bytes[at + 9]!, body: bytes.subarray(at + ID3_HEADER_BYTES, end) });
    at = end;
  }
  return { frames, rest: bytes.subarray(at) };
}

const isPadding = (bytes: Uint8Array): boolean => bytes.every((byte) => byte === 0);

export function readFrames(bytes: Uint8Array, version: number): Pick<Tag, 'frames' | 'rest'> {
  const read = framesSizedIn(bytes, frameSizeBits(version));
  if (version !== 4 || isPadding(read.rest)) return read;
  // Some programs write version 2.4 with the sizes of 2.3.
  const plain = framesSizedIn(bytes, 8);
  return isPadding(plain.rest) ? plain : read;
}

/** Version 2.2 reads as 2.3, and so does a blank chunk, since that is what most programs understand. */
export function readTag(bytes: Uint8Array): Tag {
  const size = id3Size(bytes);
  const [version = 0, , flags = 0] = bytes.subarray(3, 6);
  // The flag of the extended header meant compression in version 2.2.
  if (size === 0 || version < 2 || version > 4 || (version === 2 && flags & EXTENDED)) {
    const isBlank = isPadding(bytes);
    return { version: isBlank ? 3 : 0, frames: [], rest: NO_BYTES, trailer: isBlank ? NO_BYTES : bytes };
  }
  const stored = bytes.subarray(ID3_HEADER_BYTES, ID3_HEADER_BYTES + numberAt(bytes, 6, 7));
  const content = flags & UNSYNCHRONISED && version < 4 ? resynchronised(stored) : stored;
  const trailer = bytes.subarray(size);
  if (version === 2) return { version: 3, ...readOldFrames(content, MOST_FRAMES), trailer };
  const extension = flags & EXTENDED ? numberAt(content, 0, frameSizeBits(version)) + (version === 3 ? 4 : 0) : 0;
  return { version, ...readFrames(content.subarray(extension), version), trailer };
}

/** Whether the tag holds something that could not be read as frames. */
export function isPartlyRead({ version, rest }: Tag): boolean {
  return version === 0 || !isPadding(rest);
}

export function newFrame(id: string, ...parts: readonly Uint8Array[]): Frame {
  return { id, flags: 0, body: joinBytes(parts) };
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

export function writeFrames({ version, frames, rest }: Omit<Tag, 'trailer'>): Uint8Array {
  const to = new ByteWriter(true);
  for (const { id, flags, body } of frames) {
    fourCC.write(to, id);
    to.append(numberBytes(body.length, frameSizeBits(version)));
    u16.write(to, flags);
    to.append(body);
  }
  if (!isPadding(rest)) to.append(rest);
  return to.finish();
}

/** Without the extended header and footer, whose checksum and size would no longer hold. Padding gives and takes. */
export function writeTag(tag: Tag, oldSize: number): Uint8Array {
  const content = writeFrames(tag);
  const spare = oldSize - tag.trailer.length - ID3_HEADER_BYTES - content.length;
  const padding = new Uint8Array(spare > MOST_PADDING + tag.rest.length ? tag.rest.length : Math.max(0, spare));
  const size = numberBytes(content.length + padding.length, 7);
  return joinBytes([Uint8Array.of(0x49, 0x44, 0x33, tag.version, 0, 0), size, content, padding, tag.trailer]);
}
