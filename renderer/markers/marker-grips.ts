import { updateMarker } from '@shared/document/edits/markers';
import type { Marker } from '@shared/model/document';
import type { Grip } from '../app/scene';
import type { Tab } from '../app/tab';
import { seekIfPlaying } from '../transport/commands';
import { hasMod } from '../widgets/keys';
import { nounFor, withSelectedMoved } from './commands';

function select(tab: Tab, marker: Marker, event: PointerEvent): void {
  const { selectedIds } = tab;
  if (hasMod(event)) {
    tab.selectMarkers(
      selectedIds.has(marker.id) ? [...selectedIds].filter((id) => id !== marker.id) : [...selectedIds, marker.id],
    );
  } else if (event.shiftKey && selectedIds.size > 0) {
    const { markers } = tab.document;
    const isEnd = ({ id }: Marker): boolean => id === marker.id || selectedIds.has(id);
    tab.selectMarkers(markers.slice(markers.findIndex(isEnd), markers.findLastIndex(isEnd) + 1).map(({ id }) => id));
  } else if (!selectedIds.has(marker.id)) tab.selectMarkers([marker.id]);
}

function markerGrip(tab: Tab, marker: Marker, verb: string): Omit<Grip, 'cursor'> {
  return {
    menu: 'marker',
    title: [marker.label, marker.note].filter(Boolean).join('\n').slice(0, 400),
    press: (event) => select(tab, marker, event),
    release(wasDragged, event) {
      const { preview } = tab;
      if (wasDragged && preview) return tab.edit(`${verb} ${nounFor(tab.selectedMarkers)}`, () => preview);
      if (wasDragged || hasMod(event) || event.shiftKey) return;
      tab.selectMarkers([marker.id]);
      seekIfPlaying(tab);
    },
    doubleClick: () => (tab.renaming = marker.id),
  };
}

/** Moves all the selected markers together. */
export function moveGrip(tab: Tab, marker: Marker): Grip {
  return {
    ...markerGrip(tab, marker, 'Move'),
    cursor: 'grab',
    drag({ by, snap }) {
      tab.preview = withSelectedMoved(tab, snap(marker.position + by, tab.selectedIds) - marker.position);
      if (tab.selectedIds.size === 1) tab.selectMarkers(tab.selectedIds);
    },
  };
}

export function resizeGrip(tab: Tab, region: Marker, edge: 'start' | 'end'): Grip {
  const { id, position: start, length } = region;
  const end = start + length;
  return {
    ...markerGrip(tab, region, 'Resize'),
    cursor: 'ew-resize',
    drag({ by, snap }) {
      const moved = snap((edge === 'start' ? start : end) + by, new Set([id]));
      const position = edge === 'start' ? Math.min(moved, end - 1) : start;
      tab.preview = updateMarker(tab.document, id, {
        position,
        length: Math.max(1, (edge === 'start' ? end : moved) - position),
      });
      tab.selectMarkers([id]);
    },
  };
}
