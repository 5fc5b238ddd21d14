import { shallowRef } from 'vue';
import { clamp } from '@shared/base/numbers';
import { formatRate } from '@shared/base/wording';
import type { SpectrogramView } from '@shared/dsp/waveform/spectrogram';
import { frequencyAt, heightOf } from '@shared/dsp/waveform/spectrogram-scale';
import { MOST_LANES, MOST_PIXELS } from '@shared/ipc/audio';
import { hasSound } from '../app/conditions';
import { preferences } from '../app/preferences';
import type { Lane, Layer, Scene } from '../app/scene';
import type { Tab } from '../app/tab';
import { drawScaleStep } from '../waveform/lane-scale';
import { roundStep } from '../waveform/ruler-layer';
import { hasPicture, latestPicture } from './pictures';

export const isSpectrogramOn = shallowRef(false);

/** With many lanes the columns widen, so that a picture comes about as soon. */
const MOST_COLUMNS_IN_ALL = 8192;
const MEL_LABELS = [200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000];
const LABEL_SPACING = 22;

function isShown(tab: Tab): boolean {
  return isSpectrogramOn.value && hasSound(tab);
}

function wantedView({ view, lanes }: Scene): SpectrogramView {
  const pixels = (length: number): number => clamp(Math.ceil(length), 1, MOST_PIXELS);
  return {
    start: view.start,
    end: view.end,
    columns: pixels(Math.min(view.width, MOST_COLUMNS_IN_ALL / lanes.length)),
    rows: pixels(lanes[0]!.height),
    channels: lanes.slice(0, MOST_LANES).map(({ channel }) => channel),
    scale: preferences().spectrogramScale,
  };
}

function labelOf(hertz: number): string {
  return hertz < 1000 ? `${hertz} Hz` : formatRate(hertz);
}

function labelledHertz({ height }: Lane, sampleRate: number): number[] {
  if (preferences().spectrogramScale === 'mel') return MEL_LABELS;
  const step = roundStep((sampleRate / 2 / height) * LABEL_SPACING * 1.2);
  return Array.from({ length: sampleRate / 2 / step }, (_, index) => (index + 1) * step);
}

function drawScale(context: CanvasRenderingContext2D, lane: Lane, scene: Scene): void {
  const { top, height } = lane;
  const { sampleRate } = scene.document.format;
  let below = top + height - LABEL_SPACING / 4;
  for (const hertz of labelledHertz(lane, sampleRate)) {
    const y = Math.round(top + height * (1 - heightOf(hertz, sampleRate, preferences().spectrogramScale)));
    if (below - y < LABEL_SPACING || y < top + LABEL_SPACING / 3) continue;
    drawScaleStep(context, scene, y, labelOf(hertz));
    below = y;
  }
}

export const spectrogramLayer: Layer = {
  // The waveform stays until there is something to put in its place.
  replacesWaveform: (tab) => isShown(tab) && hasPicture(tab),

  describe({ y }, { tab, document }, lane) {
    if (!lane || !isShown(tab)) return undefined;
    const hertz = frequencyAt(
      1 - (y - lane.top) / lane.height,
      document.format.sampleRate,
      preferences().spectrogramScale,
    );
    return labelOf(Number(hertz.toPrecision(3)));
  },

  draw(context, scene) {
    const { tab, view, lanes } = scene;
    if (!isShown(tab)) return;
    const picture = latestPicture(tab, wantedView(scene));
    for (const lane of lanes) {
      const place = picture?.view.channels.indexOf(lane.channel) ?? -1;
      if (picture?.image && place >= 0) {
        // While the view moves, the last picture is stretched to where its frames now are.
        const { start, end, columns, rows } = picture.view;
        const left = view.xOf(start);
        context.drawImage(
          picture.image.value,
          0,
          place * rows,
          columns,
          rows,
          left,
          lane.top,
          view.xOf(end) - left,
          lane.height,
        );
        drawScale(context, lane, scene);
      }
    }
  },
};
