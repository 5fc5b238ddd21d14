import { frameCount, type Span } from '../audio/spans';
import { MAX_U32 } from '../base/limits';
import { clamp } from '../base/numbers';
import { byId } from '../base/records';
import type { AudioChange } from '../chunks/audio-change';
import { METADATA_CHUNKS } from '../chunks/chunk-table';
import { inMarkerOrder, isLoopOf, loopLength, type Marker, type WavDocument } from '../model/document';
import type { FrameMap } from '../model/frame-map';
import type { Format } from '../samples/format';

export interface NewAudio extends Pick<AudioChange, 'map' | 'channelOrigins'> {
  readonly audio: readonly Span[];
  readonly format?: Format;
}

function place(
  map: FrameMap,
  position: number,
  length: number,
  exactLength = false,
): { position: number; length: number } | undefined {
  if (length === 0) {
    const point = map.point(position);
    return point === undefined ? undefined : { position: point, length };
  }
  const range = map.range({ start: position, end: position + length }, exactLength);
  return range && { position: range.start, length: range.end - range.start };
}

/** The document with new audio, and every position moved to stay on its sound. This is the only way to change audio. */
export function withAudio(
  document: WavDocument,
  { audio, map, format = document.format, channelOrigins }: NewAudio,
): WavDocument {
  const loopsById = byId(document.loops);
  /** For each surviving marker, the new value of a length that is measured from it. */
  const lengths = new Map<number, (length: number) => number>();
  const markers = document.markers.flatMap((marker): Marker[] => {
    const loop = loopsById.get(marker.id);
    const exact = loop !== undefined && isLoopOf(loop, marker);
    const placed = place(map, marker.position, marker.length, exact);
    if (!placed) return [];
    const newLength = (length: number): number => {
      const moved = length > 0 ? place(map, marker.position, length, exact) : undefined;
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
    const placed = place(map, loop.start, loopLength(loop), true);
    if (!placed) return [];
    // A loop that ends before it starts, or far past the audio, keeps its oddity as far as its fields can hold it.
    const end = placed.position + (placed.length > 0 ? placed.length - 1 : loop.end - loop.start);
    return [{ ...loop, start: Math.min(placed.position, MAX_U32), end: clamp(end, 0, MAX_U32) }];
  });
  const foreignMarkers = document.foreignMarkers.flatMap((marker) => {
    const placed = place(map, marker.position, marker.length);
    return placed ? [{ ...marker, ...placed }] : [];
  });
  const framesBefore = frameCount(document.audio);
  const change = {
    map,
    from: document.format,
    to: format,
    framesBefore,
    framesAfter: frameCount(audio),
    channelOrigins,
  };
  const fields = METADATA_CHUNKS.reduce((current, kind) => kind.follow?.(current, change) ?? current, document.fields);
  return { ...document, audio, format, markers: markers.sort(inMarkerOrder), playlist, loops, foreignMarkers, fields };
}
