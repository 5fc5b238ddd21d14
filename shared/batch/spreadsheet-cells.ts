/** A spreadsheet takes cells for numbers, dates and times, and saves them spelled its own way. */
import { Failure } from '../base/errors';
import { quoted, zeroPadded } from '../base/wording';
import type { Field } from '../model/field';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const MIDNIGHT = /[T ]0?0:00(:00(\.0+)?)?Z?$| 12:00(:00)? ?AM$/i;
const NUMBER = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
const GROUPED = /^-?[1-9]\d{0,2}([,.'’\s])\d{3}(\1\d{3})*$/;
/** Days from the day that spreadsheets count from to 1970. */
const SERIAL_OF_1970 = 25569;
const DAY_MS = 86_400_000;

function numberIn(text: string): number {
  return NUMBER.test(text) ? Number(text.replace(',', '.')) : NaN;
}

/** Each `YYYY-MM-DD` that the text could mean. With slashes, the day or the month may come first. */
function datesIn(text: string): string[] {
  const words = text
    .replace(MIDNIGHT, '')
    .toLowerCase()
    .match(/^(\w+)([-_:./ ]) ?(\w+),?[-_:./ ] ?(\d+)$/);
  if (!words) return [];
  const [first, separator, second, third] = words.slice(1) as [string, string, string, string];
  const named = [first, second].map((word) => MONTHS.indexOf(word.slice(0, 3)) + 1);
  let readings = [[third, second, first]];
  if (/^\d{4}$/.test(first)) readings = [[first, second, third]];
  else if (named[0]) readings = [[third, String(named[0]), second]];
  else if (named[1]) readings = [[third, String(named[1]), first]];
  else if (separator !== '.') readings.push([third, first, second]);
  const dates = readings
    .filter(([, month, day]) => Number(month) <= 12 && Number(day) <= 31)
    .map(([year, month, day]) => `${year}-${zeroPadded(Number(month))}-${zeroPadded(Number(day))}`);
  return [...new Set(dates)];
}

/** As `HH:MM:SS`. */
function timeIn(text: string): string | undefined {
  const [, hours, minutes, seconds = '00', half] =
    /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,]0+)?)?\s*(?:([ap])\.?m\.?)?$/i.exec(text) ?? [];
  if (!hours || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return `${zeroPadded(hour)}:${minutes}:${seconds}`;
}

function isSameNumber(cell: string, value: string): boolean {
  const number = numberIn(value);
  const digits = /^\d(?:[.,](\d+))?e\+\d+$/i.exec(cell);
  if (digits) return Number(number.toPrecision(Math.min(100, 1 + (digits[1]?.length ?? 0)))) === numberIn(cell);
  // Spreadsheets keep 15 digits.
  return (
    [number, Number(number.toPrecision(15))].includes(numberIn(cell)) && !Number.isNaN(number) && !/^0\d/.test(cell)
  );
}

function isSameDate(cell: string, value: string): boolean {
  const [date] = /^\d{4}\D/.test(value) ? datesIn(value) : [];
  if (!date || /^\d{4}-\d\d-\d\d$/.test(cell)) return false;
  const isSerial = Number(cell) === Date.parse(date) / DAY_MS + SERIAL_OF_1970;
  return isSerial || datesIn(cell).some((reading) => reading === date || reading === date.slice(2));
}

/** Whether the cell is what a spreadsheet makes of the value unasked: 1 of `01`, 4.00E+02 of `4E2`, 5/1/24 of a date. */
export function isRespelling(cell: string, value: string): boolean {
  return (
    (cell !== '' && cell === value.trim()) ||
    isSameNumber(cell, value) ||
    isSameDate(cell, value) ||
    (timeIn(cell) !== undefined && timeIn(cell) === timeIn(value) && !/^\d\d:\d\d:\d\d$/.test(cell)) ||
    (/^(TRUE|FALSE)$/.test(cell) && cell === value.toUpperCase())
  );
}

function refuse({ label }: Field, cell: string, advice: string): never {
  throw new Failure('invalid', `${label} is unclear in ${quoted(cell)}. ${advice}`);
}

function wholeNumber(field: Field, cell: string): string {
  if (/^-?[1-9]\d{0,2}[.,]000$/.test(cell) || /^\d+[.,]\d*[1-9]\d*$/.test(cell) || /\de[-+]?\d+$/i.test(cell)) {
    refuse(field, cell, 'Write the whole number in plain digits.');
  }
  return GROUPED.test(cell) ? cell.replace(/[^-\d]/g, '') : cell.replace(/(?<=^-?\d+)[.,]0+$/, '');
}

/** A cell spelled as its field wants it, where there is no doubt. What is still wrong, setting the field will say. */
export function spelledFor(field: Field, cell: string): string {
  if (/^#(NAME\?|N\/A|VALUE!|REF!|DIV\/0!|NUM!|NULL!|SPILL!)$/.test(cell)) {
    refuse(field, cell, "That is a spreadsheet's error, not a value.");
  }
  const plain = cell.normalize('NFKC').trim().replace(/^[−–]/, '-');
  switch (field.kind) {
    case 'date': {
      const [date = plain, other] = /^\d{4}([-_:. ])\d\d\1\d\d$/.test(plain) ? [] : datesIn(plain);
      return other ? refuse(field, cell, `Write ${date} or ${other}.`) : /^\d{4}/.test(date) ? date : plain;
    }
    case 'time':
      return timeIn(plain) ?? plain;
    case 'choice':
      return (
        Object.keys(field.choices).find(
          (choice) => field.choices[choice]!.toLowerCase() === plain.toLowerCase().replace(',', '.'),
        ) ?? plain
      );
    case 'timeReference':
      return wholeNumber(field, plain);
    case 'number':
    case 'note':
      return field.decimals ? plain.replace(',', '.') : wholeNumber(field, plain);
    default:
      return cell;
  }
}
