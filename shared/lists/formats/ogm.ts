import { faultAt, filledLinesOf, type ListReader } from '../list-format';
import { readSpelt, type Spelt } from '../table/read-spelt';

/** `CHAPTER01=00:00:01.250` and `CHAPTER01NAME=…`, as mkvmerge and Vorbis comments have them. */
export const ogm: ListReader = {
  recognises: (text) => /^[ \t]*CHAPTER\d+ *= *\d+:/im.test(text),
  read(text, context) {
    const rows: Spelt[] = [];
    const byNumber = new Map<number, Spelt>();
    const names: { place: string; row?: Spelt; number: number; value: string }[] = [];
    for (const { place, text: line } of filledLinesOf(text)) {
      const [, digits, isName, value = ''] = /^CHAPTER(\d+)(NAME)? *= *(.*)$/i.exec(line) ?? [];
      const number = Number(digits);
      if (isName) names.push({ place, row: byNumber.get(number), number, value });
      else if (digits) byNumber.set(number, rows[rows.push({ place, start: value }) - 1]!);
    }
    // A number may be used twice, and a name may come before its time.
    for (const { place, number, value, row = byNumber.get(number) } of names) {
      if (!row) throw faultAt(place, `chapter ${number} has a name but no time.`);
      row.label = value;
    }
    return readSpelt(rows, context);
  },
};
