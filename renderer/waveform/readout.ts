import { shallowRef } from 'vue';
import { printable } from '@shared/base/wording';
import { allLayers } from '../app/feature';
import { contains, type Point, type Scene } from '../app/scene';
import { showPosition } from '../app/time-display';
import { laneNames } from './lane-names';

/** The waveform on show sets this, and the status bar shows it. */
export const readout = shallowRef<readonly string[]>([]);

/** The time, lane and level under the pointer; or for the keyboard, the level at a cursor that has been placed. */
export function readoutAt(pointer: Point | undefined, scene: Scene): string[] {
  const { tab, view, document, lanes } = scene;
  const point = pointer ?? { x: view.xOf(tab.cursor), y: 0 };
  if (!pointer && (tab.cursor === 0 || tab.cursor < view.start || tab.cursor > view.end)) return [];
  const lane = pointer && lanes.find((one) => contains(one, pointer.y));
  const name = lane && document.format.channels > 1 ? [printable(laneNames(document)[lane.channel]!, 30)] : [];
  return [
    pointer ? showPosition(Math.max(0, Math.round(view.frameAt(point.x))), document) : 'At the cursor',
    ...name,
    ...allLayers().flatMap((layer) => layer.describe?.(point, scene, lane) ?? []),
  ];
}
