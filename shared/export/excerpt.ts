import { frameCount, sliceAudio, type FrameRange, type Span } from '../audio/spans';
import { Failure } from '../base/errors';
import { sumOf } from '../base/numbers';
import { grouped } from '../base/wording';
import { withAudio } from '../document/follow';
import { playOrder } from '../document/play-order';
import type { WavDocument } from '../model/document';
import { FrameMap } from '../model/frame-map';
import { checkDecodable } from '../samples/codecs';
import type { ExportOptions } from './options';

const MOST_PLAYS = 100_000;

/** The part of a document that an export covers. */
export function excerptOf(document: WavDocument, { playlist, range }: ExportOptions): WavDocument {
  const played = playlist ? renderPlaylist(document) : document;
  return range ? trim(played, range) : played;
}

export function withoutSlnt(audio: readonly Span[]): Span[] {
  return audio.map((span) => (span.kind === 'silence' ? { ...span, slnt: false } : span));
}

function keep(document: WavDocument, ranges: readonly FrameRange[]): WavDocument {
  checkDecodable(document.format);
  const audio = ranges.flatMap((range) => sliceAudio(document.audio, range));
  return withAudio(document, { audio, map: FrameMap.keeping(ranges, frameCount(document.audio)) });
}

function renderPlaylist(document: WavDocument): WavDocument {
  const order = playOrder(document);
  if (order.length === 0) throw new Failure('invalid', 'The file has no playlist to render.');
  if (sumOf(order, ({ times }) => times) > MOST_PLAYS) {
    throw new Failure('too-large', `The playlist plays more than ${grouped(MOST_PLAYS)} segments, counting repeats.`);
  }
  const ranges = order.flatMap((range) => Array<FrameRange>(range.times).fill(range));
  const rendered = keep({ ...document, playlist: [] }, ranges);
  return { ...rendered, audio: withoutSlnt(rendered.audio) };
}

function trim(document: WavDocument, { start, end }: FrameRange): WavDocument {
  const frames = frameCount(document.audio);
  if (start === 0 && end >= frames) return document;
  if (start >= frames) {
    throw new Failure(
      'invalid',
      `The export would start at frame ${grouped(start)}, but the audio ends at ${grouped(frames)}.`,
    );
  }
  if (end <= start) throw new Failure('invalid', 'The export must end after it starts.');
  return keep(document, [{ start, end: Math.min(end, frames) }]);
}
