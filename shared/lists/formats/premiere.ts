import type { ListReader } from '../list-format';
import { usesOf } from '../table/columns';
import { cellsOf } from '../table/find-table';
import { readTable } from '../table/read-table';
import { splitPlainRows, splitRows, type Delimiter, type Row } from '../table/rows';
import { isTimecode } from '../table/timecode';
import { looksLikeTime } from '../table/times';

/** Name, description, in, out, duration, type. Premiere translates the header, so it is known by its shape. */
const WIDTH = 6;
const IN = 2;

function delimiterOf(text: string): Delimiter | undefined {
  const [header = '', ...lines] = text.trimStart().split('\n', 20);
  return (['\t', ','] as const).find((delimiter) => {
    const names = cellsOf(header, delimiter).filter(Boolean);
    const isMarker = (line: string): boolean => {
      const cells = cellsOf(line, delimiter);
      return (
        cells.slice(IN, IN + 3).filter((cell) => isTimecode(cell)).length === 3 && !looksLikeTime(cells[IN + 3] ?? '')
      );
    };
    const isEnglish = /^marker name$/i.test(names[0] ?? '') && /^in$/i.test(names[IN] ?? '');
    return (
      names.length === WIDTH &&
      !names.some(looksLikeTime) &&
      (isEnglish || (!names.some((name) => /^(start|in|#|id)\b(?!-)/i.test(name)) && lines.some(isMarker)))
    );
  });
}

/** Nothing is quoted, so a line break in a description starts a new line. */
function withLinesJoined(rows: readonly Row[]): Row[] {
  const joined: Row[] = [];
  for (const row of rows) {
    const open = joined.at(-1);
    if (!open || open.cells.length > IN) joined.push(row);
    else {
      const cells = [...open.cells.slice(0, -1), `${open.cells.at(-1)}\n${row.cells[0]}`.trim(), ...row.cells.slice(1)];
      joined[joined.length - 1] = { ...open, cells };
    }
  }
  return joined;
}

export const premiere: ListReader = {
  recognises: (text) => delimiterOf(text) !== undefined,
  read(text, context) {
    const [header, ...rows] = delimiterOf(text) === ',' ? splitRows(text, ',') : withLinesJoined(splitPlainRows(text));
    return readTable({ header, rows }, context, (columns) => {
      const [label, note, start, end, length] = columns;
      const uses = usesOf({ label, note, start, end, length }, columns);
      // Where its ruler shows frames, Premiere writes bare counts of pictures.
      return {
        uses: start?.filled.every((cell) => /^\d+$/.test(cell))
          ? uses.map((use) => ({ ...use, unit: 'pictures' }))
          : uses,
      };
    });
  },
};
