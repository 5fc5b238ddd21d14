/** Turns pointer and wheel events on the waveform into calls on whatever grip is under them. */
import { clamp } from '@shared/base/numbers';
import { showContextMenu } from '../app/actions';
import { allLayers } from '../app/feature';
import { preferences } from '../app/preferences';
import type { Grip, Point, Scene } from '../app/scene';
import { hasMod } from '../widgets/keys';
import { selectionGrip } from './selection-layer';

const DRAG_THRESHOLD = 3;
const SNAP_PIXELS = 7;
/** Past an edge, each picture scrolls by this share of how far the pointer is beyond it. */
const EDGE_SCROLL = 0.25;

interface Hold {
  readonly grip: Grip;
  readonly fromX: number;
  readonly fromFrame: number;
  last: PointerEvent;
  isDragging: boolean;
}

export class Pointer {
  private hold: Hold | undefined;

  constructor(
    private readonly canvas: () => HTMLCanvasElement,
    private readonly scene: () => Scene,
  ) {}

  down(event: PointerEvent): void {
    const point = this.pointOf(event);
    const grip = this.gripAt(point);
    grip.press?.(event);
    if (event.button === 2) showContextMenu(grip.menu ?? 'waveform');
    if (event.button !== 0) return;
    this.canvas().setPointerCapture(event.pointerId);
    this.hold = { grip, fromX: point.x, fromFrame: this.scene().view.frameAt(point.x), last: event, isDragging: false };
  }

  move(event: PointerEvent): void {
    const { hold } = this;
    if (!hold) {
      const { cursor, title = '' } = this.gripAt(this.pointOf(event));
      this.canvas().style.cursor = cursor;
      this.canvas().title = title;
      return;
    }
    hold.last = event;
    if (!hold.isDragging && Math.abs(this.pointOf(event).x - hold.fromX) >= DRAG_THRESHOLD) {
      hold.isDragging = true;
      this.scrollAtEdges(hold);
    }
    if (hold.isDragging) this.drag(hold);
  }

  up(event: PointerEvent): void {
    const { hold } = this;
    this.hold = undefined;
    hold?.grip.release?.(hold.isDragging, event);
  }

  /** Returns whether there was a drag to cancel. */
  cancel(): boolean {
    const wasHeld = this.hold !== undefined;
    this.hold = undefined;
    this.scene().tab.preview = undefined;
    return wasHeld;
  }

  doubleClick(event: MouseEvent): void {
    this.gripAt(this.pointOf(event)).doubleClick?.();
  }

  wheel(event: WheelEvent): void {
    const { tab, view, lanes, document } = this.scene();
    const { deltaX, deltaY } = event;
    // A trackpad's pinch arrives as Ctrl and the wheel on every system.
    if (hasMod(event) || event.ctrlKey)
      tab.zoomAbout(view.frameAt(this.pointOf(event).x), 2 ** (clamp(deltaY * 3, -120, 120) / 240));
    else if (event.altKey)
      tab.firstLane = clamp(lanes[0]!.channel + Math.sign(deltaY), 0, document.format.channels - lanes.length);
    else tab.zoomTo(view.frameAt(Math.abs(deltaX) > Math.abs(deltaY) ? deltaX : deltaY), view.end - view.start);
  }

  private pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.canvas().getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  private gripAt(point: Point): Grip {
    const scene = this.scene();
    for (const layer of allLayers().reverse()) {
      const grip = layer.grip?.(point, scene);
      if (grip) return grip;
    }
    return selectionGrip(point, scene);
  }

  private drag({ grip, fromFrame, last }: Hold): void {
    const { tab, view } = this.scene();
    const snaps = preferences().snap && !last.altKey;
    const snap = (frame: number, ignoring?: ReadonlySet<number>): number => {
      let nearest = frame;
      let distance = SNAP_PIXELS * view.framesPerPixel;
      const consider = (edge: number): void => {
        if (Math.abs(edge - frame) < distance) [nearest, distance] = [edge, Math.abs(edge - frame)];
      };
      for (const { id, position, length } of snaps ? tab.document.markers : []) {
        if (ignoring?.has(id)) continue;
        consider(position);
        consider(position + length);
      }
      return clamp(Math.round(nearest), 0, Math.floor(tab.extent));
    };
    grip.drag?.({ by: Math.round(view.frameAt(this.pointOf(last).x) - fromFrame), snap });
  }

  private scrollAtEdges(hold: Hold): void {
    if (this.hold !== hold) return;
    const { tab, view } = this.scene();
    const { x } = this.pointOf(hold.last);
    const beyond = x - clamp(x, 0, view.width);
    if (beyond !== 0) {
      tab.zoomTo(view.frameAt(beyond * EDGE_SCROLL), view.end - view.start);
      this.drag(hold);
    }
    requestAnimationFrame(() => this.scrollAtEdges(hold));
  }
}
