/** The document that an export saves, and how its samples come about. */
import { audioPieces, type Piece } from '../audio/pieces';
import { frameCount, wholeClip, type Span } from '../audio/spans';
import { sameValue } from '../base/equality';
import { slicePieces } from '../containers/write/slice-pieces';
import { withAudio } from '../document/follow';
import type { Conversion } from '../dsp/convert/converter';
import type { WavDocument } from '../model/document';
import { FrameMap } from '../model/frame-map';
import { sizeOfPieces } from '../riff/write';
import { bytesForFrames, sameSampleLayout, type Format } from '../samples/format';
import { changeChannels, originsOf } from './channels';
import { withCodingHistory } from './coding-history';
import { withoutSlnt } from './excerpt';
import { levelTargetOf, type LevelTarget } from './level';
import type { ExportOptions } from './options';
import { ditherFor, namesFormat, targetFormat } from './target';

/** The source of the one piece that the filling replaces. */
const HOLE = -1;

export type Filling =
  | { readonly kind: 'convert'; readonly conversion: Conversion; readonly level?: LevelTarget }
  /** The bytes of each `swapWidth` are reversed; 1 leaves them as they are. */
  | { readonly kind: 'copy'; readonly pieces: readonly Piece[]; readonly swapWidth: number };

export function isHole(piece: Piece): boolean {
  return piece.kind === 'copy' && piece.source === HOLE;
}

/** There is no filling if saving the result writes its samples. `newData` asks for whole frames in a chunk of their own. */
export function transform(
  excerpt: WavDocument,
  options: ExportOptions,
  newData: boolean,
): { result: WavDocument; filling?: Filling } {
  const { metadata, container = excerpt.container } = options;
  const level = levelTargetOf(options);
  const from = excerpt.format;
  const channelChange = changeChannels(from, options);
  const to = targetFormat(excerpt, options, channelChange);
  const mix = channelChange?.mix;
  const channelOrigins = mix && originsOf(mix);
  const computes =
    to.sampleRate !== from.sampleRate ||
    level !== undefined ||
    (mix?.some((parts) => parts.some(({ gain }) => gain !== 1)) ?? false);
  const dither = ditherFor(from, to, computes, options.dither);
  const audio = namesFormat(options) || (options.type ?? 'wav') !== 'wav' ? withoutSlnt(excerpt.audio) : excerpt.audio;
  const map = FrameMap.identity.atRate(from.sampleRate, to.sampleRate);
  const frames = map.scale(frameCount(audio));
  const base = { ...excerpt, container, playlist: metadata === 'plain-cues' ? [] : excerpt.playlist };
  const unswapped = { ...to, bigEndian: from.bigEndian };

  if (computes || mix !== undefined || dither !== 'none' || !isCopyable(audio, unswapped)) {
    const conversion = { audio, from, to, mix, gain: 1, dither };
    const result = withAudio(base, { audio: holeFor(to, frames), format: to, map, channelOrigins });
    return {
      result: withCodingHistory(result, metadata === 'broadcast'),
      filling: { kind: 'convert', conversion, level },
    };
  }

  // The samples stay, so their loudness and checksums do too.
  const copied = { ...base, audio, format: to };
  const result =
    metadata === 'broadcast' && !('bext.version' in base.fields) ? withCodingHistory(copied, true) : copied;
  const swapWidth = sameSampleLayout(to, unswapped) ? 1 : to.blockBytes / to.channels;
  const staysWavl = !sameValue(audio, withoutSlnt(audio));
  if (staysWavl || (swapWidth === 1 && metadata !== 'plain-cues' && !newData)) return { result };
  const pieces = slicePieces(audioPieces(audio, unswapped), 0, newData ? bytesForFrames(to, frames) : Infinity);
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
