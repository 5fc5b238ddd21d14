import { sameValue } from '../../base/equality';
import { joinLines, linesOf, onOneLine, type Line, type ListFormat } from '../list-format';
import { headerlessTable, readDelimited, readTable } from '../table/read-table';
import { splitPlainRows, splitRows, type Row } from '../table/rows';
import { exactSeconds } from '../table/times';

const FIRST_LABEL = /^\s*\d+[.,]\d{6}\t/;
/** Audacity never quotes, so a quote is part of the label, unless it stands where a spreadsheet would put one. */
const SPREADSHEET_QUOTES = /\t"[^"]*(?:""|[\t\n,])/;
/** Typed by hand, as in a podcast's chapter list, or with its tabs turned into spaces by an editor. */
const SPACED = /^\s*(\d+[.,:]\d[\d.,:]*|\\)(?: +(?:[-–] +)?(\d+[.,:]\d[\d.,:]*))?(?: +(?:[-–] +)?(.*))?$/;

function spacedRow({ place, text }: Line): Row {
  const [, start = text, end = '', label = ''] = SPACED.exec(text.trimEnd()) ?? [];
  return { place, cells: [start, end, label] };
}

function isSpaced(text: string): boolean {
  return !text.includes('\t') && SPACED.test(text.trimStart().split('\n', 1)[0]!.trimEnd());
}

export const audacity: ListFormat = {
  holds: ['lengths'],
  recognises: (text) => FIRST_LABEL.test(text) || isSpaced(text),
  read(text, context) {
    if (FIRST_LABEL.test(text)) {
      const plain = splitPlainRows(text);
      const rows = SPREADSHEET_QUOTES.test(text) ? splitRows(text, '\t') : plain;
      if (!sameValue(rows, plain))
        context.notice('Quotes around labels were taken to be a spreadsheet’s, and removed.');
      return readTable(headerlessTable(rows), context);
    }
    if (!isSpaced(text)) return readDelimited(text, context);
    const lines = linesOf(text).filter((line) => line.text.trim() !== '');
    return readTable(headerlessTable(lines.map(spacedRow)), context);
  },
  write: (markers, { sampleRate }) =>
    joinLines(
      markers.map(({ position, length, label }) =>
        [exactSeconds(position, sampleRate), exactSeconds(position + length, sampleRate), onOneLine(label)].join('\t'),
      ),
    ),
};
