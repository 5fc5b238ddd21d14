/** Times as people and spreadsheets spell them. What could mean two things is refused, never guessed. */
import { parseSeconds, parseTimecode, TIMECODE_RATES, type TimecodeRate } from '../../base/time';
import { quoted } from '../../base/wording';
import { faultAt, type Timeline } from '../list-format';
import type { Unit } from './columns';

export type DecimalMark = '.' | ',';

export interface Notation extends Timeline {
  readonly unit?: Unit;
  /** The rate that a count of frames is at, if the list names one. */
  readonly countedAt?: number;
  readonly decimalMark?: DecimalMark;
}

const SECONDS_IN = { seconds: 1, milliseconds: 0.001, minutes: 60 };
/** One separator before three digits: a fraction in one country, a thousand in the next. */
const TWO_READINGS = /^[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^[1-9]\d{0,2}([.,' ’])\d{3}(?:\1\d{3})*(?=$|(?!\1)[.,]\d*$)/;
const TIMECODE = /^\d+[:;]\d+[:;]\d+[:;]\d+$/;

function tidied(cell: string): string {
  return cell.normalize('NFKC').trim().replace(/^['+]/, '').toLowerCase();
}

export function looksLikeTime(cell: string): boolean {
  return /^-?[.,]?\d[\d.,:;' ’]*(e[+-]?\d+|m?s)?$/.test(tidied(cell));
}

/** The mark that the unambiguous numbers among these use, if they agree. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  const marks = new Set<string | undefined>();
  for (const text of cells.map(tidied)) {
    if (!TWO_READINGS.test(text)) marks.add(/[.,]/.exec(text.replace(GROUPED, ''))?.[0]);
  }
  if (marks.has('.') === marks.has(',')) return undefined;
  return marks.has('.') ? '.' : ',';
}

function withoutGrouping(text: string): string {
  return text.replace(GROUPED, (digits) => digits.replace(/\D/g, '')).replace(',', '.');
}

function readFrameCount(place: string, text: string, { sampleRate, countedAt = sampleRate }: Notation): number {
  const plain = withoutGrouping(text);
  if (/^\d+(\.0*)?$/.test(plain)) return Math.round((Number(plain) * sampleRate) / countedAt);
  const hint = text.includes('e') ? ' A spreadsheet has shortened it: show the column as plain numbers.' : '';
  throw faultAt(place, `${quoted(text)} is not a whole number of frames.${hint}`);
}

function readNumber(place: string, text: string, framesPerUnit: number, notation: Notation): number {
  const mark = TWO_READINGS.exec(text)?.[1];
  if (!mark) return Number(withoutGrouping(text));
  const fraction = Number(text.replace(',', '.'));
  const whole = Number(text.replace(mark, ''));
  const isWholeMilliseconds = notation.unit === 'milliseconds' && notation.decimalMark !== mark;
  if (mark === (notation.decimalMark ?? '.') && !isWholeMilliseconds) return fraction;
  if (whole * framesPerUnit > notation.frames) return fraction;
  throw faultAt(place, `${quoted(text)} could mean ${fraction} or ${whole}. Write ${whole}, or ${text}0.`);
}

function readTimecode(place: string, text: string, notation: Notation): number {
  const { sampleRate, timecodeRate, frames, timeReference = 0 } = notation;
  if (!timecodeRate) throw faultAt(place, `${quoted(text)} is timecode of an unknown frame rate. Choose the rate.`);
  const frame = parseTimecode(text.replace(/;(?=.*;)/g, ':'), sampleRate, timecodeRate);
  if (frame === undefined) throw faultAt(place, `${quoted(text)} is not timecode at ${timecodeRate} fps.`);
  // As in the window, timecode counts from midnight. The picture that holds the first sample may begin before it.
  if (frame > timeReference - sampleRate / 20) return Math.max(0, frame - timeReference);
  // A list that counts from zero cannot be mistaken for that, if the recording starts later than it is long.
  if (timeReference > frames && frame <= frames) return frame;
  throw faultAt(place, `${quoted(text)} is before the recording’s first timecode.`);
}

/** The frame that a cell names. */
export function readTime(place: string, cell: string, notation: Notation): number {
  const { unit = 'seconds', sampleRate } = notation;
  const text = tidied(cell).replace(/^-(?=[0.,]+$)/, '');
  if (/^[-−(]\s*[.,]?\d/.test(text)) throw faultAt(place, `${quoted(cell)} lies before the start of the audio.`);
  if (TIMECODE.test(text)) return readTimecode(place, text, notation);
  let frame: number;
  if (/^[.,]?\d[\d.,' ’]*(e[+-]?\d+)?$/.test(text)) {
    if (unit === 'frames') return readFrameCount(place, text, notation);
    const framesPerUnit = SECONDS_IN[unit] * sampleRate;
    frame = readNumber(place, text, framesPerUnit, notation) * framesPerUnit;
  } else {
    frame = (parseSeconds(text.replace(',', '.').replace(/sec(ond)?s?$/, 's')) ?? NaN) * sampleRate;
  }
  if (Number.isFinite(frame)) return Math.round(frame);
  const cause = /^\d+\.\d+\.\d\d$/.test(text)
    ? 'seems to be in bars and beats. Export the list with the ruler set to minutes and seconds.'
    : 'is not a time. Write seconds (61.5) or minutes and seconds (1:01.5).';
  throw faultAt(place, `${quoted(cell)} ${cause}`);
}

/** Audition names each row's notation: "decimal", "48000 Hz", "29.97 fps drop". */
export function statedNotation(name: string): Partial<Notation> {
  const hertz = /^([1-9]\d*) ?hz$/i.exec(name)?.[1];
  if (hertz) return { unit: 'frames', countedAt: Number(hertz) };
  if (/^samples$/i.test(name)) return { unit: 'frames' };
  const isDrop = /drop/i.test(name) && !/non.?drop/i.test(name);
  const rate = `${/([\d.]+) ?fps/i.exec(name)?.[1]}${isDrop ? ' drop' : ''}`;
  return rate in TIMECODE_RATES ? { timecodeRate: rate as TimecodeRate } : {};
}

/** Seconds with enough decimals to give the same frame back. */
export function exactSeconds(frame: number, sampleRate: number): string {
  return (frame / sampleRate).toFixed(sampleRate < 1_000_000 ? 6 : 10);
}
