/**
 * A save in place stands the new metadata on a scaffold behind the old, and takes it down again. A file that was
 * caught in between is a whole WAV; the sign at the scaffold's end tells which of its chunks are only left over.
 */
import { ByteWriter, decode, fixedBytes, struct, u32, u64, viewOf } from '../base/layout';
import { HEADER_BYTES, isAudioId, type Chunk } from '../riff/chunk';
import type { Problem } from '../riff/problem';
import type { WalkedFile } from '../riff/walk';
import type { Write } from '../riff/write';
import { fromLatin1, toLatin1 } from '../text/bytes';

export interface Scaffold {
  /** Where the new chunks stand. */
  readonly stage: number;
  readonly end: number;
  /** The checksums of the chunks before the audio that the staged ones take over from. */
  readonly outdated: readonly number[];
}

const MAGIC = 'Cuewright saving';
const VERSION = 1;
const closing = struct({ count: u32, stage: u64, end: u64, version: u32, magic: fixedBytes(MAGIC.length) });
const MOST_SEARCHED_BYTES = 2 ** 16;

/** FNV-1a, seeded with the offset, so that a chunk which another program has moved or edited is no longer meant. */
export function checksumOf({ offset, bytes }: Write): number {
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5 ^ offset) >>> 0;
}

export function signSize(outdated: number): number {
  return outdated * u32.size + closing.size;
}

/** The body of the scaffold's last chunk. It is read from its end. */
export function signBytes({ stage, end, outdated }: Scaffold): Uint8Array {
  const to = new ByteWriter(false);
  for (const checksum of outdated) u32.write(to, checksum);
  const places = { stage: BigInt(stage), end: BigInt(end) };
  closing.write(to, { count: outdated.length, ...places, version: VERSION, magic: toLatin1(MAGIC) });
  return to.finish();
}

function signBefore({ reader }: WalkedFile, end: number): Scaffold | undefined {
  if (end < closing.size) return undefined;
  const sign = decode(closing, reader.read(end - closing.size, closing.size), false);
  const start = end - signSize(sign.count);
  const isOurs = fromLatin1(sign.magic) === MAGIC && sign.version === VERSION;
  if (!isOurs || Number(sign.end) !== end || start < sign.stage) return undefined;
  const checksums = viewOf(reader.read(start, end - start));
  const outdated = Array.from({ length: sign.count }, (_, index) => checksums.getUint32(index * u32.size, true));
  return { stage: Number(sign.stage), end, outdated };
}

/** Behind bytes that follow the form, such as an ID3v1 tag, the walker does not get as far as the scaffold. */
function signAfterForm(file: WalkedFile): Scaffold | undefined {
  if (file.end >= file.reader.size) return undefined;
  const from = Math.max(file.end, file.reader.size - MOST_SEARCHED_BYTES);
  const at = fromLatin1(file.reader.read(from, MOST_SEARCHED_BYTES)).lastIndexOf(MAGIC);
  return at < 0 ? undefined : signBefore(file, from + at + MAGIC.length);
}

function leftoversOf(file: WalkedFile, last: Chunk, { stage, outdated }: Scaffold, audio: Chunk): Chunk[] {
  // One filler chunk covers all of a scaffold that is not in use.
  if (last.offset < stage) return [last];
  const isOutdated = ({ offset, end }: Chunk): boolean =>
    offset < audio.offset && outdated.includes(checksumOf({ offset, bytes: file.reader.read(offset, end - offset) }));
  const isRamp = ({ id, offset, end }: Chunk): boolean => id === 'JUNK' && offset >= audio.end && end === stage;
  return [last, ...file.chunks.filter((chunk) => isRamp(chunk) || isOutdated(chunk))];
}

function interruption({ end }: Scaffold): Problem {
  return {
    code: 'save-interrupted',
    offset: end - closing.size,
    message: 'A save was interrupted. The file is whole, as it was before that save or after it, but holds leftovers.',
    remedy: 'Repair or save the file to remove them. Nothing is lost.',
  };
}

/** The file, and those of its chunks that count. */
export function withoutScaffold(file: WalkedFile): { file: WalkedFile; chunks: readonly Chunk[] } {
  const audio = file.chunks.find(({ id }) => isAudioId(id));
  if (!audio) return { file, chunks: file.chunks };
  const unreached = signAfterForm(file);
  const found = unreached ? [unreached] : [];
  const leftovers = new Set<Chunk>();
  for (const chunk of file.chunks) {
    if (chunk.id !== 'JUNK' || chunk.offset < audio.end) continue;
    const scaffold = signBefore(file, chunk.offset + HEADER_BYTES + chunk.size);
    if (!scaffold) continue;
    found.push(scaffold);
    for (const leftover of leftoversOf(file, chunk, scaffold, audio)) leftovers.add(leftover);
  }
  if (found.length === 0) return { file, chunks: file.chunks };
  // Behind chunks that lack a pad the cover is odd too, and the byte after it is no pad of its own.
  const end = unreached?.end ?? (leftovers.has(file.chunks.at(-1)!) ? found.at(-1)!.end : file.end);
  return {
    file: { ...file, end, problems: [...file.problems, interruption(found[0]!)] },
    chunks: file.chunks.filter((chunk) => !leftovers.has(chunk)),
  };
}
