/** Bars and beats, at one steady tempo. */
import { quoted } from '../../base/wording';
import { faultAt } from '../list-format';
import { DEFAULT_BEATS_PER_BAR } from '../names';
import type { Notation } from './notation';

/** Each gives the bar, the beat, and what follows as a fraction of a beat. `first` is the number of a first sixteenth. */
const SPELLINGS: readonly (readonly [RegExp, (parts: number[], first: number) => number])[] = [
  // REAPER: hundredths.
  [/^(\d+)\.(\d\d?)\.(\d\d)$/, ([hundredths]) => hundredths! / 100],
  // Pro Tools: 960 ticks.
  [/^(\d+)\| *(\d\d?)(?:\| *(\d+))?$/, ([ticks = 0]) => ticks / 960],
  // Live and Cubase: sixteenths, of 120 ticks.
  [/^(\d+)\. *(\d\d?)\. *(\d)(?:\. *(\d+))?$/, ([part, ticks = 0], first) => (part! - first + ticks / 120) / 4],
  // Logic: sixteenths, of 240 ticks that count from 1 too.
  [/^(\d+) +(\d\d?) +(\d) +(\d+)$/, ([part, ticks], first) => (part! - first + (ticks! - first) / 240) / 4],
];
/** These could be seconds or clock times, so the column must be known to hold bars. Audition adds 16 ticks a beat. */
const PLAIN: (typeof SPELLINGS)[number] = [/^(\d+)(?:[.:](\d\d?)(?:\.(\d+))?)?$/, ([ticks = 0]) => ticks / 16];

export function isInBars(text: string): boolean {
  return SPELLINGS.some(([pattern]) => pattern.test(text));
}

export function framesPerBeat(place: string, text: string, { tempo, sampleRate, onSetting }: Notation): number {
  onSetting?.('tempo');
  if (tempo) return (sampleRate * 60) / tempo;
  throw faultAt(place, `${quoted(text)} is in bars and beats, and the list names no tempo. Give the tempo.`, 'tempo');
}

export function readBars(place: string, text: string, notation: Notation): number {
  const { beatsPerBar = DEFAULT_BEATS_PER_BAR, isLength } = notation;
  const perBeat = framesPerBeat(place, text, notation);
  const [pattern, fractionOf] = [...SPELLINGS, PLAIN].find(([one]) => one.test(text)) ?? [];
  if (!pattern) throw faultAt(place, `${quoted(text)} is not bars and beats, such as 5.1.00 or 5|1.`, 'columns');
  const first = isLength ? 0 : 1;
  const [bar, beat = first, ...rest] = pattern.exec(text)!.slice(1).filter(Boolean).map(Number);
  if (beat - first >= beatsPerBar) {
    throw faultAt(
      place,
      `${quoted(text)} has more beats than a bar of ${beatsPerBar}. Give the beats in a bar.`,
      'tempo',
    );
  }
  return Math.round(((bar! - first) * beatsPerBar + beat - first + fractionOf!(rest, first)) * perBeat);
}
