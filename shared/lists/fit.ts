import { Failure } from '../base/errors';
import { enforceLimit } from '../base/limits';
import { clamp } from '../base/numbers';
import { formatClock } from '../base/time';
import { counted } from '../base/wording';
import type { ListedMarker } from '../model/document';
import { faultAt, type Entry, type ListFault, type ReadContext } from './list-format';

/** Rounded times, and lengths taken from a compressed copy, overshoot the audio by up to this much. */
const OVERSHOOT_SECONDS = 0.1;

function outsideFault({ place, position, length, suspect }: Entry, { frames, sampleRate }: ReadContext): ListFault {
  const [early, reach, end] = [-position, position + length, frames].map((frame) => formatClock(frame, sampleRate));
  const fault =
    position < 0
      ? `the marker lies ${early} before the start of the audio.`
      : `the marker reaches ${reach}, but the audio ends at ${end}.`;
  const cause = suspect?.cause ?? 'Check that the list is for this file, or trim it to the audio.';
  return faultAt(place, `${fault} ${cause}`, suspect?.setting ?? 'trim');
}

/** Markers outside the audio are most often a wrong unit or a wrong file, so they fail the import unless it trims. */
export function fitToAudio(entries: readonly Entry[], context: ReadContext): ListedMarker[] {
  const { frames, sampleRate, trim, notice } = context;
  if (entries.length === 0) throw new Failure('invalid', 'It holds no markers.');
  enforceLimit('markers', entries.length);
  const limit = frames + OVERSHOOT_SECONDS * sampleRate;
  const outside = entries.find(({ position, length }) => position < 0 || position + length > limit);
  const kept = entries.filter(({ position, length }) => position <= limit && (position >= 0 || position + length > 0));
  if (outside && !trim) throw outsideFault(outside, context);
  if (kept.length === 0) throw new Failure('invalid', 'Every marker lies outside the audio.');
  const cut = kept.filter(({ position, length }) => position < 0 || position + length > frames).length;
  if (kept.length < entries.length)
    notice(`Left out, outside the audio: ${counted(entries.length - kept.length, 'marker')}.`);
  if (cut > 0) notice(`Cut back to the audio: ${counted(cut, 'marker')}.`);
  return kept.map(({ place, suspect, texts, ...marker }) => {
    const position = clamp(marker.position, 0, frames);
    const fitted = (length: number): number => clamp(marker.position + length, position, frames) - position;
    const fittedTexts = texts?.map((text) => ({ ...text, length: fitted(text.length) }));
    return { ...marker, position, length: fitted(marker.length), ...(fittedTexts && { texts: fittedTexts }) };
  });
}
