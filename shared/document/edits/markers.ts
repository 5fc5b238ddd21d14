/** Marker edits. Each returns a new document, and keeps a region's `ltxt`, loop and playlist lengths in step. */
import { Failure } from '../../base/errors';
import { enforceLimit, MAX_U32 } from '../../base/limits';
import { byId } from '../../base/records';
import { grouped } from '../../base/wording';
import { REGION_PURPOSE } from '../../chunks/adtl';
import {
  inMarkerOrder,
  isLoopOf,
  loopLength,
  type LabeledText,
  type Loop,
  type Marker,
  type WavDocument,
} from '../../model/document';

export type MarkerChange = Partial<Omit<Marker, 'id'>>;
export type NewMarker = MarkerChange & { readonly position: number };

export const BLANK_TEXT: LabeledText = {
  length: 0,
  purpose: REGION_PURPOSE,
  country: 0,
  language: 0,
  dialect: 0,
  codePage: 0,
  text: '',
};
const BLANK_MARKER: Marker = { id: 0, position: 0, length: 0, label: '', note: '', texts: [], files: [] };

export function findMarker(document: WavDocument, id: number): Marker {
  const marker = document.markers.find((candidate) => candidate.id === id);
  if (!marker) throw new Failure('invalid', `There is no marker with the id ${id}.`);
  return marker;
}

export function checkFrames(name: string, frames: number): void {
  if (Number.isInteger(frames) && frames >= 0 && frames <= MAX_U32) return;
  throw new Failure('invalid', `A ${name} must be a whole number of frames from 0 to ${grouped(MAX_U32)}.`);
}

function isBareRegionText({ purpose, text, country, language }: LabeledText): boolean {
  return (purpose === REGION_PURPOSE || purpose === '') && text === '' && country === 0 && language === 0;
}

function textsForLength(marker: Marker, length: number, hasLoop: boolean): readonly LabeledText[] {
  if (length === 0) return marker.texts.filter((text) => !isBareRegionText(text)).map((text) => ({ ...text, length }));
  const texts = marker.texts.map((text) => (text.length === marker.length ? { ...text, length } : text));
  return hasLoop || texts.some((text) => text.length === length) ? texts : [{ ...BLANK_TEXT, length }, ...texts];
}

function changed(marker: Marker, change: MarkerChange, loop: Loop | undefined): Marker {
  const next = { ...marker, ...change };
  checkFrames('position', next.position);
  checkFrames('length', next.length);
  for (const text of change.texts ?? []) checkFrames('length', text.length);
  // Reading takes a region's length from its first `ltxt` that has one, so a new list of texts decides it too.
  const stated = next.texts.find((text) => text.length > 0)?.length ?? (loop ? loopLength(loop) : 0);
  const length = change.length ?? stated;
  return {
    ...next,
    length,
    texts: length === stated ? next.texts : textsForLength({ ...next, length: stated }, length, !!loop),
  };
}

/** The new markers get the ids from `document.nextId` on, in the order given. */
export function addMarkers(document: WavDocument, additions: readonly NewMarker[]): WavDocument {
  enforceLimit('markers', document.markers.length + additions.length);
  const added = additions.map((addition, index) => ({
    ...changed(BLANK_MARKER, addition, undefined),
    id: document.nextId + index,
  }));
  return {
    ...document,
    markers: document.markers.concat(added).sort(inMarkerOrder),
    nextId: document.nextId + added.length,
  };
}

/** Applies whatever `changeFor` returns for each marker; `undefined` leaves it alone. */
export function updateMarkers(
  document: WavDocument,
  changeFor: (marker: Marker) => MarkerChange | undefined,
): WavDocument {
  const loopsById = byId(document.loops);
  const movedLoops = new Map<Loop, Loop[]>();
  const resized = new Map<number, { from: number; to: number }>();
  let isChanged = false;
  const markers = document.markers.map((marker) => {
    const change = changeFor(marker);
    if (!change) return marker;
    isChanged = true;
    const candidate = loopsById.get(marker.id);
    const loop = candidate && isLoopOf(candidate, marker) ? candidate : undefined;
    const next = changed(marker, change, loop);
    const { position, length } = next;
    if (loop)
      movedLoops.set(
        loop,
        length > 0 ? [{ ...loop, start: position, end: Math.min(MAX_U32, position + length - 1) }] : [],
      );
    if (length !== marker.length && length > 0) resized.set(marker.id, { from: marker.length, to: length });
    return next;
  });
  if (!isChanged) return document;
  const playlist = document.playlist.map((segment) => {
    const lengths = resized.get(segment.marker);
    return lengths?.from === segment.length ? { ...segment, length: lengths.to } : segment;
  });
  return {
    ...document,
    markers: markers.sort(inMarkerOrder),
    loops: movedLoops.size > 0 ? document.loops.flatMap((loop) => movedLoops.get(loop) ?? [loop]) : document.loops,
    playlist: resized.size > 0 ? playlist : document.playlist,
  };
}

export function updateMarker(document: WavDocument, id: number, change: MarkerChange): WavDocument {
  const target = findMarker(document, id);
  return updateMarkers(document, (marker) => (marker === target ? change : undefined));
}

/** Removes markers with their list entries and playlist segments. A loop goes too if it was only the region's length. */
export function removeMarkers(document: WavDocument, ids: Iterable<number>): WavDocument {
  const gone = new Set(ids);
  const removed = byId(document.markers.filter(({ id }) => gone.has(id)));
  const isRegionOnly = (loop: Loop): boolean => {
    const marker = removed.get(loop.id);
    return marker !== undefined && isLoopOf(loop, marker) && marker.texts.every(({ length }) => length === 0);
  };
  if (removed.size === 0) return document;
  return {
    ...document,
    markers: document.markers.filter(({ id }) => !gone.has(id)),
    playlist: document.playlist.filter(({ marker }) => !gone.has(marker)),
    loops: document.loops.filter((loop) => !isRegionOnly(loop)),
  };
}
