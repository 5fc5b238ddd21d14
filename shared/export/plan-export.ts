/** An export is a save of a new document whose audio is a hole, and a recipe for filling it. Nothing here writes. */
import { audioPieces, type Piece } from '../audio/pieces';
import { frameCount, wholeClip, type Span } from '../audio/spans';
import { sameValue } from '../base/equality';
import { Failure } from '../base/errors';
import { MAX_U32 } from '../base/limits';
import { planPlainWav } from '../document/create';
import { withAudio } from '../document/follow';
import type { ParsedWav } from '../document/read';
import { planSave } from '../document/save/plan';
import type { Conversion } from '../dsp/convert/converter';
import type { WavDocument } from '../model/document';
import { FrameMap } from '../model/frame-map';
import { isWide } from '../riff/chunk';
import type { Sources } from '../riff/source';
import { sizeOfPieces } from '../riff/write';
import { bytesForFrames, sameSampleLayout, type Format } from '../samples/format';
import { changeChannels, originsOf } from './channels';
import { withCodingHistory } from './coding-history';
import { describeChanges, describeLosses } from './describe';
import { excerptOf, withoutSlnt } from './excerpt';
import type { ExportOptions } from './options';
import { ditherFor, namesFormat, targetFormat } from './target';

/** The source of the one piece that the filling replaces. */
const HOLE = -1;

export type Filling =
  | { readonly kind: 'convert'; readonly conversion: Conversion; readonly frames: number; readonly normalise?: number }
  /** The bytes of each `swapWidth` are reversed; 1 leaves them as they are. */
  | { readonly kind: 'copy'; readonly pieces: readonly Piece[]; readonly swapWidth: number };

export interface ExportPlan {
  /** The new file is `head`, the filling and `tail`. */
  readonly head: readonly Piece[];
  readonly filling: Filling;
  readonly tail: readonly Piece[];
  readonly size: number;
  readonly format: Format;
  readonly frames: number;
  /** What the options do to this file. */
  readonly changes: readonly string[];
  /** What is left out, or may no longer be true. */
  readonly notices: readonly string[];
}

/** Fails if the export cannot be made as asked. `known` spares reading the original again. */
export function planExport(
  sources: Sources,
  document: WavDocument,
  options: ExportOptions,
  known?: ParsedWav,
): ExportPlan {
  const { result, filling } = transform(excerptOf(document, options), options);
  const isBare = options.metadata === 'bare';
  const saved = isBare ? { pieces: barePieces(result), notices: [] } : planSave(sources, result, known);
  const { pieces } = saved;
  const hole = pieces.findIndex((piece) => piece.kind === 'copy' && piece.source === HOLE);
  const exported = {
    before: document,
    after: result,
    options,
    conversion: filling?.kind === 'convert' ? filling.conversion : undefined,
  };
  return {
    ...(filling && hole >= 0
      ? { head: pieces.slice(0, hole), filling, tail: pieces.slice(hole + 1) }
      : { head: [], filling: { kind: 'copy', pieces, swapWidth: 1 }, tail: [] }),
    size: sizeOfPieces(pieces),
    format: result.format,
    frames: frameCount(result.audio),
    changes: describeChanges(exported),
    notices: [...describeLosses(exported), ...saved.notices],
  };
}

function transform(excerpt: WavDocument, options: ExportOptions): { result: WavDocument; filling?: Filling } {
  const { normalise, metadata, container = excerpt.container } = options;
  if (normalise !== undefined && !(normalise <= 0 && normalise >= -120)) {
    throw new Failure('invalid', 'The peak to normalise to must be from -120 to 0 dBFS.');
  }
  const from = excerpt.format;
  const channelChange = changeChannels(from, options);
  const to = targetFormat(excerpt, options, channelChange);
  const mix = channelChange?.mix;
  const channelOrigins = mix && originsOf(mix);
  const computes =
    to.sampleRate !== from.sampleRate ||
    normalise !== undefined ||
    (mix?.some((parts) => parts.some(({ gain }) => gain !== 1)) ?? false);
  const dither = ditherFor(from, to, computes, options.dither);
  const audio = namesFormat(options) ? withoutSlnt(excerpt.audio) : excerpt.audio;
  const map = FrameMap.identity.atRate(from.sampleRate, to.sampleRate);
  const frames = map.scale(frameCount(audio));
  const base = { ...excerpt, container, playlist: metadata === 'plain-cues' ? [] : excerpt.playlist };

  const converts =
    computes || mix !== undefined || dither !== 'none' || !isCopyable(audio, { ...to, bigEndian: from.bigEndian });
  if (converts) {
    const conversion = { audio, from, to, mix, gain: 1, dither };
    const result = withAudio(base, { audio: holeFor(to, frames), format: to, map, channelOrigins });
    return {
      result: withCodingHistory(result, metadata === 'broadcast'),
      filling: { kind: 'convert', conversion, frames, normalise },
    };
  }

  // The samples stay, so their loudness and checksums do too.
  const copied = { ...base, audio, format: to };
  const result =
    metadata === 'broadcast' && !('bext.version' in base.fields) ? withCodingHistory(copied, true) : copied;
  const swapWidth = sameSampleLayout(to, { ...to, bigEndian: from.bigEndian }) ? 1 : to.blockBytes / to.channels;
  const staysWavl = !sameValue(audio, withoutSlnt(audio));
  if (staysWavl || (swapWidth === 1 && metadata !== 'plain-cues')) return { result };
  const pieces = audioPieces(audio, { ...to, bigEndian: from.bigEndian });
  return {
    result: { ...result, audio: holeFor(to, frames, sizeOfPieces(pieces)) },
    filling: { kind: 'copy', pieces, swapWidth },
  };
}

/** Whether the stored bytes can be written as they are, with at most silence between them. */
function isCopyable(audio: readonly Span[], format: Format): boolean {
  const isSilent = (span: Span): boolean => span.kind === 'silence';
  return audioPieces(audio, format).every((piece) => piece.kind !== 'rendered' || piece.audio.every(isSilent));
}

function holeFor(format: Format, frames: number, size = bytesForFrames(format, frames)): Span[] {
  return [wholeClip({ source: HOLE, offset: 0, size, frames, format })];
}

function barePieces({ container, format, audio }: WavDocument): readonly Piece[] {
  // A recording that was cut short may end in part of a frame, which a simple reader would trip over.
  const wholeFrames = audio.map((span) =>
    span.kind === 'clip' ? { ...span, clip: { ...span.clip, size: bytesForFrames(format, span.clip.frames) } } : span,
  );
  const form = planPlainWav(format, audioPieces(wholeFrames, format));
  if (isWide(container) || form.size > MAX_U32) {
    throw new Failure(
      'too-large',
      'A 44-byte header has no room for the 64-bit sizes of RF64, BW64 or a file over 4 GB.',
    );
  }
  return form.pieces;
}
