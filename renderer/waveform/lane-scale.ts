import type { Scene } from '../app/scene';

const TICK_WIDTH = 5;
const SCALE_FONT = '10px "Inter Variable", system-ui, sans-serif';

/** One step of a scale at the right edge of the lanes, legible over whatever is drawn there. */
export function drawScaleStep(
  context: CanvasRenderingContext2D,
  { view, palette }: Scene,
  y: number,
  label = '',
): void {
  context.save();
  Object.assign(context, {
    font: SCALE_FONT,
    textAlign: 'right',
    fillStyle: palette.text,
    strokeStyle: palette.well,
    lineWidth: 3,
    lineJoin: 'round',
  });
  context.strokeText(label, view.width - TICK_WIDTH - 5, y + 0.5);
  context.fillText(label, view.width - TICK_WIDTH - 5, y + 0.5);
  context.fillStyle = palette['text-quiet'];
  context.fillRect(view.width - TICK_WIDTH, y, TICK_WIDTH, 1);
  context.restore();
}
