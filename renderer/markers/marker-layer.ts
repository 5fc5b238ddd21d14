import { clamp } from '@shared/base/numbers';
import { contains, type Layer, type Scene } from '../app/scene';
import type { Tab } from '../app/tab';
import { fitText } from '../waveform/fit-text';
import { selectionGrip } from '../waveform/selection-layer';
import { addAt } from './commands';
import { foreignGrip } from './foreign-layer';
import { BARE_FLAG_WIDTH, BOX_HEIGHT, markerBoxes, PADDING, type MarkerBox } from './marker-boxes';
import { moveGrip, resizeGrip } from './marker-grips';

const EDGE_PIXELS = 5;
/** With markers closer than this on average, their lines would hide the waveform. */
const CROWDED_PIXELS = 9;

/** As last drawn. */
const boxesOf = new WeakMap<Tab, readonly MarkerBox[]>();

function drawLines(
  context: CanvasRenderingContext2D,
  { marker, left, top, width, isSelected, roomBefore }: MarkerBox,
  { audio, palette }: Scene,
): void {
  const isRegion = marker.length > 0;
  const bottom = audio.top + audio.height;
  context.fillStyle = isRegion ? palette.region : palette.marker;
  // Lines fade as they close up, so that a cluster does not hide the waveform under it.
  context.globalAlpha = isSelected ? 1 : isRegion ? 0.4 : clamp(roomBefore! / 50, 0.12, 0.7);
  const from = isRegion ? audio.top : top;
  for (const x of isRegion ? [left, left + width] : [left]) context.fillRect(x, from, 1, bottom - from);
  context.globalAlpha = 1;
}

function drawBox(context: CanvasRenderingContext2D, box: MarkerBox, { palette, view }: Scene): void {
  const { marker, top, isSelected } = box;
  const isRegion = marker.length > 0;
  const [strong, fill] = isRegion ? [palette.region, palette['region-fill']] : [palette.marker, palette['marker-fill']];
  const hidden = Math.max(0, -box.left);
  const label = fitText(context, marker.label, box.width - hidden - 2 * PADDING);
  if (!isRegion) {
    box.width = Math.min(box.width, label.text ? label.width + 2 * PADDING : BARE_FLAG_WIDTH);
    box.hangsLeft = view.width - box.left < Math.min(box.width, 40) && (isSelected || box.roomBefore! > box.width);
  }
  const { width } = box;
  const left = box.hangsLeft ? box.left - width + 1 : box.left;
  if (width > 4) {
    context.fillStyle = isSelected ? strong : fill;
    context.beginPath();
    context.roundRect(left, top, width, BOX_HEIGHT, isRegion ? 2 : box.hangsLeft ? [4, 0, 0, 4] : [0, 4, 4, 0]);
    context.fill();
  }
  context.fillStyle = strong;
  context.fillRect(box.left, top, width > 4 ? 2 : 1, BOX_HEIGHT);
  if (isRegion && width > 8) context.fillRect(left + width - 1, top, 2, BOX_HEIGHT);
  context.fillStyle = isSelected ? palette.well : palette.text;
  if (label.text) context.fillText(label.text, left + hidden + PADDING + 1, top + BOX_HEIGHT / 2 + 0.5);
}

export const markerLayer: Layer = {
  draw(context, scene) {
    const boxes = markerBoxes(scene);
    const isCrowded = boxes.length > scene.view.width / CROWDED_PIXELS;
    const showsSelected = scene.tab.selectedIds.size < 100;
    for (const box of boxes) if (!isCrowded || (box.isSelected && showsSelected)) drawLines(context, box, scene);
    for (const box of boxes) drawBox(context, box, scene);
    boxesOf.set(scene.tab, boxes);
  },

  grip(point, scene) {
    const { x, y } = point;
    const { tab, flags, view } = scene;
    const inRow = (boxesOf.get(tab) ?? []).filter(({ top }) => contains({ top: top - 1, height: BOX_HEIGHT + 3 }, y));
    const within = (margin: number) => (box: MarkerBox) => {
      const left = box.hangsLeft ? box.left - box.width : box.left;
      return x >= left - margin && x <= left + box.width + margin;
    };
    const box = inRow.findLast(within(0)) ?? inRow.findLast(within(EDGE_PIXELS - 1));
    if (!box)
      return contains(flags, y)
        ? (foreignGrip(tab, x) ?? {
            ...selectionGrip(point, scene),
            doubleClick: () => addAt(tab, Math.round(view.frameAt(x))),
          })
        : undefined;
    const { marker, left, width } = box;
    const edge = Math.min(EDGE_PIXELS, width / 4);
    if (marker.length > 0 && x <= left + edge) return resizeGrip(tab, marker, 'start');
    if (marker.length > 0 && x >= left + width - edge) return resizeGrip(tab, marker, 'end');
    return moveGrip(tab, marker);
  },
};
