/** Times of day in text, moved when the start of the audio does. */
import { formatTimecode, parseTimecode, type TimecodeRate } from './time';
import { zeroPadded } from './wording';

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)([T ])(\d\d:\d\d:\d\d)(?:[.,](\d+))?( ?(?:Z|[-+]\d\d?(?::?\d\d)?))?$/;
const MICROSECONDS = 1e6;

/**
 * An ISO 8601 date and time, `seconds` later, with its zone as it was written; `undefined` for any other text. It gains a
 * fraction of a second only if it needs one and `hasFractions` allows it.
 */
export function shiftedTimestamp(text: string, seconds: number, hasFractions: boolean): string | undefined {
  const [, date, separator, time, stored = '', zone = ''] = TIMESTAMP.exec(text) ?? [];
  const start = Date.parse(`${date}T${time}Z`);
  if (Number.isNaN(start)) return undefined;
  if (seconds === 0) return text;
  const later = Math.round((Number(`0.${stored}`) + seconds) * MICROSECONDS);
  const whole = Math.floor(later / MICROSECONDS);
  const digits = zeroPadded(later - whole * MICROSECONDS, 6);
  // Readers of GUANO expect milliseconds or microseconds, and nothing between.
  const needed = !hasFractions || digits === '000000' ? 0 : digits.endsWith('000') ? 3 : 6;
  const fraction = digits.slice(0, Math.max(needed, stored.length));
  const moved = new Date(start + whole * 1000).toJSON()?.slice(0, 19).replace('T', separator!);
  return moved && `${moved}${fraction && `.${fraction}`}${zone}`;
}

/** A timecode `seconds` later, around the clock and with its own separators; `undefined` for any other text. */
export function shiftedTimecode(text: string, seconds: number, rate: TimecodeRate): string | undefined {
  const start = parseTimecode(text.replaceAll(';', ':'), MICROSECONDS, rate);
  if (start === undefined) return undefined;
  const day = parseTimecode('24:00:00:00', MICROSECONDS, rate)!;
  const moved = (((start + Math.round(seconds * MICROSECONDS)) % day) + day) % day;
  // One more microsecond makes up for the rounding of the two that were added.
  const parts = formatTimecode(moved + 1, MICROSECONDS, rate).split(/[:;]/);
  return text.replace(/\d+/g, () => parts.shift()!);
}
