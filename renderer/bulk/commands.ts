import { Failure } from '@shared/base/errors';
import { counted } from '@shared/base/wording';
import { importMarkers, snapMarkers, type MarkerIds } from '@shared/document/edits/bulk-markers';
import type { ListedMarker, Marker, WavDocument } from '@shared/model/document';
import { call } from '../app/bridge';
import { runJob } from '../app/jobs';
import { notify } from '../app/notices';
import type { Tab } from '../app/tab';

export type BulkEdit = (document: WavDocument, ids: MarkerIds) => WavDocument;

export function allIds({ document }: Tab): MarkerIds {
  return new Set(document.markers.map(({ id }) => id));
}

/** For a dialog, which shows its scope. One marker is selected most of the time, without that meaning anything. */
export function defaultScope(tab: Tab): MarkerIds {
  return tab.selectedIds.size > 1 ? tab.selectedIds : allIds(tab);
}

function selectedOrAll(tab: Tab): MarkerIds {
  return tab.selectedIds.size > 0 ? tab.selectedIds : allIds(tab);
}

export function changedMarkers(before: WavDocument, after: WavDocument): Marker[] {
  const unchanged = new Set(before.markers);
  return after.markers.filter((marker) => !unchanged.has(marker));
}

export function applyToMarkers(tab: Tab, label: string, edit: BulkEdit, ids = selectedOrAll(tab)): void {
  const before = tab.document;
  tab.edit(label, (document) => edit(document, ids));
  const changed = changedMarkers(before, tab.document).length;
  notify(changed > 0 ? `Changed ${counted(changed, 'marker')}.` : 'No marker needed changing.');
}

export function addAll(tab: Tab, label: string, markers: readonly ListedMarker[], replace: boolean): void {
  const kept = replace ? 0 : tab.document.markers.length;
  tab.edit(label, (document) => importMarkers(document, markers, replace));
  tab.panel = 'markers';
  notify(`Added ${counted(tab.document.markers.length - kept, 'marker')}.`);
}

export async function snapToZeroCrossings(tab: Tab): Promise<void> {
  const { handle, document } = tab;
  const ids = selectedOrAll(tab);
  const ends = document.markers.flatMap(({ id, position, length }) =>
    ids.has(id) ? [position, position + length] : [],
  );
  const frames = [...new Set(ends)];
  const crossings = await runJob('Finding zero crossings', (job) =>
    call('detect.zeroCrossings', { handle, job, frames }),
  );
  if (tab.document.audio !== document.audio) throw new Failure('invalid', 'The audio changed meanwhile. Snap again.');
  const snapped = new Map(frames.map((frame, index) => [frame, crossings[index]!]));
  const snap: BulkEdit = (present) => snapMarkers(present, ids, (frame) => snapped.get(frame) ?? frame);
  applyToMarkers(tab, 'Snap to Zero Crossings', snap);
}
