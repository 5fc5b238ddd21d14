/** The tags that state a time. */
import { shiftedTimecode, shiftedTimestamp } from '../base/timestamp';
import type { Fields } from '../model/document';
import { timecodeRateOf } from '../model/timecode';
import { secondsLater, type Aspect, type AudioChange } from './audio-change';
import { followComment } from './comments';

/** Programs disagree on the units of these. */
const LEFT_BEHIND: readonly (readonly [id: string, what: string, Aspect])[] = [
  ['TCOD', 'the start timecode', 'start'],
  ['TCDO', 'the end timecode', 'length'],
  ['TLEN', 'the length', 'length'],
  ['ILEN', 'the length', 'length'],
  ['DTIM', 'the time of recording', 'start'],
  ['IDIT', 'the time of digitising', 'start'],
];

/** The tag does not say its picture rate. By whole seconds, every rate that drops no frames moves alike. */
function movedTimecode(text: string, seconds: number, fields: Fields): string | undefined {
  const rate = timecodeRateOf(fields) ?? (Number.isInteger(seconds) && !text.includes(';') ? '60' : undefined);
  return rate && shiftedTimecode(text, seconds, rate);
}

export function followInfo(fields: Fields, change: AudioChange): Fields {
  const { changed, outdate } = change;
  const followed = { ...followComment('info.ICMT', fields, change) };
  for (const [id, what, aspect] of LEFT_BEHIND)
    if (fields[`info.${id}`] && changed.has(aspect)) outdate(`${what} (${id})`);
  if (!changed.has('start')) return followed;
  const seconds = secondsLater(change);
  const update = (id: string, what: string, move: (text: string) => string | undefined): void => {
    const text = fields[`info.${id}`] ?? '';
    const moved = move(text);
    if (moved !== undefined) followed[`info.${id}`] = moved;
    else if (/\d[:;]\d/.test(text)) outdate(`${what} (${id})`);
  };
  update('ISMP', 'the timecode', (text) => movedTimecode(text, seconds, fields));
  update('ICRD', 'the time of recording', (text) => shiftedTimestamp(text, seconds, false));
  return followed;
}
