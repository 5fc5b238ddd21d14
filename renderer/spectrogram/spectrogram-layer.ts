import { shallowRef } from 'vue';
import { clamp } from '@shared/base/numbers';
import { formatRate } from '@shared/base/wording';
import type { SpectrogramView } from '@shared/dsp/waveform/spectrogram';
import { heightOf } from '@shared/dsp/waveform/spectrogram-scale';
import { MOST_LANES, MOST_PIXELS } from '@shared/ipc/audio';
import { hasSound } from '../app/conditions';
import { preferences } from '../app/preferences';
import type { Lane, Layer, Scene } from '../app/scene';
import type { Tab } from '../app/tab';
import { hasPicture, latestPicture } from './pictures';

export const isSpectrogramOn = shallowRef(false);

/** With many lanes the columns widen, so that a picture comes about as soon. */
const MOST_COLUMNS_IN_ALL = 8192;
const LABELLED_HERTZ = [200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000];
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

function drawScale(context: CanvasRenderingContext2D, { top, height }: Lane, { document, view, palette }: Scene): void {
  Object.assign(context, {
    textAlign: 'right',
    fillStyle: palette.text,
    strokeStyle: palette.well,
    lineWidth: 3,
    lineJoin: 'round',
  });
  let below = top + height - LABEL_SPACING / 4;
  for (const hertz of LABELLED_HERTZ) {
    const y = Math.round(
      top + height * (1 - heightOf(hertz, document.format.sampleRate, preferences().spectrogramScale)),
    );
    if (below - y < LABEL_SPACING || y < top + LABEL_SPACING / 3) continue;
    const label = hertz < 1000 ? `${hertz} Hz` : formatRate(hertz);
    context.strokeText(label, view.width - 9, y);
    context.fillText(label, view.width - 9, y);
    context.fillRect(view.width - 5, y, 5, 1);
    below = y;
  }
}

export const spectrogramLayer: Layer = {
  // The waveform stays until there is something to put in its place.
  replacesWaveform: (tab) => isShown(tab) && hasPicture(tab),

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
