import { Failure } from '@shared/base/errors';
import { clamp } from '@shared/base/numbers';
import {
  addMarkers,
  removeMarkers,
  updateMarker,
  updateMarkers,
  type MarkerChange,
} from '@shared/document/edits/markers';
import type { Marker, WavDocument } from '@shared/model/document';
import { call } from '../app/bridge';
import { focusArea } from '../app/focus';
import { preferences, usePreferences } from '../app/preferences';
import type { Tab } from '../app/tab';
import { showPosition } from '../app/time-display';
import { goTo, here, seekIfPlaying } from '../transport/commands';
import { useListening } from '../transport/listening';
import { usePlayback } from '../transport/playback';
import { audition, runningAudition } from './audition';

/** A nudge is about a pixel, so zooming in makes it finer, down to one frame. */
const NUDGES_PER_VIEW = 1000;

export function nounFor(markers: readonly Marker[]): string {
  return markers.length !== 1 ? 'Markers' : markers[0]!.length > 0 ? 'Region' : 'Marker';
}

/** Adding a marker and typing its first label are one undo step. */
export const namingKey = (id: number): string => `name ${id}`;

/** Without a label, one is asked for. */
export function addAt(tab: Tab, position: number, length = 0, label = ''): void {
  const id = tab.document.nextId;
  const addition = { position: clamp(position, 0, tab.frames), length, label };
  tab.edit(length > 0 ? 'Add Region' : 'Add Marker', (document) => addMarkers(document, [addition]), namingKey(id));
  tab.selectMarkers([id]);
  tab.reveal(position);
  if (!label) tab.renaming = id;
}

/** A marker at the playhead or cursor, or a region from a selection that is not just a selected region's. */
export function addHere(tab: Tab, label?: string): void {
  const { selection } = tab;
  const { playing } = usePlayback();
  const isRegion =
    selection && tab.selectedIds.size === 0 && (playing?.purpose !== 'cursor' || selection.end < tab.frames);
  if (isRegion) addAt(tab, selection.start, selection.end - selection.start, label);
  else addAt(tab, here(tab), 0, label);
}

export function changeMarker(tab: Tab, marker: Marker, label: string, change: MarkerChange, joinKey?: string): void {
  const { position, length } = { ...marker, ...change };
  // A marker that another program left past the end may stay there, but is not taken further.
  if (position + length > Math.max(tab.frames, marker.position + marker.length)) {
    throw new Failure(
      'invalid',
      `That would be past the end of the audio, at ${showPosition(tab.frames, tab.document)}.`,
    );
  }
  tab.edit(label, (document) => updateMarker(document, marker.id, change), joinKey);
}

export function setLabel(tab: Tab, marker: Marker, label: string, joinKey?: string): void {
  changeMarker(tab, marker, `Rename ${nounFor([marker])}`, { label }, joinKey);
}

export function setNote(tab: Tab, marker: Marker, note: string): void {
  changeMarker(tab, marker, 'Edit Note', { note });
}

/** A new start moves the marker; a new end or length resizes it. */
export function setTime(tab: Tab, marker: Marker, part: 'start' | 'end' | 'length', frames: number): void {
  if (part === 'end' && frames < marker.position) throw new Failure('invalid', 'The end cannot come before the start.');
  const change = part === 'start' ? { position: frames } : { length: frames - (part === 'end' ? marker.position : 0) };
  changeMarker(tab, marker, `${part === 'start' ? 'Move' : 'Resize'} ${nounFor([marker])}`, change);
}

/** Goes to a field of the inspector, and brings the inspector back if it is hidden. */
export async function inspect(area: string): Promise<void> {
  if (!preferences().showsInspector) await usePreferences().set({ showsInspector: true });
  focusArea(area);
}

export function deleteSelected(tab: Tab): void {
  tab.edit(`Delete ${nounFor(tab.selectedMarkers)}`, (document) => removeMarkers(document, tab.selectedIds));
}

/** The selected markers moved together, as far as the ends of the audio let them. */
export function withSelectedMoved({ document, selectedIds, frames }: Tab, by: number): WavDocument {
  const selected = document.markers.filter(({ id }) => selectedIds.has(id));
  const end = selected.reduce((latest, { position, length }) => Math.max(latest, position + length), 0);
  const shift = clamp(by, -(selected[0]?.position ?? 0), Math.max(0, frames - end));
  return updateMarkers(document, ({ id, position }) =>
    selectedIds.has(id) ? { position: position + shift } : undefined,
  );
}

export function nudge(tab: Tab, steps: number): void {
  const by = steps * Math.max(1, Math.round((tab.view.end - tab.view.start) / NUDGES_PER_VIEW));
  if (tab.selectedIds.size === 0) return goTo(tab, here(tab) + by);
  const key = `nudge ${[...tab.selectedIds].slice(0, 20).join()}`;
  tab.edit(`Nudge ${nounFor(tab.selectedMarkers)}`, () => withSelectedMoved(tab, by), key);
  if (tab.selectedIds.size === 1) tab.reveal(tab.cursor);
}

export function goToNeighbour(tab: Tab, direction: 1 | -1): void {
  const { markers, format } = tab.document;
  const auditioning = runningAudition();
  // An audition steps from its marker, wherever in its pre-roll the playhead is.
  const playing = auditioning ? undefined : usePlayback().playing;
  const selected = playing || tab.selectedIds.size !== 1 ? -1 : markers.findIndex(({ id }) => tab.selectedIds.has(id));
  // While playing, going back skips a marker just passed, or it could never get beyond it.
  const from = playing ? here(tab) - (direction < 0 ? (format.sampleRate / 2) * useListening().speed : 0) : tab.cursor;
  const isHere = (position: number): boolean => position === from && !playing;
  const next = markers.find(({ position }) => position > from || isHere(position));
  const marker =
    selected >= 0 && markers[selected]!.position === from
      ? markers[selected + direction]
      : direction > 0
        ? next
        : markers.findLast(({ position }) => position < from);
  if (!marker) return;
  if (auditioning) return void audition(tab, marker, auditioning);
  tab.selectMarkers([marker.id]);
  tab.reveal(marker.position);
  if (playing?.purpose === 'cursor') void usePlayback().play(tab, [{ start: tab.cursor, end: tab.frames }], 'cursor');
  else seekIfPlaying(tab);
}

/** Snaps the one selected marker, or else the selection or the cursor. */
export async function snapToZeroCrossing(tab: Tab): Promise<void> {
  const [marker] = tab.selectedMarkers;
  const { start, end } = tab.selection ?? {
    start: marker?.position ?? tab.cursor,
    end: marker?.position ?? tab.cursor,
  };
  const [from = start, to = end] = await call('waveform.zeroCrossings', { handle: tab.handle, frames: [start, end] });
  if (!marker) return tab.selectRange(from, to);
  changeMarker(tab, marker, 'Snap to Zero Crossing', {
    position: from,
    length: marker.length > 0 && to <= from ? marker.length : to - from,
  });
}
