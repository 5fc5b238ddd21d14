/** A chunk that was not edited: copied byte for byte, unless its framing is damaged or the byte order changes. */
import { csetLayout } from '../../chunks/cset';
import { factLayout } from '../../chunks/fact';
import { METADATA_CHUNKS } from '../../chunks/metadata-chunks';
import { enforceLimit } from '../../limits';
import { bodyOf, canonicalId, hasHeader, isFiller, isList, type Chunk } from '../../riff/chunk';
import { decode, encode, type Layout } from '../../riff/layout';
import { readBody, walkList } from '../../riff/walk';
import { copyPiece, planChunk, type PlannedChunk } from '../../riff/write';
import { printable } from '../../wording';
import type { Draft } from './draft';

const OTHER_LAYOUTS: Record<string, Layout<unknown>> = { fact: factLayout, CSET: csetLayout };

export function carryChunk(chunk: Chunk, draft: Draft, depth = 0): PlannedChunk {
  const { file } = draft.original;
  const { bigEndian } = draft.context;
  const copy = (offset: number, end: number): PlannedChunk['pieces'] => [
    copyPiece(file.reader.range(offset, end - offset)),
  ];
  const whole = copy(chunk.offset, chunk.end);
  const isSound = chunk.state === 'whole' && (chunk.end - chunk.offset) % 2 === 0;
  const staysAsItIs = isSound ? file.container === draft.document.container : !hasHeader(chunk) && depth > 0;
  if (staysAsItIs || chunk.state === 'blank') return { id: chunk.id, size: chunk.size, pieces: whole };
  if (chunk.state === 'stray') return planChunk('JUNK', whole, bigEndian);

  const kind = METADATA_CHUNKS.find(({ ids }) => ids.includes(canonicalId(chunk.id)));
  const layout = kind?.layout ?? OTHER_LAYOUTS[chunk.id];
  const hasEntries = isList(chunk.id) || chunk.id === 'INFO';
  if (
    chunk.state === 'cut' &&
    depth === 0 &&
    !hasEntries &&
    !isFiller(chunk.id) &&
    chunk.size < (layout?.size ?? Infinity)
  ) {
    draft.notices.push(
      `The cut-off "${printable(chunk.id)}" chunk is kept as filler, since half of it would mislead other programs.`,
    );
    return planChunk('JUNK', whole, bigEndian);
  }
  if (draft.swapsByteOrder || chunk.state === 'cut') {
    if (layout && depth === 0) {
      return planChunk(
        chunk.id,
        encode(layout, decode(layout, readBody(file, chunk), file.bigEndian), bigEndian),
        bigEndian,
      );
    }
    if (hasEntries) {
      enforceLimit('nesting', depth + 1);
      const entries = walkList(file, chunk).flatMap((entry) => carryChunk(entry, draft, depth + 1).pieces);
      return planChunk(chunk.id, entries, bigEndian);
    }
  }
  const { offset, size } = bodyOf(chunk);
  return planChunk(chunk.id, copy(offset, offset + size), bigEndian);
}
