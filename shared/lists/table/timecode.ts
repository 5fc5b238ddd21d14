/** Timecode in a list: its rate, and where it falls in the audio. */
import { formatClock, parseTimecode, TIMECODE_RATES, type PictureRate } from '../../base/time';
import { quoted } from '../../base/wording';
import { faultAt, ListFault, type Entry } from '../list-format';
import type { Notation } from './notation';

/** Pro Tools may add hundredths of a picture. */
const TIMECODE = /^(\d+[:;]\d+[:;]\d+)[:;](\d+)(\.\d+)?$/;
/** The picture that holds the first sample may begin this long before it. */
const LONGEST_PICTURE_SECONDS = 0.05;

function withHours(text: string, { omitsHours }: Pick<Notation, 'omitsHours'>): string {
  const [, minutes, rest] = (omitsHours && /^(\d+)(:\d+:\d+)$/.exec(text)) || [];
  return rest ? `${Math.floor(Number(minutes) / 60)}:${Number(minutes) % 60}${rest}` : text;
}

export function isTimecode(text: string, notation: Pick<Notation, 'omitsHours'> = {}): boolean {
  return TIMECODE.test(withHours(text, notation));
}

/** From "25 Frame" or "29.97 fps drop". */
export function rateNamed(name: string): PictureRate | undefined {
  const stated = Number(/\d+([.,]\d+)?/.exec(name)?.[0].replace(',', '.'));
  if (!(stated >= 1)) return undefined;
  const nominal = Math.round(stated);
  const drops = /drop|\bdf\b/i.test(name) && !/non.?drop/i.test(name);
  return { perSecond: stated === nominal ? stated : nominal / 1.001, dropped: drops ? Math.round(nominal / 15) : 0 };
}

export function pictureRateOf(place: string, text: string, notation: Notation): PictureRate {
  const { statedRate, timecodeRate, recordedRate, dropsFrames, notice, onSetting } = notation;
  if (statedRate) return statedRate;
  onSetting?.('timecodeRate');
  const name = timecodeRate ?? recordedRate;
  if (!name)
    throw faultAt(place, `${quoted(text)} is timecode of an unknown frame rate. Choose the rate.`, 'timecodeRate');
  if (!timecodeRate) notice(`Timecode was read at the recording’s rate, ${name} fps.`);
  return TIMECODE_RATES[dropsFrames && (name === '29.97' || name === '59.94') ? (`${name} drop` as const) : name];
}

/** Frames since midnight. */
export function readTimecode(place: string, text: string, notation: Notation): number {
  const { sampleRate } = notation;
  const [, time, pictures, fraction = 0] = TIMECODE.exec(withHours(text, notation))!;
  const clock = time!.replaceAll(';', ':');
  // Premiere's audio units put five digits of samples where the pictures would be.
  const rate = pictures!.length >= 5 ? { perSecond: sampleRate, dropped: 0 } : pictureRateOf(place, text, notation);
  const frame = parseTimecode(`${clock}:${pictures}`, sampleRate, rate);
  if (frame !== undefined) return frame + Math.round((Number(fraction) * sampleRate) / rate.perSecond);
  throw faultAt(place, `${quoted(text)} is not timecode at ${Number(rate.perSecond.toFixed(3))} fps.`, 'timecodeRate');
}

function originOf(notation: Notation): number | undefined {
  const { startsAt, timeReference } = notation;
  if (startsAt === undefined) return timeReference || undefined;
  if (isTimecode(startsAt)) return readTimecode('The start', startsAt, notation);
  throw new ListFault(`${quoted(startsAt)} is not timecode, such as 01:00:00:00.`, 'startsAt');
}

export interface Clock {
  /** From frames since midnight to a position, which may lie outside the audio. */
  positionOf(time: number): number;
  readonly suspect: Entry['suspect'];
}

/** Timecode counts from the audio's own start, around the clock. If it has none, from `zero`: where the list starts. */
export function clockFor(times: readonly number[], notation: Notation, zero = 0): Clock {
  const { sampleRate, frames, statedRate, timecodeRate, recordedRate, startsAt, notice, onSetting } = notation;
  onSetting?.('startsAt');
  const origin = originOf(notation);
  const remedy = 'Give the timecode at which the audio starts, or trim the list to the audio.';
  const fromZero: Clock = {
    positionOf: (time) => time - zero,
    suspect: { cause: `The file has no timecode of its own. ${remedy}`, setting: 'startsAt' },
  };
  if (origin === undefined) return fromZero;

  const hasRate = statedRate ?? timecodeRate ?? recordedRate;
  const day = hasRate ? readTimecode('', '24:00:00:00', notation) : 86_400 * sampleRate;
  const positionOf = (time: number): number => {
    const after = (((time - origin) % day) + day) % day;
    const position = after > (day + frames) / 2 ? after - day : after;
    return position < 0 && position > -LONGEST_PICTURE_SECONDS * sampleRate ? 0 : position;
  };
  const isInside = (position: number): boolean => position >= 0 && position <= frames;
  const ownStart = formatClock(origin, sampleRate);
  // A list that counts from zero cannot be mistaken for the other kind, if the two starts are far enough apart.
  const isFarOff = startsAt === undefined && Math.abs(origin - zero) > frames && !times.map(positionOf).some(isInside);
  if (isFarOff && times.map(fromZero.positionOf).every(isInside)) {
    notice(`No timecode falls in the recording, which starts at ${ownStart}, so it was counted from the list’s start.`);
    return fromZero;
  }
  return { positionOf, suspect: { cause: `Timecode counts from ${ownStart}. ${remedy}`, setting: 'startsAt' } };
}
