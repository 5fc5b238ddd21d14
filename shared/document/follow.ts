import { frameCount, type Span } from '../audio/spans';
import { MAX_U32 } from '../base/limits';
import { clamp } from '../base/numbers';
import { byId } from '../base/records';
import { counted } from '../base/wording';
import type { AudioChange } from '../chunks/audio-change';
import { inMarkerOrder, isLoopOf, loopLength, type Loop, type Marker, type WavDocument } from '../model/document';
import type { Format } from '../samples/format';
import { aspectsOf, followFields, withNotices, type Change } from './follow-fields';

export interface NewAudio extends Pick<AudioChange, 'map' | 'channelOrigins'> {
  readonly audio: readonly Span[];
  readonly format?: Format;
}

interface Place {
  readonly position: number;
  readonly length: number;
}

/** More than this is heard as beating against another instrument. */
const AUDIBLE_CENTS = 1;

function place({ map }: Change, position: number, length: number): Place | undefined {
  if (length === 0) {
    const point = map.point(position);
    return point === undefined ? undefined : { position: point, length };
  }
  const range = map.range({ start: position, end: position + length });
  return range && { position: range.start, length: range.end - range.start };
}

/** A loop keeps its length to the nearest frame, and so its pitch. Its start gives way where it meets the end. */
function placeLoop(change: Change, position: number, length: number): Place | undefined {
  const { map, changed, framesBefore, framesAfter } = change;
  const end = position + length;
  const range = length > 0 && changed.has('rate') ? map.range({ start: position, end }, true) : undefined;
  if (!range) return place(change, position, length);
  const exact = { position: range.start, length: range.end - range.start };
  const meetsEnd = end === framesBefore || (position < framesBefore && range.end > framesAfter);
  if (!meetsEnd || framesAfter === 0) return exact;
  const inside = clamp(end > framesBefore ? framesAfter - range.start : exact.length, 1, framesAfter);
  return { position: framesAfter - inside, length: inside };
}

function detuningNotices(loops: readonly Loop[], { map, from, to, changed }: Change): string[] {
  const cents = (changed.has('rate') ? loops : [])
    .filter((loop) => loopLength(loop) > 0)
    .map((loop) => (loopLength(loop) * to.sampleRate) / from.sampleRate / Math.max(1, map.scale(loopLength(loop))))
    .map((ratio) => Math.abs(1200 * Math.log2(ratio)))
    .filter((off) => off > AUDIBLE_CENTS);
  if (cents.length === 0) return [];
  const most = cents.reduce((a, b) => Math.max(a, b)).toFixed(1);
  const amount = cents.length > 1 ? `up to ${most}` : most;
  return [
    `${counted(cents.length, 'short loop is', 'short loops are')} detuned by ${amount} cents, since a loop is a whole number of frames.`,
  ];
}

/** The document with new audio, and every position moved to stay on its sound. This is the only way to change audio. */
export function withAudio(
  document: WavDocument,
  { audio, map, format = document.format, channelOrigins }: NewAudio,
): WavDocument {
  const facts = {
    map,
    from: document.format,
    to: format,
    channelOrigins,
    framesBefore: frameCount(document.audio),
    framesAfter: frameCount(audio),
  };
  const change = { ...facts, changed: aspectsOf(facts) };
  const loopsById = byId(document.loops);
  /** For each surviving marker, the new value of a length that is measured from it. */
  const lengths = new Map<number, (length: number) => number>();
  const markers = document.markers.flatMap((marker): Marker[] => {
    const loop = loopsById.get(marker.id);
    const placeOwn = loop !== undefined && isLoopOf(loop, marker) ? placeLoop : place;
    const placed = placeOwn(change, marker.position, marker.length);
    if (!placed) return [];
    const newLength = (length: number): number => {
      const moved = length > 0 ? placeOwn(change, marker.position, length) : undefined;
      return moved ? Math.max(0, moved.position + moved.length - placed.position) : 0;
    };
    lengths.set(marker.id, newLength);
    return [{ ...marker, ...placed, texts: marker.texts.map((text) => ({ ...text, length: newLength(text.length) })) }];
  });

  const playlist = document.playlist.flatMap((segment) => {
    const length = lengths.get(segment.marker)?.(segment.length);
    return length === undefined || (length === 0 && segment.length > 0) ? [] : [{ ...segment, length }];
  });
  const loops = document.loops.flatMap((loop) => {
    const placed = placeLoop(change, loop.start, loopLength(loop));
    if (!placed) return [];
    // A loop that ends before it starts, or far past the audio, keeps its oddity as far as its fields can hold it.
    const end = placed.position + (placed.length > 0 ? placed.length - 1 : loop.end - loop.start);
    return [{ ...loop, start: Math.min(placed.position, MAX_U32), end: clamp(end, 0, MAX_U32) }];
  });
  const foreignMarkers = document.foreignMarkers.flatMap((marker) => {
    const placed = place(change, marker.position, marker.length);
    return placed ? [{ ...marker, ...placed }] : [];
  });
  const { fields, followed } = followFields(document, change);
  return {
    ...document,
    audio,
    format,
    markers: markers.sort(inMarkerOrder),
    playlist,
    loops,
    foreignMarkers,
    fields,
    followed: withNotices(followed, detuningNotices(document.loops, change)),
  };
}
