/** Cut, copy and paste. What lies wholly in the range travels with the audio: just what deleting it would remove. */
import type { Recording } from '../../audio/recording';
import { asSamples, sliceAudio, type FrameRange } from '../../audio/spans';
import { Failure } from '../../base/errors';
import { enforceLimit } from '../../base/limits';
import { formatRate } from '../../base/wording';
import {
  inMarkerOrder,
  isLoopOf,
  loopLength,
  type Loop,
  type Marker,
  type PlaylistSegment,
  type WavDocument,
} from '../../model/document';
import { FrameMap } from '../../model/frame-map';
import { channelsName, type Format } from '../../samples/format';
import { withAudio } from '../follow';
import { checkSelection, deleteAudio, isWavl, replaceAudio } from './audio';

/** Positions count from the start of the clipping. */
export interface Clipping extends Recording {
  readonly markers: readonly Marker[];
  readonly loops: readonly Loop[];
  /** The segments that a cut took out of the playlist, and where each stood. */
  readonly playlist: readonly { readonly index: number; readonly segment: PlaylistSegment }[];
}

export function copyAudio(document: WavDocument, range: FrameRange): Clipping {
  checkSelection(document, range);
  const isInside = (start: number, length: number): boolean =>
    start >= range.start && start + Math.max(1, length) <= range.end;
  const inside = {
    ...document,
    markers: document.markers.filter(({ position, length }) => isInside(position, length)),
    loops: document.loops.filter((loop) => isInside(loop.start, loopLength(loop))),
  };
  const map = new FrameMap([{ ...range, to: 0 }]);
  const { audio, format, markers, loops } = withAudio(inside, { audio: sliceAudio(document.audio, range), map });
  return { audio, format, markers, loops, playlist: [] };
}

export function cutAudio(document: WavDocument, range: FrameRange): { document: WavDocument; clipping: Clipping } {
  const copy = copyAudio(document, range);
  const room = new Map(copy.markers.map(({ id, position }) => [id, range.end - range.start - position]));
  const playlist = document.playlist.flatMap((segment, index) => {
    const most = room.get(segment.marker);
    return most === undefined ? [] : [{ index, segment: { ...segment, length: Math.min(segment.length, most) } }];
  });
  return { document: deleteAudio(document, range), clipping: { ...copy, playlist } };
}

function checkFits(from: Format, to: Format): void {
  const describe = (format: Format): string => `${formatRate(format.sampleRate)} ${channelsName(format)}`;
  if (from.sampleRate === to.sampleRate && from.channels === to.channels) return;
  throw new Failure(
    'invalid',
    `The copied audio is ${describe(from)} and this file is ${describe(to)}: export one to match the other, then paste.`,
  );
}

/** Pastes in place of a range, or at a cursor if the range is empty. Markers and loops get new ids. */
export function pasteAudio(document: WavDocument, range: FrameRange, clipping: Clipping): WavDocument {
  checkFits(clipping.format, document.format);
  const edited = replaceAudio(document, range, isWavl(document) ? clipping.audio : clipping.audio.map(asSamples));
  enforceLimit('markers', edited.markers.length + clipping.markers.length);

  let { nextId } = edited;
  const pasted = new Map(
    clipping.markers.map((marker) => [marker.id, { ...marker, id: nextId++, position: range.start + marker.position }]),
  );
  const loops = clipping.loops.map((loop) => {
    const marker = pasted.get(loop.id);
    const moved = { ...loop, start: range.start + loop.start, end: range.start + loop.end };
    return { ...moved, id: marker && isLoopOf({ ...moved, id: marker.id }, marker) ? marker.id : nextId++ };
  });
  const playlist = [...edited.playlist];
  for (const { index, segment } of clipping.playlist) {
    playlist.splice(index, 0, { ...segment, marker: pasted.get(segment.marker)!.id });
  }
  const markers = [...edited.markers, ...pasted.values()].sort(inMarkerOrder);
  return { ...edited, markers, loops: [...edited.loops, ...loops], playlist, nextId };
}
