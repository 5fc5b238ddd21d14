/** Recorders write times and rates into free text. Those that we recognise follow the audio, and the rest are named. */
import { shiftedTimestamp } from '../base/timestamp';
import type { Fields } from '../model/document';
import { nameOfKey } from '../model/field';
import { secondsLater, type AudioChange } from './audio-change';

/** "Recorded at 23:59:59 01/05/2024 (UTC) by AudioMoth …". */
const AUDIOMOTH = /(?<=^Recorded at )(\d\d:\d\d:\d\d) (\d\d)\/(\d\d)\/(\d{4})/;
const TIME = /(?<![\d:])\d\d?:[0-5]\d(?!\d)/;
const RATE = /\d\s?k?Hz\b|sample\s?rate/i;

function withMovedStart(text: string, seconds: number): string {
  return text.replace(AUDIOMOTH, (whole, time: string, day: string, month: string, year: string) => {
    const moved = shiftedTimestamp(`${year}-${month}-${day} ${time}`, seconds, false);
    return moved?.replace(/^(\d+)-(\d+)-(\d+) (.*)$/, '$4 $3/$2/$1') ?? whole;
  });
}

export function followComment(key: string, fields: Fields, change: AudioChange): Fields {
  const { changed, outdate } = change;
  const text = fields[key];
  if (!text) return fields;
  const name = nameOfKey(key);
  if (changed.has('length') && TIME.test(text.replace(AUDIOMOTH, ''))) outdate(`a time in its text (${name})`);
  if (changed.has('rate') && RATE.test(text)) outdate(`a rate in its text (${name})`);
  return { ...fields, [key]: withMovedStart(text, secondsLater(change)) };
}
