/** What software-defined radios note about a recording of I and Q. SDR Console writes XML here instead. */
import { decode, encode, remainingBytes, struct, u16, u32, type Decoded } from '../base/layout';
import { secondsLater } from './audio-change';
import { changedFields, fieldsOf, type MetadataChunk } from './metadata-chunk';

/** Windows' SYSTEMTIME. */
const systemTime = struct({
  year: u16,
  month: u16,
  weekday: u16,
  day: u16,
  hour: u16,
  minute: u16,
  second: u16,
  millisecond: u16,
});
type SystemTime = Decoded<typeof systemTime>;

const auxiLayout = struct({
  start: systemTime,
  stop: systemTime,
  centreFrequency: u32,
  converterRate: u32,
  rest: remainingBytes,
});

/** It is a Windows structure, whatever the file around it. */
const BIG_ENDIAN = false;
/** Where the name of the next file starts in `rest`. */
const NEXT_FILE = 28;

/** In no particular zone; `undefined` unless it is a time at all. */
function textOf({ year, month, day, hour, minute, second, millisecond }: SystemTime): string | undefined {
  const isTime = year >= 1601 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= 31 && hour < 24;
  if (!isTime || minute > 59 || second > 60 || millisecond > 999) return undefined;
  return new Date(Date.UTC(year, month - 1, day, hour, minute, second, millisecond)).toJSON().slice(0, -1);
}

function timeOf(text: string): SystemTime {
  const date = new Date(`${text}Z`);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    weekday: date.getUTCDay(),
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    millisecond: date.getUTCMilliseconds(),
  };
}

export const auxi: MetadataChunk = {
  role: 'metadata',
  name: 'Radio recording',
  group: 'auxi',
  ids: ['auxi'],
  dependsOn: ['start', 'rate', 'length', 'channels'],

  read(body) {
    const stored = decode(auxiLayout, body, BIG_ENDIAN);
    const start = textOf(stored.start);
    if (!start || body.length < auxiLayout.size) return { unread: true };
    const { centreFrequency, converterRate } = stored;
    return { fields: fieldsOf('auxi', { start, stop: textOf(stored.stop), centreFrequency, converterRate }) };
  },

  write(body, before, { fields }) {
    const stored = decode(auxiLayout, body, BIG_ENDIAN);
    for (const name of changedFields(before.fields, fields)) {
      if (name === 'start' || name === 'stop') stored[name] = timeOf(fields[`auxi.${name}`]!);
    }
    return encode(auxiLayout, { ...stored, converterRate: Number(fields['auxi.converterRate']) }, BIG_ENDIAN);
  },

  follow(fields, change) {
    const { changed, from, to, framesBefore, framesAfter, outdate } = change;
    if (!('auxi.start' in fields)) return fields;
    const followed = { ...fields };
    const shift = (key: string, seconds: number): void => {
      const moved = new Date(Date.parse(`${fields[key]}Z`) + Math.round(seconds * 1000));
      if (!Number.isNaN(moved.getTime())) followed[key] = moved.toJSON().slice(0, -1);
    };
    const longer = changed.has('length') ? framesAfter / to.sampleRate - framesBefore / from.sampleRate : 0;
    shift('auxi.start', secondsLater(change));
    shift('auxi.stop', secondsLater(change) + longer);
    // Some programs put the file's rate here, and some that of the hardware, which stays true.
    if (Number(fields['auxi.converterRate']) === from.sampleRate)
      followed['auxi.converterRate'] = String(to.sampleRate);
    if (to.sampleRate < from.sampleRate) outdate('the bandwidth');
    if (changed.has('channels')) outdate('that the channels are I and Q');
    return followed;
  },

  outdated(body, changed) {
    const namesNext = Boolean(decode(auxiLayout, body, BIG_ENDIAN).rest[NEXT_FILE]);
    return namesNext && changed.has('length') ? ['the file that continues it'] : [];
  },
};
