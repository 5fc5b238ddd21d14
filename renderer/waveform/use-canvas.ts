import { effect, onBeforeUnmount, onMounted, shallowRef, stop, type Ref } from 'vue';
import { CANVAS_FONT } from '../app/palette';

export interface CanvasSize {
  readonly width: number;
  readonly height: number;
  readonly density: number;
}

/** Keeps a canvas as large as CSS makes it, and draws it, at most once a picture, when anything that `draw` read changes. */
export function useCanvas(
  canvas: Readonly<Ref<HTMLCanvasElement | null>>,
  draw: (context: CanvasRenderingContext2D, size: CanvasSize) => void,
): Readonly<Ref<CanvasSize>> {
  const size = shallowRef<CanvasSize>({ width: 0, height: 0, density: 1 });
  let request = 0;

  function paint(): void {
    request = 0;
    const { width, height, density } = size.value;
    const context = width > 0 ? canvas.value?.getContext('2d', { alpha: false }) : undefined;
    if (!context) return;
    context.save();
    context.scale(density, density);
    context.font = CANVAS_FONT;
    context.textBaseline = 'middle';
    draw(context, { width, height, density });
    context.restore();
  }
  const repaint = effect(paint, { scheduler: () => (request ||= requestAnimationFrame(repaint)) });

  const observer = new ResizeObserver(([entry]) => {
    const { inlineSize, blockSize } = entry!.devicePixelContentBoxSize[0]!;
    Object.assign(entry!.target, { width: inlineSize, height: blockSize });
    size.value = {
      width: inlineSize / devicePixelRatio,
      height: blockSize / devicePixelRatio,
      density: devicePixelRatio,
    };
    // Resizing clears a canvas, so waiting for the next picture would flicker.
    cancelAnimationFrame(request);
    repaint();
  });
  onMounted(() => observer.observe(canvas.value!, { box: 'device-pixel-content-box' }));
  onBeforeUnmount(() => {
    observer.disconnect();
    cancelAnimationFrame(request);
    stop(repaint);
  });
  return size;
}
