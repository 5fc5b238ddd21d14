/** Where the table is in a text, and how its cells are separated. */
import { quoted } from '../../base/wording';
import { faultAt, filledLinesOf, linePlace, ListFault } from '../list-format';
import {
  bodyOf,
  findHeader,
  isComment,
  looseCells,
  MOST_TITLE_LINES,
  rowsFrom,
  type HeaderScore,
  type Opening,
} from './header';
import { headerScore } from './headings';
import type { DecimalMark } from './notation';
import { DELIMITERS, type Delimiter, type Row } from './rows';
import { looksLikeTime } from './times';

export interface Table {
  readonly header?: Row;
  readonly rows: readonly Row[];
  readonly delimiter?: Delimiter;
  /** What the layout suggests, for when the numbers do not tell. */
  readonly decimalMark?: DecimalMark;
  /** Why it must not be read unless the user names its columns. */
  readonly doubt?: ListFault;
}

const NUMBER = String.raw`\d+(?:[.,:]\d[\d.,:]*)?(?:e[+-]?\d+)?`;
/** As speech and music research writes labels, or with tabs turned into spaces by an editor. */
const SPACED = new RegExp(String.raw`^(${NUMBER}|\\)(?: +(?:[-–] +)?(?:(${NUMBER})(?: +(?:[-–] +)?|$))?(.*))?$`, 'i');

/** Drop-frame timecode holds semicolons that separate nothing. */
export function cellsOf(line: string, delimiter: Delimiter): string[] {
  return looseCells(line.replace(/\b(\d\d)[:;](\d\d)[:;](\d\d);(\d\d)\b/g, '$1:$2:$3:$4'), delimiter);
}

function headed(text: string, opening: Opening): Table {
  const [header, ...rest] = rowsFrom(text, opening);
  return {
    header,
    rows: bodyOf(header!, rest),
    delimiter: opening.delimiter,
    decimalMark: opening.delimiter === ';' ? ',' : undefined,
  };
}

export function tableHeadedBy(text: string, scoreOf: HeaderScore): Table | undefined {
  const opening = findHeader(text, scoreOf);
  if (!opening) return undefined;
  const table = headed(text, opening);
  // What stands above the table is skipped, so it must not be a part of it.
  const { cells } = table.header!;
  const start = cells.findIndex((cell) => headerScore([cell]) > 0);
  const above = text.split('\n', opening.lineIndex).map((line) => cellsOf(line, opening.delimiter));
  const stray = above.findIndex(
    (row) => row.filter(Boolean).length > 1 && row.length === cells.length && looksLikeTime(row[start] ?? ''),
  );
  if (stray >= 0) throw faultAt(linePlace(stray + 1), 'this row stands above the header. Move the header to the top.');
  return table;
}

export function headerless(all: readonly Row[]): Table {
  // Audacity follows a label with a line for its frequencies.
  const rows = all.filter((row) => row.cells[0] !== '\\' && !isComment(row));
  const hasEnds = rows.some(
    ({ cells: [start, end = '', label] }) => label && looksLikeTime(start!) && looksLikeTime(end),
  );
  const aligned = ({ place, cells }: Row): Row => {
    const [start = '', second = '', ...rest] = cells;
    return { place, cells: looksLikeTime(second) || rest.some(Boolean) ? cells : [start, '', second] };
  };
  return { rows: hasEnds ? rows.map(aligned) : rows };
}

function spacedTable(text: string): Table | undefined {
  const lines = filledLinesOf(text).filter((line) => !/^(#|\/\/)/.test(line.text));
  const matches = lines.map((line) => SPACED.exec(line.text));
  const isPairs = lines.every((line) => /^\d+,\d+$/.test(line.text));
  if (text.includes('\t') || isPairs || matches.filter(Boolean).length * 2 <= lines.length) return undefined;
  // In "1.5 3 little pigs" the label starts with a number.
  const allEnd = matches.every((match) => !match || match[2]);
  const rows = lines.map(({ place, text: line }, index) => {
    const [, start = line, end = '', label = ''] = matches[index] ?? [];
    return { place, cells: allEnd || /[.,:]/.test(end) ? [start, end, label] : [start, '', `${end} ${label}`.trim()] };
  });
  const top = matches.findIndex(Boolean);
  return headerless(rows.slice(lines.slice(0, top).some((line) => /^\d/.test(line.text)) ? 0 : top));
}

/** In "5,52,Door" the first comma may be a decimal one. Ends that lead on to the next start rule that out. */
function commaDoubt(rows: readonly Row[]): ListFault | undefined {
  if (!rows.every(({ cells: [first, second = ''] }) => /^\d+$/.test(first!) && /^\d+$/.test(second))) return undefined;
  const isRising = rows.every(({ cells }, index) => Number(cells[1]) >= Number(rows[index - 1]?.cells[1] ?? 0));
  if ((rows.length > 2 && isRising) || rows[0]!.cells[1] === rows[1]?.cells[0]) return undefined;
  const { place, cells } = rows[0]!;
  return faultAt(
    place,
    `${quoted(cells.slice(0, 2).join())} could be one time or two. Say which column is what.`,
    'columns',
  );
}

/** A table whose header, if it has one, names nothing that we know. */
function unknownTable(text: string): Table | undefined {
  const top = text.split('\n', MOST_TITLE_LINES);
  const [best] = DELIMITERS.map((delimiter) => {
    const lines = top.map((line) => cellsOf(line, delimiter));
    const timed = lines.filter((cells) => cells.length > 1 && cells.some(looksLikeTime));
    return { delimiter, lines, timed };
  }).sort((a, b) => b.timed.length - a.timed.length);
  const { delimiter, lines, timed } = best!;
  if (timed.length === 0) return undefined;
  const column = timed.at(-1)!.findIndex(looksLikeTime);
  const isRow = (cells: string[]): boolean =>
    cells.length > 1 &&
    (looksLikeTime(cells[column] ?? '') || (cells.length === timed.at(-1)!.length && timed.includes(cells)));
  const first = lines.findIndex(isRow);
  const above = lines
    .slice(0, first)
    .findLastIndex((cells) => cells.filter(Boolean).length > 1 && !cells.some(looksLikeTime));
  if (above >= 0 && lines[above]!.length >= Math.min(lines[first]!.length, 3))
    return headed(text, { delimiter, lineIndex: above });
  const table = headerless(rowsFrom(text, { delimiter, lineIndex: first }));
  return {
    ...table,
    delimiter,
    decimalMark: delimiter === ';' ? ',' : undefined,
    doubt: delimiter === ',' ? commaDoubt(table.rows) : undefined,
  };
}

export function findTable(text: string): Table {
  const table = tableHeadedBy(text, headerScore) ?? spacedTable(text) ?? unknownTable(text);
  if (table) return table;
  throw new ListFault('This is no marker list that Cuewright knows: it has no times, such as 1:02 or 61.5.');
}
