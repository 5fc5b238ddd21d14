/** A chunk that was not edited: copied byte for byte, unless its framing is damaged or the byte order changes. */
import type { Piece, PlannedChunk } from '../../audio/pieces';
import { decode, encode } from '../../base/layout';
import { enforceLimit } from '../../base/limits';
import { printable } from '../../base/wording';
import { kindOfChunk } from '../../chunks/chunk-table';
import { bodyOf, hasEntries, hasHeader, isFiller, isSound, type Chunk } from '../../riff/chunk';
import { readBody, walkList } from '../../riff/walk';
import { copyPiece, planChunk } from '../../riff/write';
import { faultIn } from '../read-metadata';
import type { Draft } from './draft';

function copyOf({ original }: Draft, offset: number, size: number): Piece[] {
  return [copyPiece(original.file.reader.range(offset, size))];
}

/** The chunk, header and all, inside a filler chunk that other programs skip. */
export function asFiller(chunk: Chunk, draft: Draft): PlannedChunk {
  return planChunk('JUNK', copyOf(draft, chunk.offset, chunk.end - chunk.offset), draft.context.bigEndian);
}

export function carryChunk(chunk: Chunk, draft: Draft, depth = 0): PlannedChunk {
  if (draft.document.repair && depth === 0 && faultIn(draft.original.file, chunk)) return rewrittenChunk(chunk, draft);
  const keepsContainer = draft.original.file.container === draft.document.container;
  const staysAsItIs = isSound(chunk) ? keepsContainer : !hasHeader(chunk) && depth > 0;
  if (staysAsItIs || chunk.state === 'blank') {
    return { id: chunk.id, size: chunk.size, pieces: copyOf(draft, chunk.offset, chunk.end - chunk.offset) };
  }
  if (chunk.id === '') return asFiller(chunk, draft);
  const isUsable =
    hasEntries(chunk.id) || isFiller(chunk.id) || chunk.size >= (kindOfChunk(chunk.id)?.layout?.size ?? Infinity);
  if (chunk.state === 'cut' && depth === 0 && !isUsable) {
    const name = printable(chunk.id);
    draft.notices.push(`The cut-off "${name}" chunk is kept as filler, since half of it would mislead other programs.`);
    return asFiller(chunk, draft);
  }
  return draft.swapsByteOrder || chunk.state === 'cut' ? rewrittenChunk(chunk, draft, depth) : reframed(chunk, draft);
}

function reframed(chunk: Chunk, draft: Draft): PlannedChunk {
  const { offset, size } = bodyOf(chunk);
  return planChunk(chunk.id, copyOf(draft, offset, size), draft.context.bigEndian);
}

/** The chunk written afresh, in the draft's byte order, as far as we know its layout. */
export function rewrittenChunk(chunk: Chunk, draft: Draft, depth = 0): PlannedChunk {
  const { file } = draft.original;
  const { bigEndian } = draft.context;
  const layout = depth === 0 ? kindOfChunk(chunk.id)?.layout : undefined;
  if (layout) {
    const body = encode(layout, decode(layout, readBody(file, chunk), file.bigEndian), bigEndian);
    return planChunk(chunk.id, body.subarray(0, chunk.size), bigEndian);
  }
  if (!hasEntries(chunk.id)) return reframed(chunk, draft);
  enforceLimit('nesting', depth + 1);
  const entries = walkList(file, chunk).flatMap((entry) => carryChunk(entry, draft, depth + 1).pieces);
  return planChunk(chunk.id, entries, bigEndian);
}
