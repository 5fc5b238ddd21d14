import { quoted } from '../../base/wording';
import { endOfPoint } from '../../model/document';
import { faultAt, joinLines, lengthBetween, linePlace, type Entry, type Line, type ListFormat } from '../list-format';

interface Chapter {
  readonly place: string;
  readonly values: Map<string, Line>;
}

const NANOSECONDS = '1/1000000000';

/** FFmpeg takes a line that ends in a backslash to go on, even if that one is escaped. So a space follows it. */
const ENDS_IN_BACKSLASH = /\\ *$/;

function escaped(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[=;#\\\n]/g, '\\$&') + (ENDS_IN_BACKSLASH.test(text) ? ' ' : '');
}

function unescaped(value: string): string {
  const text = value.replace(/\\(.)/gs, '$1');
  return ENDS_IN_BACKSLASH.test(text) ? text.replace(/ $/, '') : text;
}

function chaptersIn(text: string): Chapter[] {
  const chapters: Chapter[] = [];
  let current: Chapter | undefined;
  let number = 1;
  // A backslash carries a value on over the end of its line.
  for (const [line] of text.matchAll(/(?:\\.|[^\n])*\n?/gs)) {
    const place = linePlace(number);
    number += line.split('\n').length - 1;
    const [, key, value = ''] = /^\s*(\w+)\s*=(.*?)\n?$/s.exec(line) ?? [];
    if (key) current?.values.set(key.toLowerCase(), { place, text: unescaped(value) });
    else if (/^\s*\[CHAPTER\]/i.test(line)) chapters.push((current = { place, values: new Map() }));
    else if (/^\s*\[/.test(line)) current = undefined;
  }
  return chapters;
}

function readChapter({ place, values }: Chapter, sampleRate: number): Entry {
  const base = values.get('timebase') ?? { place, text: NANOSECONDS };
  const [, numerator, denominator] = /^\s*([1-9]\d*)\/([1-9]\d*)\s*$/.exec(base.text) ?? [];
  if (!denominator) throw faultAt(base.place, `${quoted(base.text)} is not a time base such as 1/1000.`);
  const frameOf = (ticks: Line): number => {
    if (!/^\s*-?\d+(\.\d*)?\s*$/.test(ticks.text)) throw faultAt(ticks.place, `${quoted(ticks.text)} is not a number.`);
    return Math.round((Number(ticks.text) * Number(numerator) * sampleRate) / Number(denominator));
  };
  const start = values.get('start');
  if (!start) throw faultAt(place, 'the chapter has no START.');
  const end = values.get('end') ?? start;
  const position = frameOf(start);
  const length = lengthBetween(end.place, position, frameOf(end));
  return { place, position, length, label: values.get('title')?.text ?? '', note: values.get('comment')?.text ?? '' };
}

export const ffmetadata: ListFormat = {
  holds: ['lengths', 'notes'],
  recognises: (text) => /^\s*;FFMETADATA/i.test(text) || /^\s*\[CHAPTER\]\s+\w+\s*=/im.test(text),
  read: (text, { sampleRate }) => chaptersIn(text).map((chapter) => readChapter(chapter, sampleRate)),
  write(markers, { sampleRate, frames, notice }) {
    if (markers.some(({ label, note }) => label.endsWith('\\') || note.endsWith('\\'))) {
      notice('A space was added after a final backslash, which FFmpeg would misread.');
    }
    const chapters = markers.flatMap(({ position, length, label, note }) => [
      '[CHAPTER]',
      `TIMEBASE=1/${sampleRate}`,
      `START=${position}`,
      `END=${length > 0 ? position + length : endOfPoint(markers, position, frames)}`,
      `title=${escaped(label)}`,
      ...(note ? [`comment=${escaped(note)}`] : []),
    ]);
    return joinLines([';FFMETADATA1', ...chapters]);
  },
};
