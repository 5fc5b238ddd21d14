/** What Whisper and its kin write, and the JSON transcripts of podcast feeds. */
import { listAt, looksLikeJson, markerPlace, parseJson, textAt, valueAt } from '../json';
import type { Entry, ListReader, ReadContext } from '../list-format';
import { guessColumns } from '../table/columns';
import { findTable } from '../table/find-table';
import { readSpelt } from '../table/read-spelt';
import { readTable } from '../table/read-table';

const TABLE = /^\s*start([\t,])end\1(speaker\1)?text\n\d+\1\d+\1/;
/** Nobody talks for this many seconds without a break. */
const LEAST_MILLISECONDS = 500;

/** Whisper's tables count milliseconds without saying so. People head theirs the same way, and mean seconds. */
function isWhisperTable(text: string): boolean {
  if (!TABLE.test(text)) return false;
  const spans = Array.from(
    text.matchAll(/^([\d.]+)[\t,]([\d.]+)/gm),
    ([, start, end]) => [Number(start), Number(end)] as const,
  );
  const long = spans.filter(([start, end]) => end - start >= LEAST_MILLISECONDS);
  return spans.flat().every(Number.isInteger) && long.length * 2 > spans.length;
}

function readWhisperTable(text: string, context: ReadContext): Entry[] {
  const table = findTable(text);
  return readTable(table, context, (columns) => ({
    uses: guessColumns(columns, '', context.sampleRate).uses.map((use) => ({ ...use, unit: 'ms' })),
    notice: 'The numbers were read as milliseconds, as Whisper writes them.',
  }));
}

export const transcript: ListReader = {
  recognises: (text) =>
    looksLikeJson(text)
      ? /"(segments|transcription|chunks)"\s*:\s*\[\s*\{/.test(text) &&
        /"(text|body)"\s*:/.test(text) &&
        /"(start|startTime|offsets|timestamp)"\s*:/.test(text)
      : isWhisperTable(text),
  read(text, context) {
    if (!looksLikeJson(text)) return readWhisperTable(text, context);
    const rows = listAt(parseJson(text), 'segments', 'transcription', 'chunks').map((item, index) => ({
      place: markerPlace(index),
      start: textAt(item, 'start', 'startTime', 'offsets.from', 'timestamp.0'),
      end: textAt(item, 'end', 'endTime', 'offsets.to', 'timestamp.1'),
      label: textAt(item, 'text', 'body').trim(),
      note: textAt(item, 'speaker'),
      notation: valueAt(item, 'offsets') ? ({ unit: 'ms' } as const) : undefined,
    }));
    return readSpelt(rows, { ...context, decimalMark: '.' });
  },
};
