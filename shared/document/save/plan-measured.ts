/** Chunks that are worked out from the audio get their room here, and their content once the audio is written. */
import type { PlannedChunk } from '../../audio/pieces';
import { frameCount, isSlnt, type Clip } from '../../audio/spans';
import { kindOfChunk, labelOf } from '../../chunks/chunk-table';
import type { Measurement } from '../../chunks/measurement';
import { bodyOf, HEADER_BYTES } from '../../riff/chunk';
import { planChunk, sizeOfPieces } from '../../riff/write';
import type { Draft } from './draft';
import { audioIsEdited } from './plan-audio';
import type { PlannedForm } from './plan-form';

/** Offsets count in the new file. */
export interface Measuring {
  readonly audio: Omit<Clip, 'source'>;
  readonly bodies: readonly { readonly offset: number; readonly measurement: Measurement }[];
}

type Rooms = ReadonlyMap<PlannedChunk, Measurement>;

const HEAD_BYTES = 256;

/** `canReadBack` unless the audio will be stored in another form than that of the plan. */
export function planMeasured(draft: Draft, canReadBack: boolean): Rooms {
  const { document, original, context } = draft;
  const { format, audio, followed } = document;
  const rooms = new Map<PlannedChunk, Measurement>();
  if (!audioIsEdited(draft) && !followed.changed.includes('samples')) return rooms;
  const canMeasure = canReadBack && format.encoding !== 'opaque' && !audio.some(isSlnt);
  for (const chunk of original.document.chunks) {
    const kind = kindOfChunk(chunk.id);
    if (!kind?.isMeasured) continue;
    const { reader, bigEndian } = original.file;
    const head = { bytes: reader.read(bodyOf(chunk).offset, Math.min(chunk.size, HEAD_BYTES)), bigEndian };
    const measurement = canMeasure ? kind.measure?.({ format, frames: frameCount(audio) }, head) : undefined;
    const room = measurement && planChunk(chunk.id, new Uint8Array(measurement.size), context.bigEndian);
    draft.putPlanned(chunk, room);
    if (room) rooms.set(room, measurement);
    else draft.notices.push(`${labelOf(kind)} is left out, since it describes the old audio.`);
  }
  return rooms;
}

export function measuringIn(
  { chunks, preambleSize }: PlannedForm,
  rooms: Rooms,
  { document }: Draft,
): Measuring | undefined {
  if (rooms.size === 0) return undefined;
  let end = preambleSize;
  const placed = chunks.map((chunk) => {
    const offset = end + HEADER_BYTES;
    end += sizeOfPieces(chunk.pieces);
    return { offset, chunk, measurement: rooms.get(chunk) };
  });
  const data = placed.filter(({ chunk }) => chunk.id === 'data');
  const { offset = 0, chunk } = data.find(({ chunk }) => chunk.size > 0) ?? data[0] ?? {};
  return {
    audio: { offset, size: chunk?.size ?? 0, format: document.format, frames: frameCount(document.audio) },
    bodies: placed.flatMap(({ offset, measurement }) => (measurement ? [{ offset, measurement }] : [])),
  };
}
