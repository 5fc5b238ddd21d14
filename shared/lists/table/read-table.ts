/** Markers from rows and columns, whichever program or person laid them out. */
import { Failure } from '../../base/errors';
import { quoted } from '../../base/wording';
import { faultAt, lengthBetween, linePlace, type Entry, type ReadContext } from '../list-format';
import { columnsOf, headerScore, type Columns, type Role } from './columns';
import { DELIMITERS, splitRows, unguarded, type Delimiter, type Row } from './rows';
import { decimalMarkOf, looksLikeTime, readTime, statedNotation, type DecimalMark } from './times';

export interface Table {
  readonly columns: Columns;
  readonly rows: readonly Row[];
  /** What the layout suggests, for when the numbers do not tell. */
  readonly decimalMark?: DecimalMark;
}

interface Opening {
  readonly delimiter: Delimiter;
  readonly lineIndex: number;
}

const MOST_TITLE_LINES = 100;
const TIME_ROLES = ['start', 'end', 'length'] as const;
/** An end and a length that were each rounded to a picture frame can differ by this much. */
const ROUNDING_SECONDS = 0.05;

function looseCells(line: string, delimiter: Delimiter): string[] {
  return line.split(delimiter).map((cell) => cell.replaceAll('"', '').trim());
}

/** The line that names the most columns. A title above it may well hold a word such as "Time". */
function findHeader(lines: readonly string[]): Opening | undefined {
  let best: (Opening & { score: number }) | undefined;
  for (const [lineIndex, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = looseCells(line, delimiter);
      if (best && best.score > 1 && delimiter === best.delimiter && cells.some(looksLikeTime)) return best;
      const isOneColumn = DELIMITERS.every((other) => !line.includes(other));
      const score = cells.length > 1 || isOneColumn ? headerScore(cells) : 0;
      if (score > (best?.score ?? 0)) best = { delimiter, lineIndex, score };
    }
  }
  return best;
}

function findFirstRow(lines: readonly string[]): Opening | undefined {
  for (const [lineIndex, line] of lines.entries()) {
    const delimiter = DELIMITERS.find((candidate) => {
      const [first, ...rest] = looseCells(line, candidate);
      // In "5,52,Door" the first comma may be a decimal one.
      return rest.length > 0 && looksLikeTime(first!) && (candidate !== ',' || /[.:]/.test(first!));
    });
    if (delimiter) return { delimiter, lineIndex };
  }
  return undefined;
}

/** Without a header the columns are start, end, label and note; the end may be missing. */
export function headerlessTable(rows: readonly Row[]): Table {
  const hasEnds = rows.some(({ cells: [, second = '', ...rest] }) =>
    second === '' ? rest.some(Boolean) : looksLikeTime(second),
  );
  const roles: Role[] = hasEnds ? ['start', 'end', 'label', 'note'] : ['start', 'label', 'note'];
  const columns = Object.fromEntries(roles.map((role, index) => [role, { index }]));
  const aligned = ({ place, cells }: Row): Row => {
    const [start = '', second = '', ...rest] = cells;
    const lacksEnd = hasEnds && !looksLikeTime(second) && !rest.some(Boolean);
    return withinWidth({ place, cells: lacksEnd ? [start, '', second] : cells }, roles.length);
  };
  // Audacity follows a label with a line for its frequencies.
  return { columns, rows: rows.filter(({ cells }) => cells[0] !== '\\').map(aligned) };
}

function withinWidth(row: Row, width: number): Row {
  const extra = row.cells.slice(width).find(Boolean);
  if (extra === undefined) return row;
  throw faultAt(row.place, `${quoted(extra)} is in no column. Put quotes around a cell that holds the separator.`);
}

/** Without the space, `#N/A` and its kin would pass for comments and their rows be lost. */
function isComment({ cells }: Row): boolean {
  return /^(#+(\s|$)|\/\/)/.test(cells[0]!) && !cells.some(looksLikeTime);
}

export function headedTable(header: Row, rows: readonly Row[], { notice }: ReadContext): Table {
  const isHeaderAgain = ({ cells }: Row): boolean => cells.every((cell, index) => cell === header.cells[index]);
  const width = header.cells.findLastIndex(Boolean) + 1;
  return {
    columns: columnsOf(header, notice),
    rows: rows.filter((row) => !isHeaderAgain(row)).map((row) => withinWidth(row, width)),
  };
}

/** What stands above the table is skipped, so it must not be a part of it. */
function checkTitle(lines: readonly (readonly string[])[], header: readonly string[] | undefined): void {
  const start = header?.findIndex((cell) => headerScore([cell]) > 0) ?? 0;
  for (const [index, cells] of lines.entries()) {
    if (cells.filter(Boolean).length < 2) continue;
    const place = linePlace(index + 1);
    if (header) {
      const isMarker = cells.length === header.length && looksLikeTime(cells[start]!);
      if (isMarker) throw faultAt(place, 'this row stands above the header. Move the header to the top.');
    } else if (cells.some(looksLikeTime)) {
      throw faultAt(place, `${quoted(cells[0]!)} is not a time, and no column is headed "start".`);
    } else {
      throw faultAt(place, 'no column is headed "start". Name the columns start, end, label and note.');
    }
  }
}

function findTable(text: string, context: ReadContext): Table {
  const lines = text.split('\n');
  const top = lines.slice(0, MOST_TITLE_LINES);
  const header = findHeader(top);
  const opening = header ?? findFirstRow(top);
  if (!opening) {
    throw new Failure('invalid', 'This is no marker list that Cuewright knows. A table needs a column headed "start".');
  }
  const { delimiter, lineIndex } = opening;
  const above = top.slice(0, lineIndex).map((line) => looseCells(line, delimiter));
  checkTitle(above, header && looseCells(top[lineIndex]!, delimiter));
  const [first, ...rest] = splitRows(lines.slice(lineIndex).join('\n'), delimiter, lineIndex + 1);
  const body = rest.filter((row) => !isComment(row));
  const table = header ? headedTable(first!, body, context) : headerlessTable([first!, ...body]);
  return { ...table, decimalMark: delimiter === ';' ? ',' : undefined };
}

export function readTable({ columns, rows, decimalMark }: Table, context: ReadContext): Entry[] {
  const cellOf = ({ cells }: Row, role: Role): string => cells[columns[role]?.index ?? -1] ?? '';
  const times = rows.flatMap((row) => TIME_ROLES.map((role) => cellOf(row, role)));
  const notation = { ...context, decimalMark: decimalMarkOf(times) ?? decimalMark };
  return rows.map((row) => {
    const { place } = row;
    const stated = statedNotation(cellOf(row, 'timeFormat'));
    const [position, end, length] = TIME_ROLES.map((role) => {
      const cell = unguarded(cellOf(row, role)).trim();
      if (/^([-–—]|n\/?a|null|none|nan)?$/i.test(cell)) return undefined;
      return readTime(place, cell, { ...notation, unit: columns[role]?.unit, ...stated });
    });
    if (position === undefined) throw faultAt(place, 'the row has no start.');
    const toEnd = end === undefined ? undefined : lengthBetween(place, position, end);
    if (Math.abs((toEnd ?? NaN) - (length ?? NaN)) > ROUNDING_SECONDS * context.sampleRate) {
      throw faultAt(place, 'the end and the length disagree. Correct or clear one of them.');
    }
    const [label, note] = [unguarded(cellOf(row, 'label')), unguarded(cellOf(row, 'note'))];
    return { place, position, length: toEnd ?? length ?? 0, label, note };
  });
}

export function readDelimited(text: string, context: ReadContext): Entry[] {
  return readTable(findTable(text, context), context);
}
