/** Lists that people type, for YouTube, show notes or a log: a line a marker, with its time anywhere in it. */
import { formatShortClock } from '../../base/time';
import { filledLinesOf, joinLines, noteSkipped, onOneLine, type Line, type ListFormat } from '../list-format';
import { cellsOf } from '../table/find-table';
import { findHeader } from '../table/header';
import { headerScore } from '../table/headings';
import { readSpelt, type Spelt } from '../table/read-spelt';
import { DELIMITERS } from '../table/rows';
import { looksLikeTime } from '../table/times';

const CLOCK = String.raw`(?:\d+(?:[:：]\d+){1,3}(?:;\d\d)?(?:\.\d+|,\d+(?![\d:]))?|(?:\d\d;){3}\d\d|(?:\d+h ?)?\d+m ?\d+s\b)`;
const RANGE = String.raw`\s*(?:[-–—~～→/]|-+>|\bto\b)\s*|,`;
/** A time or two, unless they are part of a word or an address. */
const TIMES = new RegExp(
  String.raw`(?<![a-z\d=]|\d[.,](?=\d{3}))(${CLOCK})(?!\d| ?[ap]\.?m\b)(?:(?:${RANGE})(${CLOCK}))?`,
  'gi',
);
const NEXT_CLOCK = new RegExp(String.raw`^\s+(${CLOCK})(?=\s|$)`);
/** Bullets, numbering and opening brackets. */
const LEAD = /^[^\p{L}\d]*(?:\d+[^\p{L}\d]+)?$/u;
const OPENING = /(?:\*\*|[[(（【<{`])+\s*$/;
const CLOSING = /^\s*(?:\]\([^\s)]*\)|\*\*|[\])）】>}`])+/;
const SEPARATORS_AFTER = /^(?:\s*(?:[-–—]+(?=\s|\p{L}|$)|[:：|,;·•→]|\.(?=\s)|[-=]+>))?\s*/u;
const SEPARATORS_BEFORE = /\s*(?:[-–—:：|,;·•→@]+|\.{3,}|[-=]+>)?\s*$/;
const YOUTUBE = { leastChapters: 3, leastSeconds: 10 };

/** In "John 3:16 - 12:40" it is the last that counts, and in "12:40 John 3:16" the first. */
function timeIn(line: string): RegExpExecArray | undefined {
  const found = line.length > 10_000 ? [] : [...line.matchAll(TIMES)];
  const [first, last] = [found[0], found.at(-1)];
  if (!first || LEAD.test(line.slice(0, first.index))) return first;
  return /^[^\p{L}\d]*$/u.test(line.slice(last!.index + last![0].length)) ? last : first;
}

function speltIn({ place, text }: Line, time: RegExpExecArray, allEnd: boolean): Spelt {
  let before = text.slice(0, time.index);
  let after = text.slice(time.index + time[0].length);
  const [gap = '', end = time[2]] = (allEnd && !time[2] && NEXT_CLOCK.exec(after)) || [];
  after = after.slice(gap.length);
  if (OPENING.test(before) && CLOSING.test(after))
    [before, after] = [before.replace(OPENING, ''), after.replace(CLOSING, '')];
  const head =
    LEAD.test(before) && /[\p{L}\d]/u.test(after) ? '' : before.replace(/^[-*•]\s+/, '').replace(SEPARATORS_BEFORE, '');
  return { place, start: time[1], end, label: `${head} ${after.replace(SEPARATORS_AFTER, '')}`.trim() };
}

/** Whether the line has a cell that is nothing but a time or, failing one anywhere, a number. */
function isRow(line: string, hasClock: boolean): boolean {
  const isTime = (cell: string): boolean =>
    looksLikeTime(cell) && (!hasClock || /[.:]/.test(cell)) && !/\d[,:]\d+[ ,]+\d/.test(cell);
  const isSplit = DELIMITERS.some(
    (delimiter) =>
      line.includes(delimiter) &&
      cellsOf(line.replace(/(:\d\d),(?=\d{3}\b)/g, '$1.'), delimiter).filter(
        (cell, _, all) => all.length > 1 && isTime(cell),
      ).length > 0,
  );
  return isSplit || (hasClock ? /^\d+\.\d+ +\d+\.\d+ /.test(line) : /^\d+[.,]\d+( |$)/.test(line));
}

function recognises(text: string): boolean {
  const top = filledLinesOf(text.slice(0, 50_000)).map((line) => line.text);
  const timed = top.filter(timeIn);
  if (timed.length === 0) return false;
  // Transcripts put the times on a line of their own, and the words under it.
  const wordy = top.filter((line) => /\p{L}/u.test(line));
  const rows = top.filter((line) => isRow(line, timed.includes(line)));
  if (!timed.some((line) => wordy.includes(line)))
    return wordy.length >= timed.length && rows.length <= timed.length && !findHeader(text, headerScore);
  return (
    rows.length * 2 <= timed.length &&
    (findHeader(text, (cells) => (cells.length > 1 ? headerScore(cells) : 0))?.score ?? 0) < 2
  );
}

export const typed: ListFormat = {
  holds: [],
  recognises,
  read(text, context) {
    const lines = filledLinesOf(text).map((line) => ({ ...line, time: timeIn(line.text) }));
    const timed = lines.filter(({ time }) => time);
    const allEnd = timed.every(
      ({ text: line, time }) => time![2] || NEXT_CLOCK.test(line.slice(time!.index + time![0].length)),
    );
    const blocks: { row: Spelt; under: Line[] }[] = [];
    const skipped: Line[] = [];
    for (const line of lines) {
      if (line.time) blocks.push({ row: speltIn(line, line.time, allEnd), under: [] });
      else (blocks.at(-1)?.under ?? skipped).push(line);
    }
    const isTranscript = blocks.length > 1 && blocks.every(({ under }) => under.length > 0);
    const rows = blocks.map(({ row, under }) => {
      const words = under.map((line) => line.text);
      if (!row.label) return { ...row, label: words.join(' ') };
      if (isTranscript) return { ...row, note: words.join('\n') };
      skipped.push(...under);
      return row;
    });
    noteSkipped(skipped, context);
    const entries = readSpelt(rows, context);
    const early = entries.find(({ position }, index) => position < (entries[index - 1]?.position ?? 0));
    if (early) context.notice(`${early.place} goes back in time. The times were read as starts, not as lengths.`);
    return entries;
  },
  write(markers, { sampleRate, notice }) {
    const seconds = markers.map(({ position }) => Math.floor(position / sampleRate));
    const isCrowded = seconds.some(
      (second, index) => second - (seconds[index - 1] ?? -Infinity) < YOUTUBE.leastSeconds,
    );
    if (seconds[0] !== 0 || seconds.length < YOUTUBE.leastChapters || isCrowded) {
      notice(
        `YouTube shows chapters only if there are ${YOUTUBE.leastChapters} or more, from 0:00 and ${YOUTUBE.leastSeconds} seconds apart.`,
      );
    }
    return joinLines(
      markers.map(({ label }, index) => `${formatShortClock(seconds[index]!, 1, 0)} ${onOneLine(label)}`.trim()),
    );
  },
};
