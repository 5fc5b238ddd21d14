/** Markers that only another chunk holds, dashed behind the file's own. A click takes one in. */
import { firstIndexWhere } from '@shared/base/numbers';
import { remembered } from '@shared/base/remembered';
import { kindOfGroup } from '@shared/chunks/chunk-table';
import { addMarkers } from '@shared/document/edits/markers';
import { importableMarkers } from '@shared/document/foreign-markers';
import type { ForeignMarker, WavDocument } from '@shared/model/document';
import type { Grip, Layer, Scene } from '../app/scene';
import type { Tab } from '../app/tab';
import { fitText } from '../waveform/fit-text';
import { regionRows } from '../waveform/region-rows';
import { BARE_FLAG_WIDTH, BOX_HEIGHT, MOST_FLAG_WIDTH, PADDING } from './marker-boxes';

interface Flag {
  readonly marker: ForeignMarker;
  readonly left: number;
  width: number;
}

/** As last drawn. */
const flagsOf = new WeakMap<Tab, readonly Flag[]>();

export const offeredMarkers = remembered((document: WavDocument): readonly ForeignMarker[] =>
  importableMarkers(document).sort((a, b) => a.position - b.position),
);

function visibleFlags({ tab, view }: Scene): Flag[] {
  const { points } = regionRows(tab.document.markers);
  const flags: Flag[] = [];
  for (const marker of offeredMarkers(tab.document)) {
    const left = view.lineAt(marker.position);
    const before = flags.at(-1);
    if (marker.position < view.start || marker.position > view.end) continue;
    if (before && left < before.left + BARE_FLAG_WIDTH) continue;
    if (before) before.width = Math.min(before.width, left - before.left - 2);
    const next = points[firstIndexWhere(points, ({ position }) => position > marker.position)];
    flags.push({
      marker,
      left,
      width: Math.min(MOST_FLAG_WIDTH, next ? view.xOf(next.position) - left - 2 : Infinity),
    });
  }
  return flags;
}

export const foreignLayer: Layer = {
  draw(context, scene) {
    const { tab, view, palette, audio } = scene;
    const flags = visibleFlags(scene);
    const top = scene.flags.top + 1;
    context.setLineDash([3, 3]);
    context.fillStyle = palette['text-quiet'];
    for (const flag of flags) {
      const { marker, left } = flag;
      const label = fitText(context, marker.label, flag.width - 2 * PADDING);
      flag.width = label.text ? label.width + 2 * PADDING : BARE_FLAG_WIDTH;
      context.globalAlpha = 1;
      context.fillText(label.text, left + PADDING + 1, top + BOX_HEIGHT / 2 + 0.5);
      context.globalAlpha = 0.6;
      context.strokeStyle = marker.length > 0 ? palette.region : palette.marker;
      context.beginPath();
      context.roundRect(left + 0.5, top + 0.5, flag.width - 1, BOX_HEIGHT - 1, [0, 4, 4, 0]);
      for (const x of new Set([left, view.lineAt(marker.position + marker.length)])) {
        context.moveTo(x + 0.5, x === left ? top + BOX_HEIGHT : audio.top);
        context.lineTo(x + 0.5, audio.top + audio.height);
      }
      context.stroke();
    }
    flagsOf.set(tab, flags);
  },
};

function takeIn(tab: Tab, { position, length, label, note }: ForeignMarker): void {
  const id = tab.document.nextId;
  tab.edit('Import Marker', (document) => addMarkers(document, [{ position, length, label, note }]));
  tab.selectMarkers([id]);
}

/** The marker layer asks for this where it has no flag of its own. */
export function foreignGrip(tab: Tab, x: number): Grip | undefined {
  const marker = flagsOf.get(tab)?.find(({ left, width }) => x >= left - 2 && x <= left + width)?.marker;
  if (!marker) return undefined;
  const origin = kindOfGroup(marker.origin)?.markers?.name;
  return {
    cursor: 'copy',
    title: `${marker.label.slice(0, 400)}\nOnly in ${origin}. Click to take it in.`.trim(),
    release: (wasDragged) => wasDragged || takeIn(tab, marker),
  };
}
