import { frameCount, sliceAudio, type FrameRange, type Span } from '../audio/spans';
import { Failure } from '../base/errors';
import { firstIndexWhere, sumOf } from '../base/numbers';
import { remembered } from '../base/remembered';
import { grouped } from '../base/wording';
import { withAudio } from '../document/follow';
import { playOrder } from '../document/play-order';
import type { Marker, WavDocument } from '../model/document';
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

// Remembered, since each part of a split asks for it.
const renderPlaylist = remembered((document: WavDocument): WavDocument => {
  const order = playOrder(document);
  if (order.length === 0) throw new Failure('invalid', 'The file has no playlist to render.');
  if (sumOf(order, ({ times }) => times) > MOST_PLAYS) {
    throw new Failure('too-large', `The playlist plays more than ${grouped(MOST_PLAYS)} segments, counting repeats.`);
  }
  const ranges = order.flatMap((range) => Array<FrameRange>(range.times).fill(range));
  const rendered = keep({ ...document, playlist: [] }, ranges);
  return { ...rendered, audio: withoutSlnt(rendered.audio) };
});

/** For each marker, the furthest frame that it or any before it covers. */
const reachesOf = remembered((markers: readonly Marker[]): number[] => {
  let furthest = 0;
  return markers.map(({ position, length }) => (furthest = Math.max(furthest, position + length)));
});

/** Found by bisection, so that a part of a split costs its own markers and not all of the file's. */
function markersTouching(markers: readonly Marker[], { start, end }: FrameRange): Marker[] {
  const first = firstIndexWhere(reachesOf(markers), (reach) => reach >= start);
  const beyond = firstIndexWhere(markers, ({ position }) => position > end);
  return markers.slice(first, beyond).filter(({ position, length }) => position + length >= start);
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
  const markers = markersTouching(document.markers, { start, end: end < frames ? end : Infinity });
  return keep({ ...document, markers }, [{ start, end: Math.min(end, frames) }]);
}
