/** What the headings of a table of fields stand for. */
import { quoted } from '../base/wording';
import { FIELD_GROUPS, fieldFor } from '../chunks/field-groups';
import { faultAt } from '../lists/list-format';
import type { Row } from '../lists/table/rows';
import { nameOfKey } from '../model/field';
import { columnFor, FACT_COLUMNS } from './columns';
import { CORE_COLUMNS } from './core-columns';

/** Letter case, spaces and punctuation do not count in a heading. */
function bare(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');
}

const FIELDS = FIELD_GROUPS.flatMap(({ fields }) => fields);

function keysBy(names: readonly (readonly [name: string, key: string])[]): Map<string, string> {
  return new Map(names.map(([name, key]) => [bare(name), key] as const).reverse());
}

const EXACT = keysBy([
  ...FIELDS.map(({ key }) => [key, key] as const),
  ...[...CORE_COLUMNS, ...FACT_COLUMNS].map(({ title, key }) => [title, key] as const),
  ...['path', 'file path'].map((name) => [name, 'file'] as const),
]);

/** Several chunks have a title or a note. The first in the field table is taken, and the user is told. */
const LOOSE = keysBy([
  ['name', 'file'],
  ['notes', 'ixml.note'],
  ...FIELDS.map(({ label, key }) => [label, key] as const),
  ...FIELDS.map(({ key }) => [nameOfKey(key), key] as const),
]);

function exactKey(heading: string): string | undefined {
  const key = heading.trim();
  return EXACT.get(bare(key)) ?? [key, key.toLowerCase()].find((spelling) => fieldFor(spelling));
}

/** How many columns the cells name; 0 unless the file's is among them. */
export function headerScore(cells: readonly string[]): number {
  const keys = new Set(cells.flatMap((cell) => exactKey(cell) ?? LOOSE.get(bare(cell)) ?? []));
  return keys.has('file') ? keys.size : 0;
}

/** The key of each column; none for one that is not ours. */
export function keysOfHeader({ place, cells }: Row, notice: (message: string) => void): (string | undefined)[] {
  const exact = cells.map(exactKey);
  const keys = cells.map((cell, index) => {
    const loose = LOOSE.get(bare(cell));
    return exact[index] ?? (exact.includes(loose) ? undefined : loose);
  });
  for (const [index, key] of keys.entries()) {
    const heading = cells[index]!;
    if (key && keys.indexOf(key) < index) {
      throw faultAt(place, `two columns stand for ${key}. Remove one of them.`);
    }
    if (!key && FIELD_GROUPS.some(({ group }) => heading.toLowerCase().startsWith(`${group}.`))) {
      throw faultAt(place, `there is no field ${quoted(heading)}. Correct the heading, or remove the column.`);
    }
  }
  if (!keys.some((key) => key && columnFor(key)?.field)) {
    throw faultAt(place, 'no column names a field that can be set, such as info.INAM or Description.');
  }
  const guessed = cells.flatMap((cell, index) =>
    keys[index] && !exact[index] ? `${quoted(cell)} as ${keys[index]}` : [],
  );
  const unknown = cells.filter((cell, index) => cell !== '' && !keys[index]);
  if (guessed.length > 0) notice(`Columns were read so: ${guessed.join(', ')}.`);
  if (unknown.length > 0) notice(`Columns that name no field are left out: ${unknown.map(quoted).join(', ')}.`);
  return keys;
}
