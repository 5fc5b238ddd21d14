import { isSlnt } from '@shared/audio/spans';
import type { WavDocument } from '@shared/model/document';
import { channelNames } from '@shared/samples/format';
import { hasSound } from '../app/conditions';
import { allLayers } from '../app/feature';
import type { Layer, Scene } from '../app/scene';
import { VisiblePeaks } from './draw-peaks';
import { fitText } from './fit-text';
import { magnificationOf } from './magnification';

const HATCH_SPACING = 9;

/** Its speaker or number, and the track name that the recorder gave it. */
function laneNames({ format, fields }: WavDocument): string[] {
  return channelNames(format).map((name, channel) =>
    [name, fields[`ixml.track${channel + 1}`]].filter(Boolean).join('  '),
  );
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

export const lanesLayer: Layer = {
  draw(context, scene) {
    const { tab, document, view, palette, lanes } = scene;
    if (!hasSound(tab)) return;
    const isReplaced = allLayers().some((layer) => layer.replacesWaveform?.(tab));
    const peaks = isReplaced ? undefined : new VisiblePeaks(tab, view);
    if (peaks) drawSilences(context, scene);
    const names = laneNames(document);
    const magnification = magnificationOf(tab);
    for (const lane of lanes) {
      context.fillStyle = palette.line;
      if (lane !== lanes[0]) context.fillRect(0, lane.top, view.width, 1);
      if (peaks && lane.height > 40)
        context.fillRect(0, Math.floor(lane.top + lane.height / 2), view.width, 1 / view.density);
      context.fillStyle = palette.wave;
      peaks?.draw(context, lane, lane.channel, lane.channel, magnification);

      const name = fitText(context, names[lane.channel]!, 200);
      const top = lane.top + Math.min(6, (lane.height - 15) / 2);
      context.fillStyle = palette.well;
      context.globalAlpha = 0.85;
      context.beginPath();
      context.roundRect(4, top, name.width + 10, 16, 4);
      context.fill();
      context.globalAlpha = 1;
      context.fillStyle = palette['text-quiet'];
      context.fillText(name.text, 9, top + 8.5);
    }
  },
};
