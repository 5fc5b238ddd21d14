import type { ListReader } from '../list-format';
import { usesOf, type Column } from '../table/columns';
import { findTable, tableHeadedBy } from '../table/find-table';
import { findHeader } from '../table/header';
import { readTable } from '../table/read-table';

const isHeader = (cells: readonly string[]): number => (cells.some((cell) => /^record in$/i.test(cell)) ? 2 : 0);

/** Resolve's edit index. A marker's name is under "Notes"; "Name" is that of the clip below it. */
export const resolve: ListReader = {
  recognises: (text) => findHeader(text, isHeader) !== undefined,
  read: (text, context) =>
    readTable(tableHeadedBy(text, isHeader) ?? findTable(text), { ...context, pointsLastAPicture: true }, (columns) => {
      const filled = (name: string): Column | undefined =>
        columns.find(({ title, filled }) => title.toLowerCase() === name && filled.length > 0);
      const [label, note] = ['notes', 'name', 'comments'].flatMap((name) => filled(name) ?? []);
      const start = filled('record in');
      return (
        start && {
          uses: usesOf(
            { start, end: filled('record out'), label, note: note && (filled('comments') ?? note) },
            columns,
          ),
        }
      );
    }),
};
