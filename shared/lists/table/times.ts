/** Times as people and spreadsheets spell them. What could mean two things is refused, never guessed. */
import { parseSeconds } from '../../base/time';
import { quoted } from '../../base/wording';
import { faultAt } from '../list-format';
import { framesPerBeat, isInBars, readBars } from './bars';
import type { DecimalMark, Notation } from './notation';
import { isTimecode, pictureRateOf, rateNamed, readTimecode } from './timecode';

const SECONDS_IN = { seconds: 1, ms: 0.001, minutes: 60 };
/** One separator before three digits: a fraction in one country, a thousand in the next. */
const TWO_READINGS = /^[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^[1-9]\d{0,2}([.,' ’])\d{3}(?:\1\d{3})*(?=$|(?!\1)[.,]\d*$)/;
const SPELT_OUT =
  /^(?:(\d+) ?h(?:rs?|ours?)? ?)?(?:(\d+) ?(?:m|mins?|minutes?|['′’]) ?)?(?:(\d+(?:\.\d+)?) ?(?:s|secs?|seconds?|"|′′)?)?$/;

function tidied(cell: string): string {
  return cell.normalize('NFKC').trim().replace(/^['+]/, '').toLowerCase();
}

export function looksLikeTime(cell: string): boolean {
  return /^-?[.,]?\d[\d.,:;|' ’]*(e[+-]?\d+|m?s)?$|^(\d+h ?)?\d+m ?[\d.]+s$/.test(tidied(cell));
}

/** What people and programs put where there is no value. */
export function isBlank(cell: string): boolean {
  return /^([-–—]|n\/?a|null|none|nan)?$/i.test(cell.trim());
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
  throw faultAt(place, `${quoted(text)} is not a whole number of frames.${hint}`, hint ? undefined : 'columns');
}

function readNumber(place: string, text: string, framesPerUnit: number, notation: Notation): number {
  const mark = TWO_READINGS.exec(text)?.[1];
  if (!mark) return Number(withoutGrouping(text));
  const fraction = Number(text.replace(',', '.'));
  const whole = Number(text.replace(mark, ''));
  const isWholeMilliseconds = notation.unit === 'ms' && notation.decimalMark !== mark;
  if (mark === (notation.decimalMark ?? '.') && !isWholeMilliseconds) return fraction;
  if (whole * framesPerUnit > notation.frames) return fraction;
  throw faultAt(place, `${quoted(text)} could mean ${fraction} or ${whole}. Write ${whole}, or ${text}0.`);
}

function framesPerUnitOf(place: string, text: string, notation: Notation): number {
  const { unit = 'seconds', sampleRate } = notation;
  if (unit === 'beats') return framesPerBeat(place, text, notation);
  if (unit === 'pictures') return sampleRate / pictureRateOf(place, text, notation).perSecond;
  return SECONDS_IN[unit as keyof typeof SECONDS_IN] * sampleRate;
}

/** `1:02.5`, also with fields that are padded oddly, and `1m 2.5s`. */
export function secondsIn(text: string): number | undefined {
  const plain = text.replace(/, ?/, '.');
  const seconds = parseSeconds(plain.replace(/:0+(?=\d\d)/g, ':'));
  const [whole, hours = 0, minutes = 0, rest = 0] = SPELT_OUT.exec(plain) ?? [];
  return seconds ?? (whole ? Number(hours) * 3600 + Number(minutes) * 60 + Number(rest) : undefined);
}

/** The frame that a cell names. Timecode is counted from midnight. */
export function readTime(place: string, cell: string, notation: Notation): number {
  const text = tidied(cell).replace(/^-(?=[0.,:]+$)/, '');
  if (/^[-−]\s*[.,]?\d/.test(text)) return -readTime(place, text.slice(1), notation);
  if (isTimecode(text, notation)) return readTimecode(place, text, notation);
  if (notation.unit === 'bars' || (notation.unit !== 'samples' && isInBars(text)))
    return readBars(place, text, notation);
  let frame: number;
  if (/^[.,]?\d[\d.,' ’]*(e[+-]?\d+)?$/.test(text)) {
    if (notation.unit === 'samples') return readFrameCount(place, text, notation);
    const framesPerUnit = framesPerUnitOf(place, text, notation);
    frame = readNumber(place, text, framesPerUnit, notation) * framesPerUnit;
  } else {
    frame = (secondsIn(text) ?? NaN) * notation.sampleRate;
  }
  if (Number.isFinite(frame)) return Math.round(frame);
  throw faultAt(place, `${quoted(cell)} ${whyNoTime(text)}`, 'skipBadRows');
}

function whyNoTime(text: string): string {
  if (/^\d{4}-\d\d-\d\d|^\d+[/.]\d+[/.]\d{4}| [ap]m$/.test(text))
    return 'is a date or a time of day, not a time in the audio.';
  if (/^\d+(:\d+)+([.,]\d+)?$/.test(text)) return 'is not a time: minutes and seconds only go up to 59.';
  return 'is not a time. Write seconds (61.5) or minutes and seconds (1:01.5).';
}

/** Audition names each row's notation: "decimal", "48000 Hz", "29.97 fps drop". */
export function statedNotation(name: string): Partial<Notation> {
  const hertz = /^([1-9]\d*) ?hz$/i.exec(name)?.[1];
  if (hertz) return { unit: 'samples', countedAt: Number(hertz) };
  if (/^samples$/i.test(name)) return { unit: 'samples' };
  if (/bars|beats|bpm/i.test(name)) return { unit: 'bars' };
  return /fps/i.test(name) ? { statedRate: rateNamed(name), omitsHours: /\b75\b/.test(name) } : {};
}

/** Seconds with enough decimals to give the same frame back. */
export function exactSeconds(frame: number, sampleRate: number): string {
  return (frame / sampleRate).toFixed(sampleRate < 1_000_000 ? 6 : 10);
}
