import { shallowRef } from 'vue';
import type { FrameRange } from '@shared/audio/spans';
import { firstIndexWhere } from '@shared/base/numbers';
import type { Layer } from '../app/scene';

/** What the open dialog would add, in order and without overlaps. */
export const proposed = shallowRef<readonly FrameRange[]>([]);

const TICK = 5;

export const detectionLayer: Layer = {
  draw(context, { view, audio, palette }) {
    const ranges = proposed.value;
    const firstFrom = (x: number): number => firstIndexWhere(ranges, ({ end }) => end >= view.frameAt(x));
    // At most one a pixel, so that the work depends on the width and not on how many there are.
    for (let index = firstFrom(-TICK); index < ranges.length;) {
      const { start, end } = ranges[index]!;
      const [left, right] = [view.lineAt(start), view.lineAt(end)];
      if (start > view.end) break;
      context.fillStyle = palette.selection;
      context.fillRect(left, audio.top, right - left, audio.height);
      context.fillStyle = palette.accent;
      context.fillRect(left, audio.top, 1, audio.height);
      context.fillRect(left, audio.top, end > start ? Math.max(1, right - left - 1) : TICK, TICK);
      index = Math.max(index + 1, firstFrom(right + 1));
    }
  },
};
