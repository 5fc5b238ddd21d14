/** Markers from rows and columns, whichever program or person laid them out. */
import { printable } from '../../base/wording';
import { ListFault, someOf, type ColumnUse, type Entry } from '../list-format';
import { ROLE_NAMES, TIME_ROLES, type Role } from '../names';
import { columnsOf, guessColumns, nameOf, UNMISSED, type Column, type Guess } from './columns';
import { findTable, type Table } from './find-table';
import { widthOf, withinWidth } from './header';
import { headingOf } from './headings';
import type { Notation } from './notation';
import { readSpelt } from './read-spelt';
import { unguarded, type Row } from './rows';
import { looksLikeTime, statedNotation } from './times';

const SHOWN_CELLS = 3;
const MOST_SHOWN_COLUMNS = 200;

/** People put commas into the last column without quotes. After a number, it may be a decimal comma instead. */
function withTailsJoined({ header, rows, delimiter }: Table, notice: Notation['notice']): readonly Row[] {
  const width = header ? widthOf(header) : 0;
  const role = headingOf(header?.cells[width - 1] ?? '')?.role;
  if (delimiter !== ',' || (role !== 'label' && role !== 'note')) return rows;
  return rows.map((row) => {
    const tail = row.cells.slice(width - 1, widthOf(row));
    if (tail.length < 2 || tail[0] === '' || looksLikeTime(tail[0]!)) return row;
    notice(`Commas in the last column were taken to be part of its text.`);
    return { ...row, cells: [...row.cells.slice(0, width - 1), tail.join(', ')] };
  });
}

function checked(uses: readonly ColumnUse[], width: number): readonly ColumnUse[] {
  const count = (role: Role): number => uses.filter((use) => use.role === role).length;
  const twice = ROLE_NAMES.find((role) => role !== 'skip' && count(role) > 1);
  if (twice) throw new ListFault(`Only one column can be the ${twice}.`);
  if (count('start') === 0) throw new ListFault('One column must be the start.');
  if (uses.slice(width).some(({ role }) => role !== 'skip'))
    throw new ListFault(`The table has no column ${width + 1}.`);
  return uses;
}

/** `known` is for a program whose columns are not told by their headings alone. */
export function readTable(
  table: Table,
  context: Notation,
  known?: (columns: readonly Column[]) => Guess | undefined,
): Entry[] {
  const { header, decimalMark } = table;
  const rows = withTailsJoined(table, context.notice);
  if (rows.length === 0) return [];
  const columns = columnsOf(header, rows);
  const guess = known?.(columns) ?? guessColumns(columns, (header ?? rows[0]!).place, context.sampleRate);
  const uses = context.columns ?? guess.uses;
  context.onColumns?.(
    columns.slice(0, MOST_SHOWN_COLUMNS).map(({ title, cells, index }) => ({
      ...(uses[index] ?? { role: 'skip' }),
      heading: printable(title, 80),
      cells: cells.slice(0, SHOWN_CELLS).map((cell) => printable(cell, 80)),
    })),
  );
  if (context.columns) checked(uses, columns.length);
  else {
    if (header) for (const row of rows) withinWidth(row, widthOf(header));
    if (table.doubt ?? guess.doubt) throw table.doubt ?? guess.doubt;
    if (guess.notice) context.notice(guess.notice);
    const unused = columns.filter(
      ({ index, title, filled }) => uses[index]!.role === 'skip' && filled.length > 0 && !UNMISSED.test(title),
    );
    if (unused.length > 0) context.notice(`Columns that were not imported: ${someOf(unused.map(nameOf), 8)}.`);
  }

  const indexOf = (role: Role): number => uses.findIndex((use) => use.role === role);
  const units = Object.fromEntries(TIME_ROLES.map((role) => [role, uses[indexOf(role)]?.unit]));
  const notations = context.columns && units.start ? undefined : columns.find(({ title }) => /format/i.test(title));
  const spelt = rows.map(({ place, cells }, index) => {
    const [start, end, length, label, note] = (['start', 'end', 'length', 'label', 'note'] as const).map((role) =>
      unguarded(cells[indexOf(role)] ?? ''),
    );
    return {
      place,
      start: start!.trim(),
      end: end!.trim(),
      length,
      label,
      note,
      notation: notations && statedNotation(notations.cells[index]!),
    };
  });
  const suspect = {
    cause: 'Say which unit the column is in, or trim the list to the audio.',
    setting: 'columns',
  } as const;
  const isBare = spelt.every(({ start }) => !start.includes(':'));
  return readSpelt(spelt, { ...context, decimalMark }, units).map((entry) =>
    isBare && !entry.suspect && entry.position > 0 ? { ...entry, suspect } : entry,
  );
}

export function readDelimited(text: string, context: Notation): Entry[] {
  return readTable(findTable(text), context);
}
