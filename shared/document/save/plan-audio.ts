import { audioPieces, type Piece } from '../../audio/pieces';
import { frameCount, isSlnt, type Span } from '../../audio/spans';
import { sameValue } from '../../base/equality';
import { decode, encode, NO_BYTES, u32 } from '../../base/layout';
import { MAX_U32 } from '../../base/limits';
import type { CueGeometry, WavlPart } from '../../chunks/cue';
import { factLayout } from '../../chunks/fact';
import { repairFormat, swapFormat, writeFormat } from '../../chunks/fmt';
import { bodyOf, isSound, isWide } from '../../riff/chunk';
import { readBody, walkList } from '../../riff/walk';
import { copyPiece, planChunk, sizeOfPieces } from '../../riff/write';
import type { Draft } from './draft';

export interface PlannedAudio extends CueGeometry {
  /** Whether cue fields that suited the original still do. */
  readonly keepsGeometry: boolean;
}

export function audioIsEdited({ document, original }: Pick<Draft, 'document' | 'original'>): boolean {
  return !sameValue(document.audio, original.document.audio) || !sameValue(document.format, original.document.format);
}

/** Plans `fmt `, `fact` and the audio itself. */
export function planAudio(draft: Draft): PlannedAudio {
  const { document, original } = draft;
  const { format } = document;
  const { chunk, parts } = original.audio;
  const [fmt] = draft.originals('fmt ');
  if (!sameValue({ ...format, bigEndian: original.file.bigEndian }, original.document.format)) {
    draft.put('fmt ', fmt, writeFormat(format));
  } else if (fmt && draft.swapsByteOrder) {
    draft.put('fmt ', fmt, swapFormat(readBody(original.file, fmt), format));
  } else if (document.repair && fmt && draft.hasProblem('block-align')) {
    draft.put('fmt ', fmt, repairFormat(readBody(original.file, fmt), format));
  }

  const isEdited = audioIsEdited(draft);
  if (chunk && !isEdited && (!parts || (isSound(chunk) && !draft.hasProblem('wavl-truncated')))) {
    const outgrows = chunk.size > MAX_U32 && !isWide(original.file.container);
    if (!parts && (!isSound(chunk) || outgrows || document.container !== original.file.container)) {
      const { offset, size } = bodyOf(chunk);
      putData(draft, [copyPiece(original.file.reader.range(offset, size))]);
      if (chunk.state !== 'whole' && draft.originals('fact').length > 0 && format.encoding !== 'opaque')
        planFact(draft);
    }
    return { format, parts, keepsGeometry: true };
  }

  const isWavl = (!!parts && !isEdited) || document.audio.some(isSlnt);
  const newParts = isWavl ? putWavl(draft) : void putData(draft, audioPieces(document.audio, format));
  if (parts && chunk && walkList(original.file, chunk).length > parts.length) {
    draft.notices.push('The audio list (wavl) held entries that are neither sound nor silence. They are left out.');
  }
  if (isWavl || format.encoding !== 'pcm' || draft.originals('fact').length > 0) planFact(draft);
  return { format, parts: newParts, keepsGeometry: false };
}

function putData(draft: Draft, pieces: readonly Piece[]): void {
  const planned = planChunk('data', pieces, draft.context.bigEndian, isWide(draft.document.container));
  draft.putPlanned(draft.original.audio.chunk, planned);
}

function putWavl(draft: Draft): WavlPart[] {
  const { bigEndian, format } = draft.context;
  const runs: Span[][] = [];
  for (const span of draft.document.audio) {
    const run = runs.at(-1);
    if (run && !isSlnt(span) && !isSlnt(run[0]!)) run.push(span);
    else runs.push([span]);
  }

  const parts: WavlPart[] = [];
  let offset = 0;
  let firstFrame = 0;
  const pieces = runs.flatMap((run) => {
    const frames = frameCount(run);
    const entry = isSlnt(run[0]!)
      ? planChunk('slnt', encode(u32, frames, bigEndian), bigEndian)
      : planChunk('data', audioPieces(run, format), bigEndian);
    parts.push({ id: entry.id, offset, firstFrame });
    offset += sizeOfPieces(entry.pieces);
    firstFrame += frames;
    return entry.pieces;
  });
  draft.put('LIST/wavl', draft.original.audio.chunk, pieces);
  return parts;
}

function planFact(draft: Draft): void {
  const { file } = draft.original;
  const [fact] = draft.originals('fact');
  const stored = decode(factLayout, fact ? readBody(file, fact) : NO_BYTES, file.bigEndian);
  const frames = Math.min(frameCount(draft.document.audio), MAX_U32);
  draft.put('fact', fact, encode(factLayout, { ...stored, frameCount: frames }, draft.context.bigEndian));
}
