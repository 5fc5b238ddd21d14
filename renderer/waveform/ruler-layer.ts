import { formatShortClock, formatTimecode, TIMECODE_RATES } from '@shared/base/time';
import { grouped } from '@shared/base/wording';
import { timeReferenceOf } from '@shared/model/timecode';
import { preferences } from '../app/preferences';
import type { Layer, Scene } from '../app/scene';
import { timecodeRateFor } from '../app/time-display';

interface Scale {
  /** Frames between labelled ticks, and the frames before the file's start at which counting began. */
  readonly step: number;
  readonly origin: number;
  readonly divisions: number;
  label(frame: number): string;
}

const LEAST_LABEL_SPACING = 96;
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 43200];

/** The first of 1, 2, 5, 10, 20… (or their tenths and so on) that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].find((multiple) => multiple * power >= least)! * power;
}

function clockStep(leastSeconds: number): number {
  return CLOCK_STEPS.find((seconds) => seconds >= leastSeconds) ?? roundStep(leastSeconds / 86400) * 86400;
}

function divisionsOf(step: number): number {
  return /^[0.]*[36]/.test(String(step)) ? 6 : /^[0.]*(2|12)/.test(String(step)) ? 4 : 5;
}

function scaleFor({ view, document }: Scene): Scale {
  const { timeUnit } = preferences();
  const { sampleRate } = document.format;
  const least = view.framesPerPixel * LEAST_LABEL_SPACING;
  if (timeUnit === 'frames') {
    const step = roundStep(Math.max(1, least));
    return {
      step,
      origin: 0,
      divisions: Math.min(step, divisionsOf(step)),
      label: (frame) => grouped(Math.round(frame)),
    };
  }
  if (timeUnit === 'timecode') {
    const timecodeRate = timecodeRateFor(document);
    const { perSecond } = TIMECODE_RATES[timecodeRate];
    const nominal = Math.round(perSecond);
    const leastPictures = (least / sampleRate) * perSecond;
    const pictures = [1, 2, 3, 4, 5, 6, 10, 12].find((count) => count >= leastPictures && nominal % count === 0);
    const seconds = clockStep(leastPictures / nominal);
    const origin = timeReferenceOf(document.fields);
    const label = (frame: number): string => formatTimecode(frame + origin, sampleRate, timecodeRate);
    return {
      step: ((pictures ?? seconds * nominal) * sampleRate) / perSecond,
      origin,
      divisions: pictures ?? divisionsOf(seconds),
      label,
    };
  }
  const seconds = least < sampleRate / 2 ? roundStep(least / sampleRate) : clockStep(least / sampleRate);
  const decimals = Math.max(0, Math.ceil(-Math.log10(seconds) - 1e-9));
  const label = (frame: number): string => formatShortClock(frame, sampleRate, decimals);
  return { step: seconds * sampleRate, origin: 0, divisions: divisionsOf(seconds), label };
}

export const rulerLayer: Layer = {
  draw(context, scene) {
    const { view, ruler, palette } = scene;
    const { step, origin, divisions, label } = scaleFor(scene);
    const bottom = ruler.top + ruler.height;
    for (let tick = Math.floor((view.start + origin) / step) * divisions; ; tick++) {
      const frame = (tick / divisions) * step - origin;
      if (frame > view.end) break;
      const x = Math.round(view.xOf(frame));
      const isLabelled = tick % divisions === 0;
      context.fillStyle = palette['line-strong'];
      context.fillRect(x, bottom - (isLabelled ? 15 : 4), 1, isLabelled ? 15 : 4);
      context.fillStyle = palette['text-quiet'];
      const text = isLabelled ? label(frame) : '';
      if (text && x >= -4 && x + 5 + context.measureText(text).width < view.width)
        context.fillText(text, x + 5, ruler.top + 11);
    }
    context.fillStyle = palette.line;
    context.fillRect(0, bottom - 1, view.width, 1);
  },
};
