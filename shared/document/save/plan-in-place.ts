/**
 * Fits a planned file around audio that is already on disk, so that a metadata edit costs only the metadata.
 *
 * The writes come in three steps, each of which leaves a file that other programs can play: hide what will change
 * (behind filler headers and a form that ends with the audio), fill it in, then reveal it.
 */
import { piecesToBytes } from '../../audio/pieces';
import { kindOfChunk } from '../../chunks/metadata-chunks';
import { sameBytes } from '../../equality';
import { LIMITS } from '../../limits';
import { bodyOf, canonicalId, HEADER_BYTES, isAudioId, isFiller, type Chunk } from '../../riff/chunk';
import { ByteWriter, fourCCAt } from '../../riff/layout';
import { bytesPiece, fillerBytes, sizeOfPieces, type Piece, type PlannedChunk } from '../../riff/write';
import type { WalkedFile } from '../../riff/walk';
import type { ParsedWav } from '../read';
import type { SavePlan } from './plan';
import { sizeOfChunks } from './plan-form';

export interface Write {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

export interface InPlacePlan {
  /** Each step must be on disk before the next begins. */
  readonly steps: readonly (readonly Write[])[];
  readonly size: number;
}

/** Space before the audio that holds filler or outdated chunks. */
interface Gap {
  readonly offset: number;
  end: number;
  isStale: boolean;
  readonly content: ByteWriter;
}

const FOLLOWS: Readonly<Record<string, string>> = { 'cue ': 'fmt ', 'LIST/adtl': 'cue ' };

/** Whether a piece is exactly the bytes that the file now holds at `offset`. */
export type IsOnDisk = (piece: Piece, offset: number) => boolean;

/** `undefined` if the audio itself has to move or change. */
export function planInPlace(plan: SavePlan, { file, audio }: ParsedWav, isOnDisk: IsOnDisk): InPlacePlan | undefined {
  const { chunks } = plan.form;
  const audioIndex = chunks.findIndex(({ id, size }) => isAudioId(id) && size === audio.chunk?.size);
  if (!audio.chunk || audioIndex < 0 || file.start || plan.compacts) return undefined;
  const audioStart = audio.chunk.offset;
  const kept = keepAudio(chunks[audioIndex]!, audio.chunk, isOnDisk);
  const metadataBytes = Math.max(plan.size, file.reader.size) - audio.chunk.size;
  if (!kept || metadataBytes > LIMITS.metadataBytes) return undefined;

  const head = fitHead(file, chunks.slice(0, audioIndex), plan.form.preambleSize, audioStart);
  if (!head) return undefined;
  const tailChunks = [...head.displaced, ...chunks.slice(audioIndex + 1)];
  const audioEnd = audioStart + sizeOfPieces(chunks[audioIndex]!.pieces);
  const formEnd = audioEnd + sizeOfChunks(tailChunks);
  const preamble = plan.form.preamble(formEnd);
  if (!preamble || (fourCCAt(preamble, 0) === 'RIFX') !== file.bigEndian) return undefined;

  const tail = piecesToBytes(file.reader.sources, [
    ...kept.pad,
    ...tailChunks.flatMap(({ pieces }) => pieces),
    plan.trailer,
  ]);
  const tailOffset = audioEnd - sizeOfPieces(kept.pad);
  const stored = file.reader.read(tailOffset, tail.length);
  let same = 0;
  while (same < stored.length && stored[same] === tail[same]) same++;

  const gaps = head.gaps.map((gap) => ({ offset: gap.offset, bytes: gapBytes(gap, file.bigEndian) }));
  const hide = [
    ...gaps.map(({ offset, bytes }) => ({
      offset,
      bytes: fillerBytes(bytes.length, file.bigEndian).slice(0, HEADER_BYTES),
    })),
    { offset: 0, bytes: plan.form.preamble(audioEnd)! },
    ...kept.header.map((bytes) => ({ offset: audioStart, bytes })),
  ];
  const fill = [
    ...gaps.map(({ offset, bytes }) => ({ offset: offset + HEADER_BYTES, bytes: bytes.subarray(HEADER_BYTES) })),
    { offset: tailOffset + same, bytes: tail.subarray(same) },
  ];
  const reveal = [
    ...gaps.map(({ offset, bytes }) => ({ offset, bytes: bytes.subarray(0, HEADER_BYTES) })),
    { offset: 0, bytes: preamble },
  ];
  return {
    steps: [hide, fill, reveal].map((step) => step.filter(({ bytes }) => bytes.length > 0)),
    size: tailOffset + tail.length,
  };
}

/** The new header and pad around the audio, if the audio between them is on disk already. */
function keepAudio(
  { pieces }: PlannedChunk,
  stored: Chunk,
  isOnDisk: IsOnDisk,
): { header: Uint8Array[]; pad: Piece[] } | undefined {
  const [first, body, ...pad] = pieces;
  if (!first || !body) return first && isOnDisk(first, stored.offset) ? { header: [], pad: [] } : undefined;
  const { offset, size } = bodyOf(stored);
  return first.kind === 'bytes' && body.size === size && isOnDisk(body, offset)
    ? { header: [first.bytes], pad }
    : undefined;
}

function fitHead(
  file: WalkedFile,
  wanted: readonly PlannedChunk[],
  start: number,
  end: number,
): { gaps: Gap[]; displaced: PlannedChunk[] } | undefined {
  const stored = file.chunks.filter((chunk) => chunk.end > start && chunk.offset < end);
  if (start > end || wanted.length * stored.length > 10_000) return undefined;
  const items = wanted
    .filter(({ id }) => !isFiller(id))
    .map((chunk) => ({
      id: canonicalId(chunk.id),
      size: chunk.size,
      bytes: piecesToBytes(file.reader.sources, chunk.pieces),
    }));
  const places = new Map<(typeof items)[number], number>();
  const gaps: Gap[] = [];
  for (const chunk of stored) {
    const isSame = (item: (typeof items)[number]): boolean =>
      !places.has(item) && sameBytes(item.bytes, file.reader.read(chunk.offset, chunk.end - chunk.offset));
    const same = chunk.offset >= start ? items.find(isSame) : undefined;
    if (same) {
      places.set(same, chunk.offset);
      continue;
    }
    if (chunk.id === 'fmt ' || chunk.state === 'stray') return undefined;
    const isStale = !isFiller(chunk.id) || chunk.state !== 'whole' || chunk.offset < start;
    // A first filler chunk is the room that RF64 will need.
    if (!isStale && chunk.offset === start) continue;
    const previous = gaps.at(-1);
    if (previous?.end === chunk.offset)
      Object.assign(previous, { end: chunk.end, isStale: previous.isStale || isStale });
    else
      gaps.push({
        offset: Math.max(chunk.offset, start),
        end: chunk.end,
        isStale,
        content: new ByteWriter(file.bigEndian),
      });
  }
  if (gaps.some((gap) => gap.end - gap.offset < HEADER_BYTES || (gap.end - gap.offset) % 2 === 1)) return undefined;

  const displaced: PlannedChunk[] = [];
  /** Where the latest chunk of each kind went. */
  const latest = new Map<string, number>();
  for (const item of items) {
    const kind = kindOfChunk(item.id)?.group ?? item.id;
    // Readers take the first of two chunks of a kind, and labels only after their cues.
    const mustFollow = Math.max(latest.get(kind) ?? -1, latest.get(FOLLOWS[kind] ?? kind) ?? -1);
    const place = places.get(item);
    if (place !== undefined) {
      latest.set(kind, place);
      if (place > mustFollow) continue;
      gaps.push({
        offset: place,
        end: place + item.bytes.length,
        isStale: true,
        content: new ByteWriter(file.bigEndian),
      });
    }
    const gap = gaps.find(({ offset, end: gapEnd, content }) => {
      const spare = gapEnd - offset - content.length - item.bytes.length;
      return offset + content.length > mustFollow && (spare === 0 || spare >= HEADER_BYTES);
    });
    latest.set(kind, gap ? gap.offset + gap.content.length : Infinity);
    if (gap) gap.content.append(item.bytes);
    else if (item.id === 'fmt ') return undefined;
    else displaced.push({ id: item.id, size: item.size, pieces: [bytesPiece(item.bytes)] });
  }
  return { gaps: gaps.filter(({ isStale, content }) => isStale || content.length > 0), displaced };
}

function gapBytes({ offset, end, content }: Gap, bigEndian: boolean): Uint8Array {
  const spare = end - offset - content.length;
  if (spare > 0) content.append(fillerBytes(spare, bigEndian));
  return content.finish();
}
