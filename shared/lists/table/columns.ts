/** What a table's header says about its columns. */
import { quoted } from '../../base/wording';
import { faultAt } from '../list-format';
import type { Row } from './rows';

export type Role = 'start' | 'end' | 'length' | 'label' | 'note' | 'timeFormat';
export type Unit = 'seconds' | 'milliseconds' | 'minutes' | 'frames';

export interface Column {
  readonly index: number;
  readonly unit?: Unit;
}

export type Columns = Partial<Record<Role, Column>>;

/** Of two columns for one role, the one whose name comes first here is used. A unit alone names the start. */
const NAMES: Record<Role, readonly string[]> = {
  start: ['start', 'begin', 'position', 'pos', 'in', 'onset', 'from', 'timestamp', 'timecode', 'time', 'location', ''],
  end: ['end', 'stop', 'finish', 'out', 'to'],
  length: ['length', 'duration', 'len', 'dur'],
  label: ['label', 'name', 'title', 'marker', 'chapter', 'region', 'text', 'caption'],
  note: ['note', 'notes', 'comment', 'comments', 'description', 'remarks'],
  timeFormat: ['format'],
};
const UNIT_WORDS: readonly (readonly [RegExp, Unit])[] = [
  [/^(frames?|samples?|smp)$/, 'frames'],
  [/^(s|secs?|seconds?)$/, 'seconds'],
  [/^(ms|msecs?|millis|milliseconds?)$/, 'milliseconds'],
  [/^(mins?|minutes?)$/, 'minutes'],
];
/** Words that add nothing beside another: "marker name", "start time", "start in seconds". */
const FILLER = /^(time|marker|cue|region|chapter|point|position|in)$/;
/** Columns that other programs write and that no marker would miss. */
const UNMISSED = /^(#|id|no\.?|number|index|colou?r|type|)$/i;

interface Heading extends Column {
  readonly role: Role;
  readonly rank: number;
}

function unitOf(word: string): Unit | undefined {
  return UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
}

function headingOf(cell: string, index: number): Heading | undefined {
  const words: string[] =
    cell
      .normalize('NFKC')
      .replace(/\b(h+:)?m+:s+([.,]\w+)?/i, '')
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? [];
  if (words.length === 0) return undefined;
  const unit = words.map(unitOf).find(Boolean);
  const named = words.filter((word) => !unitOf(word));
  const telling = named.filter((word) => !FILLER.test(word));
  const name = telling.length > 0 ? telling.join('') : (named.find((word) => NAMES.start.includes(word)) ?? named[0]);
  for (const [role, names] of Object.entries(NAMES) as [Role, string[]][]) {
    const rank = names.indexOf(name ?? '');
    if (rank >= 0) return { index, unit, role, rank };
  }
  return undefined;
}

/** How many roles the cells name; 0 unless the start is among them. */
export function headerScore(cells: readonly string[]): number {
  const roles = new Set(cells.flatMap((cell, index) => headingOf(cell, index)?.role ?? []));
  return roles.has('start') && !cells.some((cell) => /^\d[\d.,:]*$/.test(cell)) ? roles.size : 0;
}

export function columnsOf({ place, cells }: Row, notice: (message: string) => void): Columns {
  const chosen: Partial<Record<Role, Heading>> = {};
  const headings = cells.flatMap((cell, index) => headingOf(cell, index) ?? []);
  const isExact = ({ unit }: Heading): number => Number(unit === 'frames');
  for (const heading of headings.sort((a, b) => a.rank - b.rank || isExact(b) - isExact(a))) {
    const rival = chosen[heading.role];
    if (rival?.rank === heading.rank && rival.unit === heading.unit) {
      throw faultAt(place, `two columns are headed ${quoted(cells[heading.index]!)}. Rename or remove one.`);
    }
    chosen[heading.role] ??= heading;
  }
  const used = new Set(Object.values(chosen).map(({ index }) => index));
  const unused = cells.filter((cell, index) => !used.has(index) && !UNMISSED.test(cell));
  if (unused.length > 0) notice(`Columns that were not imported: ${unused.map(quoted).join(', ')}.`);
  return chosen;
}
