import type { ListReader } from '../list-format';
import { findTable } from '../table/find-table';
import { readTable } from '../table/read-table';

/** A selection table has a row for each view of a selection. The user names the column of labels. */
export const raven: ListReader = {
  recognises: (text) => /^\s*"?Selection"?[\t,;].*Begin Time/i.test(text),
  read(text, context) {
    const table = findTable(text);
    const indexOf = (name: RegExp): number => table.header?.cells.findIndex((cell) => name.test(cell)) ?? -1;
    const [begin, file] = [indexOf(/^begin time/i), indexOf(/^begin (file|path)/i)];
    const seen = new Set<string>();
    const rows = table.rows.filter(({ cells }) => seen.size < seen.add(`${cells[0]} ${cells[begin]}`).size);
    if (new Set(rows.map(({ cells }) => cells[file])).size > 1) {
      context.notice('The selections are from several sound files. Their times count from the start of the first.');
    }
    return readTable({ ...table, rows }, context);
  },
};
