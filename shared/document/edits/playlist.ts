/** Segments are named by their place in the playlist, since a marker may be played more than once. */
import { frameCount } from '../../audio/spans';
import { Failure } from '../../base/errors';
import { MAX_U32 } from '../../base/limits';
import { clamp } from '../../base/numbers';
import { endOfPoint, type Marker, type PlaylistSegment, type WavDocument } from '../../model/document';
import { checkPlays } from './loops';
import { checkFrames } from './markers';

/** A region plays for its length; a point plays up to the next marker, or to the end. */
function naturalLength({ markers, audio }: WavDocument, { position, length }: Marker): number {
  return length || Math.min(endOfPoint(markers, position, frameCount(audio)) - position, MAX_U32);
}

function segmentAt({ playlist }: WavDocument, index: number): PlaylistSegment {
  const segment = playlist[index];
  if (!segment) throw new Failure('invalid', `The playlist has no segment ${index + 1}.`);
  return segment;
}

/** Adds a segment for each marker to the end of the playlist. */
export function addSegments(document: WavDocument, markers: readonly Marker[]): WavDocument {
  const added = markers.map((marker) => ({ marker: marker.id, length: naturalLength(document, marker), loops: 1 }));
  return { ...document, playlist: [...document.playlist, ...added] };
}

export type SegmentChange = Partial<Omit<PlaylistSegment, 'marker'>>;

export function updateSegment(document: WavDocument, index: number, change: SegmentChange): WavDocument {
  const next = { ...segmentAt(document, index), ...change };
  checkFrames('length', next.length);
  if (change.loops !== undefined) checkPlays(change.loops, 1);
  return { ...document, playlist: document.playlist.with(index, next) };
}

export function moveSegment(document: WavDocument, from: number, to: number): WavDocument {
  const segment = segmentAt(document, from);
  const place = clamp(to, 0, document.playlist.length - 1);
  if (place === from) return document;
  return { ...document, playlist: document.playlist.toSpliced(from, 1).toSpliced(place, 0, segment) };
}

export function removeSegments(document: WavDocument, indexes: ReadonlySet<number>): WavDocument {
  return { ...document, playlist: document.playlist.filter((_, index) => !indexes.has(index)) };
}
