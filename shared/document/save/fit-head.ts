/** Fits the chunks that come before the audio into the room that is there. */
import { piecesToBytes, type PlannedChunk } from '../../audio/pieces';
import { sameBytes } from '../../base/equality';
import { ByteWriter } from '../../base/layout';
import { kindOfChunk } from '../../chunks/chunk-table';
import { canonicalId, HEADER_BYTES, isFiller, type Chunk } from '../../riff/chunk';
import type { WalkedFile } from '../../riff/walk';
import { fillerBytes, type Write } from '../../riff/write';

export interface FittedHead {
  /** The new content of each stretch that changes: whole chunks, and filler up to its end. */
  readonly gaps: readonly Write[];
  /** What found no room, and goes behind the audio. */
  readonly displaced: readonly Uint8Array[];
  /** Every chunk before the audio of a kind that changes, as it is and as it will be. */
  readonly before: readonly Write[];
  readonly after: readonly Write[];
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
  readonly bytes: Uint8Array;
  /** Where the file has these very bytes already. */
  found?: number;
  /** Where it will be; absent if it fits nowhere. */
  place?: number;
}

const FOLLOWS: Readonly<Record<string, string>> = { 'cue ': 'fmt ', 'LIST/adtl': 'cue ' };
const MOST_COMPARISONS = 10_000;

function kindOf(id: string): string {
  return kindOfChunk(id)?.name ?? canonicalId(id);
}

/** Labels are of no use without their cues, so the two change as one. */
function familyOf(id: string): string {
  return kindOf(canonicalId(id) === 'LIST/adtl' ? 'cue ' : id);
}

/** `undefined` if they cannot be fitted between `start` and `end`. */
export function fitHead(
  file: WalkedFile,
  chunks: readonly PlannedChunk[],
  start: number,
  end: number,
): FittedHead | undefined {
  const stored = file.chunks.filter((chunk) => chunk.end > start && chunk.offset < end);
  if (start > end || chunks.length * stored.length > MOST_COMPARISONS) return undefined;
  const wanted: Wanted[] = chunks
    .filter(({ id }) => !isFiller(id))
    .map(({ id, pieces }) => ({ id: canonicalId(id), bytes: piecesToBytes(file.reader.sources, pieces) }));
  const gaps = findGaps(file, stored, wanted, start);
  if (!gaps) return undefined;
  fillGaps(gaps, wanted, file.bigEndian);

  const stays = ({ found, place }: Wanted): boolean => found !== undefined && found === place;
  const content = stored.filter(({ id, offset }) => offset >= start && !isFiller(id));
  const going = content.filter(({ offset }) => !wanted.some((one) => one.place === offset && stays(one)));
  const changing = new Set([...going, ...wanted.filter((one) => !stays(one))].map(({ id }) => familyOf(id)));
  if (changing.has(familyOf('fmt '))) return undefined;
  const changes = ({ id }: { id: string }): boolean => changing.has(familyOf(id));
  return {
    gaps: gaps
      .filter(({ isStale, content }) => isStale || content.length > 0)
      .map((gap) => ({ offset: gap.offset, bytes: gapBytes(gap, file.bigEndian) })),
    displaced: wanted.filter(({ place }) => place === undefined).map(({ bytes }) => bytes),
    before: content
      .filter(changes)
      .map(({ offset, end }) => ({ offset, bytes: file.reader.read(offset, end - offset) })),
    after: wanted.filter(changes).flatMap(({ place, bytes }) => (place === undefined ? [] : { offset: place, bytes })),
  };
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
    const isSame = ({ found, bytes }: Wanted): boolean =>
      found === undefined && sameBytes(bytes, file.reader.read(offset, end - offset));
    const same = offset >= start ? wanted.find(isSame) : undefined;
    if (same) {
      same.found = offset;
      continue;
    }
    // The form's header is written first, so it may grow only into filler, and must leave room for that filler's header.
    const blocksHeader = offset < start && ((!isFiller(id) && id !== 'ds64') || end - start < HEADER_BYTES);
    if (blocksHeader || state === 'stray') return undefined;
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

/** Leaves each chunk where it was found, or puts it into a gap if one has room. */
function fillGaps(gaps: Gap[], wanted: readonly Wanted[], bigEndian: boolean): void {
  /** Where the latest chunk of each kind went. */
  const latest = new Map<string, number>();
  for (const chunk of wanted) {
    const { id, bytes, found } = chunk;
    // Readers take the first of two chunks of a kind, and labels only after their cues.
    const mustFollow = Math.max(...[id, FOLLOWS[id] ?? id].map((other) => latest.get(kindOf(other)) ?? -1));
    if (found !== undefined && found > mustFollow) chunk.place = found;
    else {
      if (found !== undefined)
        gaps.push({ offset: found, end: found + bytes.length, isStale: true, content: new ByteWriter(bigEndian) });
      const gap = gaps.find(({ offset, end, content }) => {
        const spare = end - offset - content.length - bytes.length;
        return offset + content.length > mustFollow && (spare === 0 || spare >= HEADER_BYTES);
      });
      chunk.place = gap && gap.offset + gap.content.length;
      gap?.content.append(bytes);
    }
    latest.set(kindOf(id), chunk.place ?? Infinity);
  }
}

function gapBytes({ offset, end, content }: Gap, bigEndian: boolean): Uint8Array {
  const spare = end - offset - content.length;
  if (spare > 0) content.append(fillerBytes(spare, bigEndian));
  return content.finish();
}
