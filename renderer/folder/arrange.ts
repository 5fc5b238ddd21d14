/** Which rows are shown, and in what order. */
import { columnFor } from '@shared/batch/columns';
import { naturalKey } from '@shared/batch/listed-file';
import { searchFor } from '@shared/batch/search';
import type { Sorting } from '../widgets/data-grid';
import { hasCells, type Entry } from './entry';
import { findingsIn } from './findings';
import { mapped, sorted, type Sliced } from './slices';

export const FILTERS = {
  all: { title: 'All files', passes: () => true },
  unsaved: { title: 'With unsaved cells', passes: hasCells },
  findings: {
    title: 'With problems or findings',
    passes: (entry, rules) => entry.file.document?.problems.length !== 0 || findingsIn(entry, rules).length > 0,
  },
  failed: { title: 'That failed', passes: ({ outcome }) => outcome?.state === 'failed' },
} satisfies Record<string, { title: string; passes(entry: Entry, rules: readonly string[]): boolean }>;

export interface Query {
  readonly search: string;
  readonly filter: keyof typeof FILTERS;
  readonly rules: readonly string[];
  readonly sorting: Sorting;
}

type SortKey = string | number;

function sortKey({ sorting: { column: key }, rules }: Query): (entry: Entry) => SortKey {
  if (key === 'findings') return (entry) => findingsIn(entry, rules).length;
  if (key === 'result') return ({ outcome }) => (outcome ? `${outcome.state} ${outcome.message}` : '');
  const { text, amount } = columnFor(key)!;
  return ({ file }) => amount?.(file) ?? naturalKey(text(file));
}

function compare(a: SortKey, b: SortKey): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The ids of the rows. Empty text goes last either way, and equal cells stand in the order of their files' names. */
export function* arranged(entries: readonly Entry[], query: Query): Sliced<number[]> {
  const { search, filter, rules, sorting } = query;
  const hitsIn = search.trim() === '' ? undefined : searchFor(search.trim());
  const keyOf = sortKey(query);
  const rows = yield* mapped(entries, (entry) =>
    FILTERS[filter].passes(entry, rules) && hitsIn?.(entry.file).length !== 0
      ? { id: entry.id, key: keyOf(entry), name: naturalKey(entry.file.name) }
      : undefined,
  );
  const sign = sorting.descending ? -1 : 1;
  const inOrder = yield* sorted(
    rows.filter((row) => row !== undefined),
    (a, b) => Number(a.key === '') - Number(b.key === '') || sign * compare(a.key, b.key) || compare(a.name, b.name),
  );
  return inOrder.map(({ id }) => id);
}
