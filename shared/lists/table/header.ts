/** The header of a delimited table and the rows under it, whatever the table is about. */
import { quoted } from '../../base/wording';
import { faultAt } from '../list-format';
import { DELIMITERS, splitRows, type Delimiter, type Row } from './rows';

/** How many of a line's cells are names of columns; 0 if the line is no header. */
export type HeaderScore = (cells: readonly string[]) => number;

export interface Opening {
  readonly delimiter: Delimiter;
  readonly lineIndex: number;
}

export interface HeadedRows extends Opening {
  readonly header: Row;
  readonly rows: readonly Row[];
}

export const MOST_TITLE_LINES = 100;

/** Good enough to tell what kind of line it is. */
export function looseCells(line: string, delimiter: Delimiter): string[] {
  return line.split(delimiter).map((cell) => cell.replaceAll('"', '').trim());
}

/** The first line that names the most columns. A title above it may well hold one such name. */
export function findHeader(text: string, scoreOf: HeaderScore): (Opening & { score: number }) | undefined {
  let best: (Opening & { score: number }) | undefined;
  for (const [lineIndex, line] of text.split('\n', MOST_TITLE_LINES).entries()) {
    if (best && best.score > 1 && /\d/.test(line) && line.includes(best.delimiter)) break;
    const present = DELIMITERS.filter((delimiter) => line.includes(delimiter));
    for (const delimiter of present.length > 0 ? present : (['\t'] as const)) {
      const score = scoreOf(looseCells(line, delimiter));
      if (score > (best?.score ?? 0)) best = { delimiter, lineIndex, score };
    }
  }
  return best;
}

export function rowsFrom(text: string, { delimiter, lineIndex }: Opening): Row[] {
  return splitRows(text.split('\n').slice(lineIndex).join('\n'), delimiter, lineIndex + 1);
}

export function withinWidth(row: Row, width: number): Row {
  const extra = row.cells.slice(width).find(Boolean);
  if (extra === undefined) return row;
  throw faultAt(row.place, `${quoted(extra)} is in no column. Put quotes around a cell that holds the separator.`);
}

/** Without the space, `#N/A` and its kin would pass for comments and their rows be lost. */
export function isComment({ cells }: Row): boolean {
  return /^(#+(\s|$)|\/\/)/.test(cells[0]!) && !cells.some((cell) => /^\d[\d.,:;]*$/.test(cell));
}

/** Without comments, and without the header where it is repeated. */
export function bodyOf(header: Row, rows: readonly Row[]): Row[] {
  const isHeaderAgain = ({ cells }: Row): boolean => cells.every((cell, index) => cell === header.cells[index]);
  return rows.filter((row) => !isComment(row) && !isHeaderAgain(row));
}

export function widthOf({ cells }: Row): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** A row may be shorter than the header, but no wider. */
export function rowsUnder(text: string, opening: Opening): HeadedRows {
  const [header, ...rest] = rowsFrom(text, opening) as [Row, ...Row[]];
  return { ...opening, header, rows: bodyOf(header, rest).map((row) => withinWidth(row, widthOf(header))) };
}
