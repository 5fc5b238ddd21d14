/** `ffprobe -show_chapters`, as JSON, in sections or as CSV; and the chapters in what FFmpeg prints about a file. */
import { listAt, looksLikeJson, markerPlace, parseJson, textAt } from '../json';
import type { ListReader } from '../list-format';
import { readSpelt, type Spelt } from '../table/read-spelt';
import { splitRows } from '../table/rows';

const CSV_ROW = /^chapter,-?\d+,\d+\/\d+,/m;
const SECTION =
  /^\[CHAPTER\]\n(?:.+\n)*?start_time=(.*)\n(?:.+\n)*?end_time=(.*)\n(?:(?:TAG:.*\n)*?TAG:title=(.*))?/gim;
const PRINTED =
  /^ *Chapter #\d+[:.]\d+: start (\S+), end (\S+)(?:\n *Metadata:(?:\n(?! *Chapter #).* : .*)*?\n *title *: (.*))?/gim;

function rowsOf(text: string): Spelt[] {
  if (looksLikeJson(text)) {
    return listAt(parseJson(text), 'chapters').map((chapter, index) => ({
      place: markerPlace(index),
      start: textAt(chapter, 'start_time'),
      end: textAt(chapter, 'end_time'),
      label: textAt(chapter, 'tags.title'),
      note: textAt(chapter, 'tags.comment'),
    }));
  }
  if (CSV_ROW.test(text)) {
    const chapters = splitRows(text, ',').filter(({ cells }) => cells[0] === 'chapter');
    return chapters.map(({ place, cells }) => ({ place, start: cells[4], end: cells[6], label: cells[7] }));
  }
  const found = [...text.matchAll(SECTION), ...text.matchAll(PRINTED)];
  return found.map(([, start, end, label], index) => ({ place: markerPlace(index), start, end, label }));
}

export const ffprobe: ListReader = {
  recognises: (text) =>
    looksLikeJson(text)
      ? /"chapters"\s*:\s*\[\s*\{[^{}]*"time_base"/.test(text)
      : CSV_ROW.test(text) || /^\[CHAPTER\]\nid=.*\ntime_base=|^ *Chapter #\d+[:.]\d+: start /m.test(text),
  read: (text, context) => readSpelt(rowsOf(text), { ...context, decimalMark: '.' }),
};
