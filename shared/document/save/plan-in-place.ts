/**
 * Fits a planned file around audio that is already on disk, so that a metadata edit costs only the metadata.
 *
 * The writes come in three steps, each of which leaves a file that other programs can play: hide what will change
 * (behind filler headers and a form that ends with the audio), fill it in, then reveal it.
 */
import { piecesToBytes, type Piece, type PlannedChunk } from '../../audio/pieces';
import { fourCCAt } from '../../base/layout';
import { LIMITS } from '../../base/limits';
import { bodyOf, HEADER_BYTES, isAudioId, type Chunk } from '../../riff/chunk';
import { fillerBytes, sizeOfPieces, type Write } from '../../riff/write';
import type { ParsedWav } from '../read';
import { fitHead } from './fit-head';
import type { SavePlan } from './plan';
import { sizeOfChunks } from './plan-form';

export interface InPlacePlan {
  /** Each step must be on disk before the next begins. */
  readonly steps: readonly (readonly Write[])[];
  readonly size: number;
}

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

  const { gaps } = head;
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
