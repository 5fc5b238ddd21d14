/** The outermost layer of a planned file: its header, and `ds64` when sizes need 64 bits. */
import type { PlannedChunk } from '../../audio/pieces';
import { frameCount } from '../../audio/spans';
import { Failure } from '../../base/errors';
import { ByteWriter, decode, encode, NO_BYTES } from '../../base/layout';
import { MAX_U32 } from '../../base/limits';
import { sumOf } from '../../base/numbers';
import { FORM_HEADER_BYTES, formHeader, HEADER_BYTES, isFiller, isWide } from '../../riff/chunk';
import { ds64Layout, readWideSizes } from '../../riff/ds64';
import { headerAt } from '../../riff/probe';
import { planChunk, sizeOfPieces, writeEntry } from '../../riff/write';
import type { Draft } from './draft';
import { audioIsEdited } from './plan-audio';

const LEAST_DS64_BYTES = 24;

export interface PlannedForm {
  readonly chunks: readonly PlannedChunk[];
  /** What precedes `chunks` in a file whose last chunk ends at `formEnd`; `undefined` if it cannot be that large. */
  preamble(formEnd: number): Uint8Array | undefined;
  readonly preambleSize: number;
}

export function sizeOfChunks(chunks: readonly PlannedChunk[]): number {
  return sumOf(chunks, ({ pieces }) => sizeOfPieces(pieces));
}

export function planForm(draft: Draft): PlannedForm {
  const { container } = draft.document;
  if (isWide(container) || isWide(draft.original.file.container)) {
    for (const chunk of draft.originals('ds64')) draft.put('ds64', chunk, undefined);
  }
  const chunks = draft.finish();
  if (isWide(container)) return wideForm(draft, container, chunks);
  if (FORM_HEADER_BYTES + sizeOfChunks(chunks) - HEADER_BYTES > MAX_U32) return promotedForm(draft, chunks);
  const preamble = (formEnd: number): Uint8Array | undefined => {
    const size = formEnd - HEADER_BYTES;
    return size > MAX_U32 ? undefined : encode(formHeader, { container, size, formType: 'WAVE' }, container === 'RIFX');
  };
  return { chunks, preamble, preambleSize: FORM_HEADER_BYTES };
}

function promotedForm(draft: Draft, chunks: readonly PlannedChunk[]): PlannedForm {
  if (draft.document.container === 'RIFX') {
    throw new Failure('too-large', 'A big-endian (RIFX) file cannot be larger than 4 GB. Export it as RF64 instead.');
  }
  draft.notices.push('The file is larger than 4 GB, so it is written as RF64.');
  const form = wideForm(draft, 'RF64', chunks);
  // Recorders reserve a first filler chunk for this, so that the audio need not move.
  const [first, ...others] = chunks;
  const spare = first && isFiller(first.id) ? sizeOfPieces(first.pieces) - (form.preambleSize - FORM_HEADER_BYTES) : -1;
  if (spare === 0) return { ...form, chunks: others };
  if (spare < HEADER_BYTES) return form;
  return { ...form, chunks: [planChunk('JUNK', new Uint8Array(spare - HEADER_BYTES), false), ...others] };
}

function wideForm(draft: Draft, container: string, chunks: readonly PlannedChunk[]): PlannedForm {
  const { file } = draft.original;
  const wide = isWide(file.container) ? readWideSizes(file) : undefined;
  const stored = wide?.stored ?? decode(ds64Layout, NO_BYTES, false);
  const isAsStored = wide && container === file.container && file.problems.length === 0 && !audioIsEdited(draft);
  const oversized = chunks.filter(({ id, size }) => size >= MAX_U32 && id !== 'data');
  const sizes = {
    ...stored,
    dataSize: BigInt(chunks.find(({ id }) => id === 'data')?.size ?? 0),
    frameCount: isAsStored ? stored.frameCount : BigInt(container === 'BW64' ? 0 : frameCount(draft.document.audio)),
    table: isAsStored ? stored.table : oversized.map(({ id, size }) => ({ id: id.slice(0, 4), size: BigInt(size) })),
  };
  // The header's own size is unused. Small RF64 files may state it truly, and go on doing so; any other value stays.
  const headerSize = isAsStored ? headerAt(file, 0)!.size : MAX_U32;
  const statesSize = headerSize === wide?.formSize;
  // Some writers leave out the count of an empty table.
  const storedBytes = isAsStored ? Math.max(LEAST_DS64_BYTES, headerAt(file, FORM_HEADER_BYTES)!.size) : Infinity;
  const preamble = (formEnd: number): Uint8Array => {
    const size = formEnd - HEADER_BYTES;
    const to = new ByteWriter(false);
    formHeader.write(to, { container, size: statesSize ? Math.min(size, MAX_U32) : headerSize, formType: 'WAVE' });
    writeEntry(to, 'ds64', encode(ds64Layout, { ...sizes, formSize: BigInt(size) }, false).subarray(0, storedBytes));
    return to.finish();
  };
  return { chunks, preamble, preambleSize: preamble(FORM_HEADER_BYTES).length };
}
