import { isSlnt } from '@shared/audio/spans';
import { fromDecibels, toDecibels } from '@shared/base/numbers';
import { hasSound } from '../app/conditions';
import { allLayers } from '../app/feature';
import { showLevel } from '../app/level-display';
import type { Lane, Layer, Scene } from '../app/scene';
import type { Tab } from '../app/tab';
import { heightScale, VisiblePeaks } from './draw-peaks';
import { drawScaleStep } from './lane-scale';
import { magnificationOf } from './magnification';
import { pixelOf, Raster } from './raster';

const HATCH_SPACING = 9;
const SCALE = { stepDb: 6, leastSpacing: 13, leastMargin: 7 };

function isReplaced(tab: Tab): boolean {
  return allLayers().some((layer) => layer.replacesWaveform?.(tab));
}

/** Stored silence has no samples, and looks it. */
function drawSilences(context: CanvasRenderingContext2D, { document, view, audio, palette }: Scene): void {
  const area = new Path2D();
  let end = 0;
  let isVisible = false;
  for (const span of document.audio) {
    end += span.frames;
    if (!isSlnt(span) || end < view.start || end - span.frames > view.end) continue;
    const left = view.lineAt(end - span.frames);
    const width = view.lineAt(end) - left;
    area.rect(left, audio.top, width, audio.height);
    isVisible = true;
    context.fillStyle = palette['text-quiet'];
    if (width > 90) context.fillText('Silence', left + width / 2 - 18, audio.top + audio.height - 12);
  }
  if (!isVisible) return;
  context.save();
  context.clip(area);
  context.beginPath();
  for (let x = -audio.height; x < view.width; x += HATCH_SPACING) {
    context.moveTo(x, audio.top + audio.height);
    context.lineTo(x + audio.height, audio.top);
  }
  context.strokeStyle = palette.line;
  context.stroke();
  context.restore();
}

/** A step for each halving of the level, from the edge inward, as far as there is room. */
function drawDecibels(context: CanvasRenderingContext2D, lane: Lane, scene: Scene): void {
  const magnification = magnificationOf(scene.tab);
  const yOf = heightScale(lane, magnification);
  const highest = -SCALE.stepDb * Math.round(toDecibels(magnification) / SCALE.stepDb);
  for (let decibels = highest - SCALE.stepDb, unit = ' dB'; ; decibels -= SCALE.stepDb, unit = '') {
    const level = fromDecibels(decibels);
    const room = yOf(0) - yOf(level);
    if (room < (unit ? SCALE.leastMargin : SCALE.leastSpacing)) return;
    drawScaleStep(context, scene, Math.floor(yOf(level)), `−${-decibels}${unit}`);
    drawScaleStep(context, scene, Math.floor(yOf(-level)));
  }
}

function drawWaves(context: CanvasRenderingContext2D, scene: Scene): void {
  const { tab, view, palette, audio, lanes } = scene;
  const peaks = new VisiblePeaks(tab, view);
  const raster = new Raster(context, view, audio, palette.well);
  for (const lane of lanes) {
    if (lane.height > 40) raster.row(Math.floor((lane.top + lane.height / 2) * view.density), pixelOf(palette.line));
    if (!peaks.showsSamples) peaks.paintColumns(raster, lane, [lane.channel]);
  }
  raster.show();
  drawSilences(context, scene);
  for (const lane of lanes) {
    if (peaks.showsSamples) peaks.drawSamples(context, lane, lane.channel);
    drawDecibels(context, lane, scene);
  }
}

export const lanesLayer: Layer = {
  draw(context, scene) {
    const { tab, view, palette, lanes } = scene;
    if (!hasSound(tab)) return;
    if (!isReplaced(tab)) drawWaves(context, scene);
    const heard = new Set(tab.heardChannels);
    context.fillStyle = palette.well;
    context.globalAlpha = 0.68;
    for (const { channel, top, height } of lanes) if (!heard.has(channel)) context.fillRect(0, top, view.width, height);
    context.fillStyle = palette.line;
    context.globalAlpha = 1;
    for (const { top } of lanes.slice(1)) context.fillRect(0, top, view.width, 1);
  },

  describe({ x }, { tab, view }, lane) {
    if (!hasSound(tab) || isReplaced(tab)) return undefined;
    const peaks = new VisiblePeaks(tab, view);
    const start = Math.round(view.frameAt(x));
    const end = Math.min(tab.frames, start + Math.max(1, view.framesPerPixel));
    if (!peaks.measure(start, end, lane ? [lane.channel] : tab.heardChannels)) return undefined;
    const peak = `${showLevel(toDecibels(Math.max(peaks.high, -peaks.low)))} dBFS`;
    const rms = peaks.showsRms && `RMS ${showLevel(toDecibels(peaks.rms))}`;
    return [peak, rms, peaks.isClipped && 'at full scale'].filter(Boolean).join(', ');
  },
};
