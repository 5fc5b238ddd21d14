import type { Grip, Layer, Point, Scene } from '../app/scene';
import { goTo, seekIfPlaying } from '../transport/commands';

const EDGE_PIXELS = 5;

/** What a press does where no layer claims it: moves the cursor, or selects, or moves an edge of the selection. */
export function selectionGrip({ x }: Point, { tab, view, document }: Scene): Grip {
  const { selection, cursor } = tab;
  const frame = Math.round(view.frameAt(x));
  const farEnd = selection && (frame - selection.start < selection.end - frame ? selection.end : selection.start);
  const isOnEdge =
    selection !== undefined && Math.abs(view.xOf(selection.start + selection.end - farEnd!) - x) <= EDGE_PIXELS;
  let anchor = isOnEdge ? farEnd : undefined;
  return {
    cursor: isOnEdge ? 'ew-resize' : 'text',
    menu: 'waveform',
    press({ button, shiftKey }) {
      const isInSelection = selection && frame >= selection.start && frame <= selection.end;
      if (shiftKey) tab.selectRange((anchor = farEnd ?? cursor), frame);
      else if (button === 0 ? !isOnEdge : !isInSelection) tab.setCursor(frame);
    },
    drag({ by, snap }) {
      tab.selectRange((anchor ??= snap(frame)), snap(frame + by));
    },
    release(wasDragged, { shiftKey }) {
      if (wasDragged || shiftKey) seekIfPlaying(tab);
      else goTo(tab, frame);
    },
    doubleClick() {
      const edges = document.markers.flatMap(({ position, length }) => [position, position + length]);
      const before = edges.reduce((nearest, edge) => (edge <= frame && edge > nearest ? edge : nearest), 0);
      const after = edges.reduce((nearest, edge) => (edge > frame && edge < nearest ? edge : nearest), tab.frames);
      tab.selectRange(before, after);
    },
  };
}

export const selectionLayer: Layer = {
  draw(context, { tab, view, palette, audio, ruler }) {
    const { selection, cursor } = tab;
    if (selection) {
      const left = view.lineAt(selection.start);
      const width = view.lineAt(selection.end) - left;
      context.fillStyle = palette.selection;
      context.fillRect(left, audio.top, width, audio.height);
      context.fillStyle = palette.accent;
      context.fillRect(left, ruler.top + ruler.height - 3, width + 1, 3);
    }
    context.fillStyle = palette.accent;
    for (const frame of selection ? [selection.start, selection.end] : [cursor]) {
      context.fillRect(view.lineAt(frame), audio.top, 1, audio.height);
    }
    if (selection) return;
    const [x, y] = [view.lineAt(cursor) + 0.5, ruler.top + ruler.height];
    context.fill(new Path2D(`M${x - 5} ${y - 6}h10l-5 6z`));
  },
};
