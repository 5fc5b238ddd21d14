/** Ogg pages (RFC 3533), which carry packets cut into segments of up to 255 bytes. */
import { decode, encode, fourCC, struct, u32, u64, u8, viewOf } from '../base/layout';
import { sumOf } from '../base/numbers';
import type { SourceReader } from '../riff/source';
import { joinBytes } from '../text/bytes';
import { crcTable } from './crc-table';

export const PAGE_FLAGS = { continued: 1, first: 2, last: 4 } as const;
export const PAGE_MAGIC = 'OggS';
/** The position of a page on which no packet ends. */
export const NO_GRANULE = -1;
const FULL_SEGMENT = 255;

export interface Page {
  readonly flags: number;
  /** For audio, the frames up to the end of the last packet that ends here. */
  readonly granule: number;
  readonly serial: number;
  readonly sequence: number;
  /** The size of each segment. One that is not full ends a packet. */
  readonly lacing: Uint8Array;
  readonly body: Uint8Array;
}

const headerLayout = struct({
  magic: fourCC,
  version: u8,
  flags: u8,
  granule: u64,
  serial: u32,
  sequence: u32,
  checksum: u32,
  segments: u8,
});
const CHECKSUM_OFFSET = 22;
const MOST_SEGMENTS = 255;

const CRC_TABLE = crcTable(32, 0x04c11db7);

/** Of a whole page, with its own checksum taken as zero. */
function checksumOf(page: Uint8Array): number {
  let crc = 0;
  for (let at = 0; at < page.length; at++) {
    const byte = at >= CHECKSUM_OFFSET && at < CHECKSUM_OFFSET + 4 ? 0 : page[at]!;
    crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ byte]!;
  }
  return crc >>> 0;
}

/** The page at an offset and where it ends, if a whole and sound one is there. */
export function readPage(reader: SourceReader, offset: number): (Page & { end: number }) | undefined {
  const { magic, version, checksum, segments, ...header } = decode(
    headerLayout,
    reader.read(offset, headerLayout.size),
    false,
  );
  if (magic !== PAGE_MAGIC || version !== 0) return undefined;
  const lacing = reader.read(offset + headerLayout.size, segments);
  const bodyStart = headerLayout.size + segments;
  const size = bodyStart + sumOf([...lacing], (segment) => segment);
  const bytes = reader.read(offset, size);
  if (bytes.length < size || checksumOf(bytes) !== checksum) return undefined;
  const granule = Number(BigInt.asIntN(64, header.granule));
  return { ...header, granule, lacing, body: bytes.subarray(bodyStart), end: offset + size };
}

export function writePage({ lacing, body, ...page }: Page): Uint8Array {
  const granule = BigInt.asUintN(64, BigInt(page.granule));
  const header = { ...page, magic: PAGE_MAGIC, version: 0, granule, checksum: 0, segments: lacing.length };
  const bytes = joinBytes([encode(headerLayout, header, false), lacing, body]);
  viewOf(bytes).setUint32(CHECKSUM_OFFSET, checksumOf(bytes), true);
  return bytes;
}

/** Header packets, which stand at position zero, on as few pages as hold them. */
export function packetPages(packets: readonly Uint8Array[], serial: number, firstSequence: number): Page[] {
  const segments = packets.flatMap(({ length }) => [
    ...Array<number>(Math.floor(length / FULL_SEGMENT)).fill(FULL_SEGMENT),
    length % FULL_SEGMENT,
  ]);
  const content = joinBytes(packets);
  const pages: Page[] = [];
  for (let first = 0, at = 0; first < segments.length; first += MOST_SEGMENTS) {
    const lacing = segments.slice(first, first + MOST_SEGMENTS);
    const sequence = firstSequence + pages.length;
    pages.push({
      flags: sequence === 0 ? PAGE_FLAGS.first : segments[first - 1] === FULL_SEGMENT ? PAGE_FLAGS.continued : 0,
      granule: lacing.some((size) => size < FULL_SEGMENT) ? 0 : NO_GRANULE,
      serial,
      sequence,
      lacing: Uint8Array.from(lacing),
      body: content.subarray(at, (at += sumOf(lacing, (size) => size))),
    });
  }
  return pages;
}

/** Joins the segments of one stream's pages into packets. */
export class PacketJoiner {
  private begun: Uint8Array[] = [];
  private nextSequence: number | undefined;

  /** The packets that end on this page, less one whose start was on a page that is missing. */
  add({ flags, sequence, lacing, body }: Page): Uint8Array[] {
    const continues = (flags & PAGE_FLAGS.continued) !== 0;
    if (!continues || sequence !== this.nextSequence) this.begun = [];
    this.nextSequence = sequence + 1;
    let isHeadless = continues && this.begun.length === 0;
    const packets: Uint8Array[] = [];
    let [start, end] = [0, 0];
    for (const size of lacing) {
      end += size;
      if (size === FULL_SEGMENT) continue;
      if (!isHeadless) packets.push(joinBytes([...this.begun, body.subarray(start, end)]));
      [this.begun, start, isHeadless] = [[], end, false];
    }
    if (end > start && !isHeadless) this.begun.push(body.subarray(start, end));
    return packets;
  }
}
