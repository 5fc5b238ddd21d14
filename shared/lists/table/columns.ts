/** Which column of a table is what: by its heading where that is known, and else by what it holds. */
import { quoted } from '../../base/wording';
import { faultAt, type ColumnUse, type ListFault } from '../list-format';
import { TIME_ROLES, type Role } from '../names';
import { widthOf } from './header';
import { headingOf, type Heading } from './headings';
import type { Row } from './rows';
import { isTimecode } from './timecode';
import { isBlank, looksLikeTime, secondsIn } from './times';

export interface Column {
  readonly index: number;
  /** Empty in a table without a header. */
  readonly title: string;
  readonly heading?: Heading;
  readonly cells: readonly string[];
  readonly filled: readonly string[];
  readonly holdsTimes: boolean;
}

export interface Guess {
  readonly uses: ColumnUse[];
  /** Why it must not be acted on unless the user confirms it. */
  readonly doubt?: ListFault;
  readonly notice?: string;
}

type Chosen = Partial<Record<Role, Column>>;

/** Columns that other programs write and that no marker would miss. */
export const UNMISSED = /^(#|id|no\.?|number|index|colou?r|(marker )?type|(time )?format)$/i;
/** Text that is about the recording, not about a moment in it. */
const NO_LABEL = /file|path|url|link|href|image|img|date|^(view|channel|toc)$/i;

export function columnsOf(header: Row | undefined, rows: readonly Row[]): Column[] {
  const width = rows.reduce((most, row) => Math.max(most, widthOf(row)), 0);
  return Array.from({ length: Math.max(width, header ? widthOf(header) : 1) }, (_, index) => {
    const title = header?.cells[index] ?? '';
    const cells = rows.map((row) => row.cells[index] ?? '');
    const filled = cells.filter((cell) => !isBlank(cell));
    const tried = filled.slice(0, 200);
    const holdsTimes = tried.filter(looksLikeTime).length * 2 > tried.length;
    return { index, title, heading: headingOf(title), cells, filled, holdsTimes };
  });
}

export function nameOf({ title, index }: Column): string {
  return title ? quoted(title) : `column ${index + 1}`;
}

const isWhole = ({ filled }: Column): boolean => filled.every((cell) => /^\d+$/.test(cell));
const holdsText = ({ filled, holdsTimes }: Column): boolean => filled.length > 0 && !holdsTimes;
/** Good for comparing two cells of one notation. */
const sizeOf = (cell = ''): number => secondsIn(cell.replace(/^(\d+)[:;](\d+)[:;](\d+)[:;]/, '$1:$2:$3.')) ?? NaN;

/** Of columns with one name, the surest. "Frames" beside seconds may be pictures, so they count only if both agree. */
function surestOf(rivals: readonly Column[], sampleRate: number): Column[] {
  const isSeconds = (column: Column): boolean =>
    column.heading!.unit === 'seconds' ||
    (!column.heading!.unit && !isWhole(column) && !isTimecode(column.filled[0] ?? ''));
  const seconds = rivals.find(isSeconds);
  const sureness = (column: Column): number => {
    const { unit } = column.heading!;
    if (unit !== 'samples') return isSeconds(column) ? 3 : unit || !isWhole(column) ? 2 : 0;
    const gap = Math.abs(Number(column.filled.at(-1)) / sampleRate - sizeOf(seconds?.filled.at(-1)));
    return gap < 0.05 ? 4 : 1;
  };
  const most = Math.max(...rivals.map(sureness));
  return rivals.filter((column) => sureness(column) === most);
}

function byHeading(columns: readonly Column[], sampleRate: number): { chosen: Chosen; twin?: Column } {
  const chosen: Chosen = {};
  let twin: Column | undefined;
  for (const role of [...TIME_ROLES, 'label', 'note'] as const) {
    const isTime = role !== 'label' && role !== 'note';
    // "Offset" is a position, unless something else is: then it is where the sound ends.
    const isOffset = (column: Column): boolean =>
      role === 'end' &&
      /^offset/i.test(column.title) &&
      column !== chosen.start &&
      /onset/i.test(chosen.start?.title ?? '');
    const named = columns.filter((column) => column.heading?.role === role || isOffset(column));
    const fitting = named.filter((column) => (isTime ? column.holdsTimes : holdsText(column)));
    const candidates = fitting.length > 0 ? fitting : named;
    const rank = Math.min(...candidates.map(({ heading }) => heading!.rank));
    const rivals = candidates.filter(({ heading }) => heading!.rank === rank);
    const [first, second] = isTime && rivals.length > 1 ? surestOf(rivals, sampleRate) : rivals;
    chosen[role] = first;
    if (first && second?.title.toLowerCase() === first.title.toLowerCase()) twin ??= second;
  }
  return { chosen, twin };
}

/** The start and end among columns that no heading explains. `odd` holds numbers that follow the start but are no ends. */
function byContent(free: readonly Column[], rowCount: number): Chosen & { odd?: Column } {
  const times = free.filter(({ holdsTimes }) => holdsTimes);
  const [first, second] = times;
  const isCount =
    first &&
    rowCount > 1 &&
    first.cells.every((cell, index) => cell === String(index + Math.min(1, Number(first.cells[0]))));
  const endsEach = (): boolean =>
    times.length === 2 &&
    second!.cells.every((cell, index) => Math.floor(Number(cell)) === Number(first!.cells[index]));
  const [start, next] = isCount && second && !isWhole(second) && !endsEach() ? times.slice(1) : times;
  if (!start || next?.index !== start.index + 1) return { start };
  const early = next.cells.filter((cell, index) => sizeOf(cell) < sizeOf(start.cells[index]));
  if (early.length * 3 <= next.filled.length) return { start, end: next };
  // Beats are listed with their numbers in the bar.
  return isWhole(next) && !isWhole(start) && !free.some(holdsText) ? { start, label: next } : { start, odd: next };
}

function mostVaried(columns: readonly Column[]): Column | undefined {
  const variety = ({ filled }: Column): number => new Set(filled).size + filled.slice(0, 20).join('').length / 1e6;
  return columns.toSorted((a, b) => variety(b) - variety(a))[0];
}

/** No text is left out while the labels stay empty. */
function withLabel(chosen: Chosen, columns: readonly Column[]): Chosen {
  if (chosen.label?.filled.length) return chosen;
  const texts = columns.filter((column) => holdsText(column) && !Object.values(chosen).includes(column));
  const telling = texts.filter(({ title }) => !UNMISSED.test(title) && !NO_LABEL.test(title));
  if (chosen.label) return { ...chosen, label: mostVaried(telling) ?? chosen.label };
  const note = chosen.note?.filled.length ? chosen.note : undefined;
  const label =
    telling.find(({ title }) => /label|title|name|text/i.test(title)) ??
    (note && /descri/i.test(note.title) ? note : undefined) ??
    mostVaried(telling) ??
    note ??
    mostVaried(texts.filter(({ title }) => /type/i.test(title))) ??
    mostVaried(texts.filter(({ title }) => !UNMISSED.test(title)));
  return { ...chosen, label, note: label === chosen.note ? undefined : chosen.note };
}

/** Without a header, what follows the times is the label and then the note. */
function inOrder(chosen: Chosen, columns: readonly Column[]): Chosen {
  const { start, end = start } = chosen;
  if (chosen.label || !start || columns.slice(0, start.index).some(holdsText)) return withLabel(chosen, columns);
  const rest = columns.slice(end!.index + 1).filter(({ cells }) => cells.some(Boolean));
  const [label, note] = rest.some(holdsText) ? rest.filter(holdsText) : rest;
  return { ...chosen, label, note };
}

export function usesOf(chosen: Chosen, columns: readonly Column[]): ColumnUse[] {
  const isOnClock = isTimecode(chosen.start?.filled[0] ?? '');
  return columns.map((column) => {
    const role = (Object.keys(chosen) as Role[]).find((one) => chosen[one] === column) ?? 'skip';
    const unit = isOnClock && /frame/i.test(column.title) ? 'pictures' : column.heading?.unit;
    return { role, unit };
  });
}

export function guessColumns(columns: readonly Column[], place: string, sampleRate: number): Guess {
  const hasHeader = columns.some(({ title }) => title !== '');
  const remedy = 'Say which column is what.';
  const { chosen: named, twin } = byHeading(columns, sampleRate);
  if (named.start) {
    const doubt = twin && faultAt(place, `two columns are headed ${nameOf(twin)}. ${remedy}`, 'columns');
    return { uses: usesOf(withLabel(named, columns), columns), doubt };
  }
  const free = columns.filter((column) => !Object.values(named).includes(column) && !UNMISSED.test(column.title));
  const { odd, ...found } = byContent(free, columns[0]?.cells.length ?? 0);
  const times = { ...named, ...found, end: named.end ?? found.end };
  const chosen = hasHeader ? withLabel(times, columns) : inOrder(times, columns);
  const uses = usesOf(chosen, columns);
  if (!chosen.start)
    return { uses, doubt: faultAt(place, `no column is headed "start" or holds times. ${remedy}`, 'columns') };
  if (odd)
    return {
      uses,
      doubt: faultAt(
        place,
        `the numbers in ${nameOf(odd)} are not ends, as they lie before the starts. ${remedy}`,
        'columns',
      ),
    };
  const ending = chosen.end ? `, and ${nameOf(chosen.end)} as the end` : '';
  const isPlain = !hasHeader && chosen.start.index === 0;
  return {
    uses,
    notice: isPlain ? undefined : `No column is headed "start". Took ${nameOf(chosen.start)} as the start${ending}.`,
  };
}
