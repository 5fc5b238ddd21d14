/** A save is planned here, as new bytes and ranges to copy, and carried out by whoever has the files. */
import type { Piece } from '../../audio/pieces';
import { sameValue } from '../../base/equality';
import type { WavDocument } from '../../model/document';
import { isFiller, type Chunk } from '../../riff/chunk';
import type { Sources } from '../../riff/source';
import { bytesPiece, copyPiece, sizeOfPieces } from '../../riff/write';
import { originalOf, type ParsedWav } from '../read';
import { Draft } from './draft';
import { planAudio } from './plan-audio';
import { planForm, sizeOfChunks, type PlannedForm } from './plan-form';
import { planMarkers } from './plan-markers';
import { measuringIn, planMeasured, type Measuring } from './plan-measured';
import { planMetadata } from './plan-metadata';
import { nameOutdated } from './plan-outdated';

export interface SavePlan {
  /** The whole file, in order. */
  readonly pieces: readonly Piece[];
  readonly size: number;
  /** What the save changes or leaves out beyond the user's own edits. */
  readonly notices: readonly string[];
  readonly form: PlannedForm;
  /** The bytes after the form. */
  readonly trailer: Piece;
  /** Whether filler was removed, which only moving the audio can do. */
  readonly compacts: boolean;
  /** What is to be filled in once the pieces are written. */
  readonly measuring?: Measuring;
}

/** Fails, before anything is written, if a value cannot be stored. `known` spares reading the original again. */
export function planSave(
  sources: Sources,
  edited: WavDocument,
  known?: ParsedWav,
  { canReadBack = true } = {},
): SavePlan {
  const original = originalOf(sources, edited, known);
  // The container decides the byte order, whatever the format says.
  const document = { ...edited, format: { ...edited.format, bigEndian: edited.container === 'RIFX' } };
  const draft = new Draft(document, original);
  planMarkers(draft, planAudio(draft));
  planMetadata(draft);
  const rooms = planMeasured(draft, canReadBack);
  nameOutdated(draft);
  if (document.repair || !sameValue(document, original.document)) {
    draft.ensureBefore('fmt ', 'data');
    draft.ensureBefore('fmt ', 'LIST/wavl');
  }
  const form = planForm(draft);
  const { reader, end } = original.file;
  const trailer = copyPiece(reader.range(end, reader.size - end));
  const preamble = bytesPiece(form.preamble(form.preambleSize + sizeOfChunks(form.chunks))!);
  const pieces = [preamble, ...form.chunks.flatMap((chunk) => chunk.pieces), trailer];
  const compacts =
    fillersBeforeAudio(original, original.document.chunks) < fillersBeforeAudio(original, original.file.chunks);
  const measuring = measuringIn(form, rooms, draft);
  return { pieces, size: sizeOfPieces(pieces), notices: draft.notices, form, trailer, compacts, measuring };
}

function fillersBeforeAudio({ audio }: ParsedWav, chunks: readonly Chunk[]): number {
  return chunks.filter(({ id, offset }) => isFiller(id) && offset < (audio.chunk?.offset ?? 0)).length;
}
