/** Where each visible flag and region bar is. Drawing and picking both go by this. */
import { firstIndexWhere } from '@shared/base/numbers';
import type { Marker } from '@shared/model/document';
import type { Scene } from '../app/scene';
import { MARKER_ROW_HEIGHT } from '../waveform/layout';
import { regionRows } from '../waveform/region-rows';

export interface MarkerBox {
  readonly marker: Marker;
  readonly left: number;
  readonly top: number;
  /** A region's width; for a flag, the room that it has. Drawing narrows it to its label. */
  width: number;
  readonly isSelected: boolean;
  /** A flag at the right edge hangs to the left of its line. */
  hangsLeft?: boolean;
  /** For a flag, the distance to the one before. */
  readonly roomBefore?: number;
}

export const BOX_HEIGHT = MARKER_ROW_HEIGHT - 3;
export const PADDING = 6;
export const BARE_FLAG_WIDTH = 9;
export const MOST_FLAG_WIDTH = 220;
/** Markers closer than this are drawn as one. */
const LEAST_SPACING = 3;

function flagBoxes({ tab, document, view, flags }: Scene): MarkerBox[] {
  const { points } = regionRows(document.markers);
  const { selectedIds } = tab;
  const boxes: MarkerBox[] = [];
  for (let index = firstIndexWhere(points, ({ position }) => position >= view.start); points[index]; index++) {
    const marker = points[index]!;
    if (marker.position > view.end) break;
    const left = view.lineAt(marker.position);
    const isSelected = selectedIds.has(marker.id);
    const previous = boxes.at(-1);
    if (previous && left - previous.left < LEAST_SPACING) {
      if (!isSelected || previous.isSelected) continue;
      boxes.pop();
    }
    const before = boxes.at(-1);
    if (before && !(before.isSelected && selectedIds.size === 1))
      before.width = Math.min(before.width, left - before.left - 1);
    boxes.push({
      marker,
      left,
      top: flags.top + 1,
      width: MOST_FLAG_WIDTH,
      isSelected,
      roomBefore: left - (before?.left ?? -Infinity),
    });
  }
  return boxes;
}

function regionBoxes({ tab, document, view, regions: band }: Scene): MarkerBox[] {
  const { regions, rows } = regionRows(document.markers);
  const { selectedIds } = tab;
  const lastRow = Math.max(0, band.height / MARKER_ROW_HEIGHT - 1);
  const drawnTo = [-Infinity, -Infinity, -Infinity];
  const boxes: MarkerBox[] = [];
  for (let index = 0; index < regions.length && regions[index]!.position <= view.end; index++) {
    const marker = regions[index]!;
    if (marker.position + marker.length < view.start) continue;
    const row = Math.min(rows[index]!, lastRow);
    const left = view.lineAt(marker.position);
    const width = Math.max(2, view.lineAt(marker.position + marker.length) - left);
    const isSelected = selectedIds.has(marker.id);
    if (width <= LEAST_SPACING && left < drawnTo[row]! && !(isSelected && selectedIds.size < 100)) continue;
    drawnTo[row] = left + LEAST_SPACING;
    boxes.push({ marker, left, top: band.top + row * MARKER_ROW_HEIGHT + 1, width, isSelected });
  }
  return boxes;
}

/** In drawing order: the selected ones last, on top. */
export function markerBoxes(scene: Scene): MarkerBox[] {
  return [...regionBoxes(scene), ...flagBoxes(scene)].sort((a, b) => Number(a.isSelected) - Number(b.isSelected));
}
