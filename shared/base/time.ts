import { Failure } from './errors';
import { quoted, zeroPadded } from './wording';

export type TimeUnit = 'time' | 'frames' | 'timecode';

export interface PictureRate {
  readonly perSecond: number;
  /** Numbers skipped at the start of each minute but the tenth. */
  readonly dropped: number;
}

export const TIMECODE_RATES = {
  '23.976': { perSecond: 24000 / 1001, dropped: 0 },
  '24': { perSecond: 24, dropped: 0 },
  '25': { perSecond: 25, dropped: 0 },
  '29.97': { perSecond: 30000 / 1001, dropped: 0 },
  '29.97 drop': { perSecond: 30000 / 1001, dropped: 2 },
  '30': { perSecond: 30, dropped: 0 },
  '50': { perSecond: 50, dropped: 0 },
  '59.94': { perSecond: 60000 / 1001, dropped: 0 },
  '59.94 drop': { perSecond: 60000 / 1001, dropped: 4 },
  '60': { perSecond: 60, dropped: 0 },
} as const;
export type TimecodeRate = keyof typeof TIMECODE_RATES;
export const TIMECODE_RATE_NAMES = Object.keys(TIMECODE_RATES).sort() as TimecodeRate[];

/** `h:mm:ss.mmm`. */
export function formatClock(frame: number, sampleRate: number, decimals = 3): string {
  const perSecond = 10 ** decimals;
  const ticks = Math.round((frame / sampleRate) * perSecond);
  const seconds = Math.floor(ticks / perSecond);
  const whole = `${Math.floor(seconds / 3600)}:${zeroPadded(Math.floor(seconds / 60) % 60)}:${zeroPadded(seconds % 60)}`;
  return decimals === 0 ? whole : `${whole}.${zeroPadded(ticks % perSecond, decimals)}`;
}

/** `m:ss.mmm`, with hours only from the first hour on. */
export function formatShortClock(frame: number, sampleRate: number, decimals?: number): string {
  return formatClock(frame, sampleRate, decimals).replace(/^0:0?/, '');
}

/** `hh:mm:ss:ff`, with a semicolon before the last field at drop-frame rates. */
export function formatTimecode(frame: number, sampleRate: number, rate: TimecodeRate): string {
  const { perSecond, dropped } = TIMECODE_RATES[rate];
  const nominal = Math.round(perSecond);
  // Half a sample of slack, because a picture's first sample was itself rounded.
  let picture = Math.floor(((frame + 0.5) * perSecond) / sampleRate);
  if (dropped > 0) {
    const perTenMinutes = nominal * 600 - dropped * 9;
    const laterMinutes = Math.max(0, Math.floor(((picture % perTenMinutes) - dropped) / (nominal * 60 - dropped)));
    picture += dropped * (9 * Math.floor(picture / perTenMinutes) + laterMinutes);
  }
  const seconds = Math.floor(picture / nominal);
  const clock = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60].map((part) =>
    zeroPadded(part),
  );
  return `${clock.join(':')}${dropped > 0 ? ';' : ':'}${zeroPadded(picture % nominal)}`;
}

export function parseTimecode(text: string, sampleRate: number, rate: TimecodeRate | PictureRate): number | undefined {
  const match = /^(\d+):([0-5]?\d):([0-5]?\d)[:;](\d+)$/.exec(text.trim());
  if (!match) return undefined;
  const { perSecond, dropped } = typeof rate === 'string' ? TIMECODE_RATES[rate] : rate;
  const nominal = Math.round(perSecond);
  if (Number(match[4]) >= nominal) return undefined;
  const minutes = Number(match[1]) * 60 + Number(match[2]);
  const skipped = dropped * (minutes - Math.floor(minutes / 10));
  const picture = (minutes * 60 + Number(match[3])) * nominal + Number(match[4]) - skipped;
  return Math.round((picture * sampleRate) / perSecond);
}

/** Seconds from `1.5`, `1.5s`, `250ms`, `1:02.500` or `1:00:02.5`. */
export function parseSeconds(text: string): number | undefined {
  const plain = /^(\d+\.?\d*|\.\d+)\s*(s|ms)?$/.exec(text.trim());
  if (plain) return Number(plain[1]) / (plain[2] === 'ms' ? 1000 : 1);
  const clock = /^(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]?\d(?:\.\d*)?)$/.exec(text.trim());
  return clock ? Number(clock[1] ?? 0) * 3600 + Number(clock[2]) * 60 + Number(clock[3]) : undefined;
}

/** A position as the command line takes it: a bare integer is frames, anything else a time. */
export function parsePosition(text: string, sampleRate: number): number {
  if (/^\d+$/.test(text.trim())) return Number(text);
  const seconds = parseSeconds(text);
  if (seconds === undefined) {
    throw new Failure('invalid', `${quoted(text)} is not a position. Write frames (48000) or a time (1.5s, 1:02.500).`);
  }
  return Math.round(seconds * sampleRate);
}

/** `hh:mm:ss.mmm`. */
export function formatPaddedClock(frame: number, sampleRate: number): string {
  return formatClock(frame, sampleRate).padStart(12, '0');
}
