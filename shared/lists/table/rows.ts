/** Delimited text as rows of cells, and back. */
import Papa from 'papaparse';
import { faultAt, joinLines, linePlace } from '../list-format';

export interface Row {
  readonly place: string;
  readonly cells: readonly string[];
}

export const DELIMITERS = ['\t', ';', ',', '|'] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** What a spreadsheet would run. Apostrophes before it count too, so that taking one off always undoes adding one. */
const FORMULA = /^'*(?:\s*[=+\-@]|[\t\r\n])/;

export function guarded(cell: string): string {
  return FORMULA.test(cell) ? `'${cell}` : cell;
}

/** For programs that would show the apostrophe: "-3 dB" calls nothing and refers to nothing, so it needs none. */
export function guardedIfLive(cell: string): string {
  return /^[+-][\p{L}\d\s.,%]*$/u.test(cell) ? cell : guarded(cell);
}

export function unguarded(cell: string): string {
  const forcedText = /^="([^"]*)"$/.exec(cell)?.[1];
  return forcedText ?? (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);
}

function inQuotes(cell: string): string {
  return `"${cell.replaceAll('"', '""')}"`;
}

/** People type a space after the comma, and a quote that follows one would not open a quoted cell. */
function withoutSpaceAroundQuotes(text: string, delimiter: Delimiter): string {
  return text.replace(
    new RegExp(`(?<=^|[\\n${delimiter}]) *("[^"]*(?:""[^"]*)*") *(?=$|[\\n${delimiter}])`, 'g'),
    '$1',
  );
}

/** Empty rows are left out, and space around a cell unless it is inside quotes. */
export function splitRows(text: string, delimiter: Delimiter, firstLine = 1): Row[] {
  const tidy = withoutSpaceAroundQuotes(text, delimiter);
  const rows: Row[] = [];
  let line = firstLine;
  let offset = 0;
  let badQuoteAt: string | undefined;
  Papa.parse<string[]>(tidy, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      const source = tidy.slice(offset, meta.cursor);
      const place = linePlace(line);
      offset = meta.cursor;
      line += source.split('\n').length - 1;
      const swallowsRow = delimiter === '\t' && data.some((cell) => /\n.*\t.*\t/.test(cell));
      if (errors.length > 0 || swallowsRow) badQuoteAt ??= place;
      const cells = data.map((cell) => (cell.trim() !== cell && source.includes(inQuotes(cell)) ? cell : cell.trim()));
      if (cells.some((cell) => cell.trim() !== '')) rows.push({ place, cells });
    },
  });
  if (badQuoteAt === undefined) return rows;
  // Programs that separate with tabs often do not quote at all, so a quote is then just a character.
  if (delimiter === '\t') return splitPlainRows(text, firstLine);
  throw faultAt(badQuoteAt, 'a quoted cell is not closed where it ends. Write a quote inside one as "".');
}

export function splitPlainRows(text: string, firstLine = 1): Row[] {
  return text
    .split('\n')
    .map((line, index) => ({ place: linePlace(firstLine + index), cells: line.split('\t').map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some((cell) => cell !== ''));
}

export function joinRows(rows: readonly (readonly string[])[], delimiter: Delimiter): string {
  const needsQuotes = new RegExp(`["\\r\\n\\ufeff${delimiter}]|^\\s|\\s$`);
  const written = (cell: string): string => (needsQuotes.test(cell) ? inQuotes(cell) : cell);
  return joinLines([rows.map((cells) => cells.map(written).join(delimiter)).join('\n')]);
}
