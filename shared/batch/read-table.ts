/** A table of fields as rows of cells by key, whichever program or person laid it out. */
import { Failure } from '../base/errors';
import { withPlainLines } from '../lists/decode';
import { faultAt, linePlace } from '../lists/list-format';
import { findHeader, looseCells, rowsUnder, type Opening } from '../lists/table/header';
import type { Fields } from '../model/document';
import { headerScore, keysOfHeader } from './table-header';

export interface TableRow {
  readonly place: string;
  /** As written, `file` among them. A column that the row does not reach is absent. */
  readonly cells: Fields;
}

/** What stands above the header is skipped, so it must not be a part of the table. */
function checkTitle(text: string, { delimiter, lineIndex }: Opening, fileColumn: number): void {
  for (const [index, line] of text.split('\n', lineIndex).entries()) {
    const cells = looseCells(line, delimiter);
    if (cells.filter(Boolean).length > 1 && /\.wav$/i.test(cells[fileColumn] ?? '')) {
      throw faultAt(linePlace(index + 1), 'this row stands above the header. Move the header to the top.');
    }
  }
}

/** Fails if the table's shape is unclear. What its cells hold is checked against each file, by `valuesFor`. */
export function readFieldTable(source: string, notice: (message: string) => void): TableRow[] {
  const text = withPlainLines(source);
  const opening = findHeader(text, headerScore);
  if (!opening)
    throw new Failure('invalid', 'This is no table of fields. It needs a header with a column "file" or "FileName".');
  const { header, rows } = rowsUnder(text, opening);
  const keys = keysOfHeader(header, notice);
  checkTitle(text, opening, keys.indexOf('file'));
  if (rows.length === 0) throw new Failure('invalid', 'The table has a header, but no rows.');
  const short = rows.find(({ cells }) => cells.length <= keys.findLastIndex(Boolean));
  if (short)
    notice(`${short.place} has fewer cells than the header. The fields that a row does not reach are left alone.`);
  return rows.map(({ place, cells }) => ({
    place,
    cells: Object.fromEntries(cells.flatMap((cell, index) => (keys[index] ? [[keys[index], cell]] : []))),
  }));
}
