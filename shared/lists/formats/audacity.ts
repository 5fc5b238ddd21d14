import { sameValue } from '../../base/equality';
import { joinLines, onOneLine, type ListFormat } from '../list-format';
import { headerless } from '../table/find-table';
import { readDelimited, readTable } from '../table/read-table';
import { splitPlainRows, splitRows } from '../table/rows';
import { exactSeconds } from '../table/times';
import { typed } from './typed';

const FIRST_LABEL = /^\s*-?\d+[.,]\d{6}\t/;
/** Audacity never quotes, so a quote is part of the label, unless it stands where a spreadsheet would put one. */
const SPREADSHEET_QUOTES = /\t"[^"]*(?:""|[\t\n,])/;

export const audacity: ListFormat = {
  holds: ['lengths'],
  recognises: (text) => FIRST_LABEL.test(text),
  read(text, context) {
    if (!FIRST_LABEL.test(text))
      return typed.recognises(text) ? typed.read(text, context) : readDelimited(text, context);
    const plain = splitPlainRows(text);
    const rows = SPREADSHEET_QUOTES.test(text) ? splitRows(text, '\t') : plain;
    if (!sameValue(rows, plain)) context.notice('Quotes around labels were taken to be a spreadsheet’s, and removed.');
    return readTable(headerless(rows), context);
  },
  write: (markers, { sampleRate }) =>
    joinLines(
      markers.map(({ position, length, label }) =>
        [exactSeconds(position, sampleRate), exactSeconds(position + length, sampleRate), onOneLine(label)].join('\t'),
      ),
    ),
};
