import { underCurve, type Curve } from '../../audio/envelope';
import { sliceAudio, type FrameRange } from '../../audio/spans';
import { Failure } from '../../base/errors';
import { fromDecibels } from '../../base/numbers';
import type { WavDocument } from '../../model/document';
import { checkSelection, overwriteAudio } from './audio';

/** With this many straight lines, a curve is within 0.0002 of its true gain. */
const CURVE_LINES = 64;
export const MOST_DECIBELS = 200;

/** Each as a fade in. */
export const FADE_SHAPES = {
  linear: { name: 'Linear', lines: 1, curve: (x) => x },
  'equal-power': { name: 'Equal power', lines: CURVE_LINES, curve: (x) => Math.sin((x * Math.PI) / 2) },
  smooth: { name: 'S-curve', lines: CURVE_LINES, curve: (x) => (1 - Math.cos(x * Math.PI)) / 2 },
  slow: { name: 'Slow', lines: CURVE_LINES, curve: (x) => x ** 3 },
} satisfies Record<string, { name: string; lines: number; curve: Curve }>;
export type FadeShape = keyof typeof FADE_SHAPES;
export type FadeDirection = 'in' | 'out';

function shaped(document: WavDocument, range: FrameRange, curve: Curve, lines?: number): WavDocument {
  checkSelection(document, range);
  return overwriteAudio(document, range.start, underCurve(sliceAudio(document.audio, range), curve, lines));
}

export function fadeCurve(direction: FadeDirection, shape: FadeShape): Curve {
  const { curve } = FADE_SHAPES[shape];
  return direction === 'in' ? curve : (x) => curve(1 - x);
}

export function fadeAudio(
  document: WavDocument,
  range: FrameRange,
  direction: FadeDirection,
  shape: FadeShape,
): WavDocument {
  return shaped(document, range, fadeCurve(direction, shape), FADE_SHAPES[shape].lines);
}

export function changeGain(document: WavDocument, range: FrameRange, decibels: number): WavDocument {
  if (!(Math.abs(decibels) <= MOST_DECIBELS)) {
    throw new Failure('invalid', `A gain must be from -${MOST_DECIBELS} to ${MOST_DECIBELS} dB.`);
  }
  return decibels === 0 ? document : shaped(document, range, () => fromDecibels(decibels));
}

/** Brings a level that was measured over the range to `target`. Both are in the same unit: dBFS, dBTP or LUFS. */
export function normalise(
  document: WavDocument,
  range: FrameRange,
  measured: number | undefined,
  target: number,
): WavDocument {
  if (measured === undefined) throw new Failure('invalid', 'This audio is too quiet or too short to be normalised.');
  return changeGain(document, range, target - measured);
}
