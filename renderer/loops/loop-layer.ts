/** Loops are bars along the foot of the waveform. */
import type { FrameRange } from '@shared/audio/spans';
import { clamp } from '@shared/base/numbers';
import { loopDirection, loopRange, updateLoop } from '@shared/document/edits/loops';
import type { Loop } from '@shared/model/document';
import { contains, type Band, type Drag, type Grip, type Layer, type Scene } from '../app/scene';
import { fitText } from '../waveform/fit-text';
import { changeLoop, chooseLoop, currentIndex } from './commands';

const BAR_HEIGHT = 17;
const EDGE_PIXELS = 6;
const ARROWS = { forward: '→', alternating: '↔', backward: '←' };

interface Bar {
  readonly loop: Loop;
  readonly index: number;
  readonly left: number;
  readonly width: number;
}

function bandOf({ audio }: Scene): Band {
  return { top: audio.top + audio.height - BAR_HEIGHT - 3, height: BAR_HEIGHT };
}

/** The visible loops, with the current one last and so on top. */
function barsOf({ tab, document, view }: Scene): Bar[] {
  const current = currentIndex(tab);
  const bars: Bar[] = [];
  document.loops.forEach((loop, index) => {
    const { start, end } = loopRange(loop);
    if (end < view.start || start > view.end) return;
    const left = view.lineAt(start);
    const width = Math.max(1, view.lineAt(end) - left);
    const previous = bars.at(-1);
    if (index === current || previous?.left !== left || previous.width !== width)
      bars.push({ loop, index, left, width });
  });
  return bars.sort((a, b) => Number(a.index === current) - Number(b.index === current));
}

function draggedRange(
  { start, end }: FrameRange,
  part: 'start' | 'end' | 'whole',
  frames: number,
  { by, snap }: Drag,
  own: Set<number>,
): FrameRange {
  const last = Math.min(end, frames);
  if (part === 'start') return { start: clamp(snap(start + by, own), 0, last - 1), end: last };
  if (part === 'end') return { start, end: clamp(snap(last + by, own), start + 1, frames) };
  const moved = clamp(snap(start + by, own), 0, frames - (last - start));
  return { start: moved, end: moved + last - start };
}

function gripOn({ loop, index, left, width }: Bar, x: number, { tab }: Scene): Grip {
  const edge = Math.min(EDGE_PIXELS, width / 4);
  const part = x <= left + edge ? 'start' : x >= left + width - edge ? 'end' : 'whole';
  const before = loopRange(loop);
  let range: FrameRange | undefined;
  return {
    cursor: part === 'whole' ? 'grab' : 'ew-resize',
    press() {
      chooseLoop(tab, index);
      tab.panel = 'loops';
    },
    drag(drag) {
      if (before.start >= Math.min(before.end, tab.frames)) return;
      range = draggedRange(before, part, tab.frames, drag, new Set([loop.id]));
      tab.preview = updateLoop(tab.document, index, { range });
    },
    release: () => range && changeLoop(tab, { range }),
    doubleClick: () => tab.selectRange(before.start, before.end),
  };
}

export const loopLayer: Layer = {
  draw(context, scene) {
    const { tab, audio, palette } = scene;
    const { top, height } = bandOf(scene);
    for (const { loop, index, left, width } of barsOf(scene)) {
      const isInHand = index === currentIndex(tab) && tab.panel === 'loops';
      context.fillStyle = isInHand ? palette.loop : palette['loop-fill'];
      context.fillRect(left, top, width, height);
      context.fillStyle = palette.loop;
      for (const x of [left, left + width - 1]) context.fillRect(x, top, width > 8 ? 2 : 1, height);
      for (const x of isInHand ? [left, left + width] : []) context.fillRect(x, audio.top, 1, top - audio.top);
      const textLeft = Math.max(0, left) + 7;
      const { text } = fitText(
        context,
        `Loop ${index + 1}  ${ARROWS[loopDirection(loop)]}`,
        left + width - textLeft - 5,
      );
      context.fillStyle = isInHand ? palette.well : palette.text;
      if (text) context.fillText(text, textLeft, top + height / 2 + 0.5);
    }
  },

  grip({ x, y }, scene) {
    if (!contains(bandOf(scene), y)) return undefined;
    const bar = barsOf(scene).findLast(
      ({ left, width }) => x >= left - EDGE_PIXELS / 2 && x <= left + width + EDGE_PIXELS / 2,
    );
    return bar && gripOn(bar, x, scene);
  },
};
