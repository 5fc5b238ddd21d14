/** Fits the chunks that come before the audio into the room that is there. */
import { piecesToBytes, type PlannedChunk } from '../../audio/pieces';
import { sameBytes } from '../../base/equality';
import { ByteWriter } from '../../base/layout';
import { kindOfChunk } from '../../chunks/metadata-chunks';
import { canonicalId, HEADER_BYTES, isFiller, type Chunk } from '../../riff/chunk';
import type { WalkedFile } from '../../riff/walk';
import { bytesPiece, fillerBytes, type Write } from '../../riff/write';

interface FittedHead {
  /** The new content of each stretch that changes: whole chunks, and filler up to its end. */
  readonly gaps: readonly Write[];
  /** What found no room, and goes behind the audio. */
  readonly displaced: readonly PlannedChunk[];
}

/** Space that holds filler or outdated chunks. */
interface Gap {
  readonly offset: number;
  end: number;
  isStale: boolean;
  readonly content: ByteWriter;
}

interface Wanted {
  readonly id: string;
  readonly size: number;
  readonly bytes: Uint8Array;
  /** Where the file has these very bytes already. */
  place?: number;
}

const FOLLOWS: Readonly<Record<string, string>> = { 'cue ': 'fmt ', 'LIST/adtl': 'cue ' };
const MOST_COMPARISONS = 10_000;

/** `undefined` if they cannot be fitted between `start` and `end`. */
export function fitHead(
  file: WalkedFile,
  chunks: readonly PlannedChunk[],
  start: number,
  end: number,
): FittedHead | undefined {
  const stored = file.chunks.filter((chunk) => chunk.end > start && chunk.offset < end);
  if (start > end || chunks.length * stored.length > MOST_COMPARISONS) return undefined;
  const wanted = chunks
    .filter(({ id }) => !isFiller(id))
    .map(({ id, size, pieces }) => ({ id: canonicalId(id), size, bytes: piecesToBytes(file.reader.sources, pieces) }));
  const gaps = findGaps(file, stored, wanted, start);
  const displaced = gaps && fillGaps(gaps, wanted, file.bigEndian);
  if (!gaps || !displaced) return undefined;
  const changed = gaps.filter(({ isStale, content }) => isStale || content.length > 0);
  return { gaps: changed.map((gap) => ({ offset: gap.offset, bytes: gapBytes(gap, file.bigEndian) })), displaced };
}

/** Gives each wanted chunk that is there already its place. The rest of the head is gaps. */
function findGaps(
  file: WalkedFile,
  stored: readonly Chunk[],
  wanted: readonly Wanted[],
  start: number,
): Gap[] | undefined {
  const gaps: Gap[] = [];
  for (const { id, offset, end, state } of stored) {
    const isSame = ({ place, bytes }: Wanted): boolean =>
      place === undefined && sameBytes(bytes, file.reader.read(offset, end - offset));
    const same = offset >= start ? wanted.find(isSame) : undefined;
    if (same) {
      same.place = offset;
      continue;
    }
    if (id === 'fmt ' || state === 'stray') return undefined;
    const isStale = !isFiller(id) || state !== 'whole' || offset < start;
    // A first filler chunk is the room that RF64 will need.
    if (!isStale && offset === start) continue;
    const previous = gaps.at(-1);
    if (previous?.end === offset) Object.assign(previous, { end, isStale: previous.isStale || isStale });
    else gaps.push({ offset: Math.max(offset, start), end, isStale, content: new ByteWriter(file.bigEndian) });
  }
  const holdsFiller = ({ offset, end }: Gap): boolean => end - offset >= HEADER_BYTES && (end - offset) % 2 === 0;
  return gaps.every(holdsFiller) ? gaps : undefined;
}

/** Puts each chunk that has no place into a gap, and returns those that fit none. */
function fillGaps(gaps: Gap[], wanted: readonly Wanted[], bigEndian: boolean): PlannedChunk[] | undefined {
  const displaced: PlannedChunk[] = [];
  /** Where the latest chunk of each kind went. */
  const latest = new Map<string, number>();
  for (const { id, size, bytes, place } of wanted) {
    const kind = kindOfChunk(id)?.group ?? id;
    // Readers take the first of two chunks of a kind, and labels only after their cues.
    const mustFollow = Math.max(latest.get(kind) ?? -1, latest.get(FOLLOWS[kind] ?? kind) ?? -1);
    if (place !== undefined) {
      latest.set(kind, place);
      if (place > mustFollow) continue;
      gaps.push({ offset: place, end: place + bytes.length, isStale: true, content: new ByteWriter(bigEndian) });
    }
    const gap = gaps.find(({ offset, end, content }) => {
      const spare = end - offset - content.length - bytes.length;
      return offset + content.length > mustFollow && (spare === 0 || spare >= HEADER_BYTES);
    });
    latest.set(kind, gap ? gap.offset + gap.content.length : Infinity);
    if (gap) gap.content.append(bytes);
    else if (id === 'fmt ') return undefined;
    else displaced.push({ id, size, pieces: [bytesPiece(bytes)] });
  }
  return displaced;
}

function gapBytes({ offset, end, content }: Gap, bigEndian: boolean): Uint8Array {
  const spare = end - offset - content.length;
  if (spare > 0) content.append(fillerBytes(spare, bigEndian));
  return content.finish();
}
