import { clamp } from '@shared/base/numbers';
import { palette } from '../app/palette';
import type { Scene } from '../app/scene';
import type { Tab } from '../app/tab';
import { Viewport } from '../app/viewport';
import { regionRows } from './region-rows';
import type { CanvasSize } from './use-canvas';

const RULER_HEIGHT = 24;
export const MARKER_ROW_HEIGHT = 21;
const LEAST_LANE_HEIGHT = 16;

/** Divides the canvas into its bands. */
export function sceneFor(tab: Tab, { width, height, density }: CanvasSize): Scene {
  const ruler = { top: 0, height: RULER_HEIGHT };
  const flags = { top: ruler.height + 2, height: MARKER_ROW_HEIGHT };
  // Counted from the document, not the drag's preview, so that the lanes hold still under the pointer.
  const regions = { top: flags.top + flags.height, height: regionRows(tab.document.markers).count * MARKER_ROW_HEIGHT };
  const top = regions.top + regions.height + 2;
  const audio = { top, height: Math.max(0, height - top) };
  const { channels } = tab.document.format;
  const count = clamp(Math.floor(audio.height / LEAST_LANE_HEIGHT), 1, channels);
  const first = clamp(tab.firstLane, 0, channels - count);
  const edge = (lane: number): number => top + Math.round((lane * audio.height) / count);
  const lanes = Array.from({ length: count }, (_, lane) => ({
    channel: first + lane,
    top: edge(lane),
    height: edge(lane + 1) - edge(lane),
  }));
  return {
    tab,
    document: tab.shown,
    view: new Viewport(tab.view, width, density),
    palette: palette(),
    ruler,
    flags,
    regions,
    audio,
    lanes,
  };
}
