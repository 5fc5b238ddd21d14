/** An export is a save of a new document whose audio is a hole, a recipe for filling it, and a writer. Nothing here writes. */
import { audioPieces, type Piece, type PlannedChunk } from '../audio/pieces';
import { frameCount } from '../audio/spans';
import { Failure } from '../base/errors';
import { MAX_U32 } from '../base/limits';
import { slicePieces } from '../containers/write/slice-pieces';
import type { Stream, Writer } from '../containers/write/writer';
import type { FileType } from '../containers/write/file-types';
import { writerFor } from '../containers/write/writers';
import { planPlainWav } from '../document/create';
import { uidFrom, withIdentity } from '../document/identity';
import { originalOf, type ParsedWav } from '../document/read';
import { planSave } from '../document/save/plan';
import type { Measuring } from '../document/save/plan-measured';
import type { WavDocument } from '../model/document';
import { isWide } from '../riff/chunk';
import type { Sources } from '../riff/source';
import { planChunk, sizeOfPieces } from '../riff/write';
import { bytesForFrames } from '../samples/format';
import { describeChanges, describeLosses, describeResult } from './describe';
import { bareSurroundings, divide, type PlannedFile, type Surroundings } from './divide';
import { excerptOf } from './excerpt';
import { fitted } from './fit';
import type { ExportOptions } from './options';
import { isHole, transform, type Filling } from './transform';

export interface ExportPlan extends Stream {
  readonly type: FileType;
  /** The new file is `head`, the filling as the type's writer stores it, and `tail`. */
  readonly head: readonly Piece[];
  readonly filling: Filling;
  readonly tail: readonly Piece[];
  readonly measuring?: Measuring;
  readonly size: number;
  readonly audioSize: number;
  readonly isEstimate: boolean;
  /** "FLAC, 48 kHz, 24-bit, stereo". */
  readonly summary: string;
  /** What the options do to this file. */
  readonly changes: readonly string[];
  /** What is left out, or may no longer be true. */
  readonly notices: readonly string[];
}

interface Divided {
  readonly document: WavDocument;
  readonly around: Surroundings;
  readonly samples: readonly Piece[];
  readonly measuring?: Measuring;
  readonly notices: readonly string[];
}

const NO_METADATA = { markers: [], foreignMarkers: [], loops: [], playlist: [], fields: {} };

/** Fails if the export cannot be made as asked. `known` spares reading the original again. */
export function planExport(sources: Sources, before: WavDocument, asked: ExportOptions, known?: ParsedWav): ExportPlan {
  const original = originalOf(sources, before, known);
  const writer = writerFor(asked);
  const { options, notices: misfits } = fitted(before, asked, writer);
  const excerpt = excerptOf(before, options);
  const { result, filling } = transform(excerpt, options, needsNewData(excerpt, options, original, writer));
  const after = identified(result, options);
  const wav = options.metadata === 'bare' ? bareWav(after, writer) : savedWav(sources, after, original, writer);
  const frames = frameCount(after.audio);
  const wrapping = writer.wrap({ ...wav.around, document: wav.document, frames, sources }, options.bitrate);
  const { head, audioSize, tail, bitrate, isEstimate = false } = wrapping;
  const conversion = filling?.kind === 'convert' ? filling.conversion : undefined;
  const exported = { before, after, options, conversion, writer };
  return {
    ...wrapping,
    type: options.type ?? 'wav',
    filling: filling ?? { kind: 'copy', pieces: wav.samples, swapWidth: 1 },
    size: sizeOfPieces(head) + audioSize + sizeOfPieces(tail),
    isEstimate,
    measuring: wav.measuring,
    format: after.format,
    frames,
    summary: describeResult(after.format, writer, bitrate),
    changes: [...describeChanges(exported), ...wrapping.changes],
    notices: [...misfits, ...describeLosses(exported), ...(writer.keepsChunks ? wav.notices : []), ...wrapping.notices],
  };
}

/** A file that holds another stretch or other channels is a recording of its own, which names its parent. */
function identified(document: WavDocument, options: ExportOptions): WavDocument {
  const { names, member, isPart } = options;
  const { changed } = document.followed;
  const isNew = member ?? isPart ?? (changed.includes('length') || changed.includes('channels'));
  if (!names || !isNew || names.fileName === names.parentName || changed.includes('identity')) return document;
  const uid = uidFrom(document.fields, frameCount(document.audio), { ...options, names: names.parentName });
  return withIdentity(document, { ...names, uid, member });
}

/** An encoder takes whole frames, from one `data` chunk. */
function needsNewData(
  { audio, format }: WavDocument,
  { metadata }: ExportOptions,
  original: ParsedWav,
  writer: Writer,
): boolean {
  if (!writer.encoder) return false;
  const isWhole = sizeOfPieces(audioPieces(audio, format)) === bytesForFrames(format, frameCount(audio));
  return !isWhole || original.audio.chunk?.id !== 'data' || metadata === 'bare';
}

function dividedAtAudio(file: PlannedFile, document: WavDocument): Omit<Divided, 'notices' | 'measuring'> {
  const pieces = audioPieces(document.audio, document.format);
  const isAudio = (chunk: PlannedChunk): boolean =>
    pieces.some(isHole) ? chunk.pieces.some(isHole) : chunk.id === 'data' && chunk.size === sizeOfPieces(pieces);
  return { ...divide(file, isAudio), document };
}

function savedWav(sources: Sources, document: WavDocument, original: ParsedWav, { encoder }: Writer): Divided {
  const { pieces, form, trailer, notices, measuring } = planSave(sources, document, original, {
    canReadBack: !encoder,
  });
  const file = { preamble: pieces.slice(0, 1), chunks: form.chunks, trailer: [trailer] };
  return { ...dividedAtAudio(file, document), notices, measuring };
}

function bareWav(edited: WavDocument, writer: Writer): Divided {
  const { container, format } = edited;
  // A recording that was cut short may end in part of a frame, which a simple reader would trip over.
  const audio = edited.audio.map((span) =>
    span.kind === 'clip' ? { ...span, clip: { ...span.clip, size: bytesForFrames(format, span.clip.frames) } } : span,
  );
  const document = { ...edited, ...NO_METADATA, audio };
  const samples = audioPieces(audio, format);
  if (writer.encoder) return { document, around: bareSurroundings(sizeOfPieces(samples)), samples, notices: [] };

  const form = planPlainWav(format, samples);
  if (isWide(container) || form.size > MAX_U32) {
    throw new Failure(
      'too-large',
      'A 44-byte header has no room for the 64-bit sizes of RF64, BW64 or a file over 4 GB.',
    );
  }
  const data = planChunk('data', samples, format.bigEndian);
  const preamble = slicePieces(form.pieces, 0, sizeOfPieces(form.pieces) - sizeOfPieces(data.pieces));
  return { ...dividedAtAudio({ preamble, chunks: [data], trailer: [] }, document), notices: [] };
}
