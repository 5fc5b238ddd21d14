/** Frames as the user reads and types them, in the unit that they chose. */
import { Failure } from '@shared/base/errors';
import { formatClock, formatTimecode, parseSeconds, parseTimecode, type TimecodeRate } from '@shared/base/time';
import { grouped, quoted } from '@shared/base/wording';
import type { WavDocument } from '@shared/model/document';
import { timecodeRateOf, timeReferenceOf } from '@shared/model/timecode';
import { preferences } from './preferences';

/** The rate that the recorder noted, or else the user's. */
export function timecodeRateFor({ fields }: WavDocument): TimecodeRate {
  return timecodeRateOf(fields) ?? preferences().timecodeRate;
}

export function showLength(frames: number, document: WavDocument): string {
  const { timeUnit } = preferences();
  const { format } = document;
  if (timeUnit === 'frames') return grouped(Math.round(frames));
  return timeUnit === 'time'
    ? formatClock(frames, format.sampleRate)
    : formatTimecode(frames, format.sampleRate, timecodeRateFor(document));
}

export function showPosition(frame: number, document: WavDocument): string {
  return showLength(frame + (preferences().timeUnit === 'timecode' ? timeReferenceOf(document.fields) : 0), document);
}

/** Takes any unit's spelling. A bare number is frames when frames are shown, and seconds otherwise. */
export function parseFrames(text: string, document: WavDocument, kind: 'position' | 'length'): number {
  const { timeUnit } = preferences();
  const { sampleRate } = document.format;
  const trimmed = text.trim();
  if (timeUnit === 'frames' && /^\d[\d, ]*$/.test(trimmed)) return Number(trimmed.replace(/\D/g, ''));
  const timecode = parseTimecode(trimmed, sampleRate, timecodeRateFor(document));
  if (timecode !== undefined) {
    const frames = timecode - (kind === 'position' ? timeReferenceOf(document.fields) : 0);
    if (frames < -sampleRate / 20) throw new Failure('invalid', `${trimmed} is before the start of the recording.`);
    return Math.max(0, frames);
  }
  const seconds = parseSeconds(trimmed.replace(',', '.'));
  if (seconds === undefined)
    throw new Failure(
      'invalid',
      `${quoted(trimmed)} is not a time. Write it like ${showLength(sampleRate * 62.5, document)}.`,
    );
  return Math.round(seconds * sampleRate);
}
