export interface Column {
  readonly id: string;
  readonly title: string;
  /** A CSS grid track, such as `110px` or `minmax(80px, 2fr)`. */
  readonly width: string;
  /** Right-aligned, in figures of equal width. */
  readonly numeric?: boolean;
  readonly sortable?: boolean;
}

export interface Sorting {
  readonly column: string;
  readonly descending: boolean;
}

/** The same as `--row-height`. */
export const ROW_HEIGHT = 27;
/** More than the widest cell shows. A label may run to megabytes. */
export const MOST_CELL_CHARACTERS = 300;

/** Made on first use, since it loads locale data. */
let collator: Intl.Collator | undefined;

function compareText(a: string, b: string): number {
  return (collator ??= new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' })).compare(a, b);
}

/** A stable sort by a number, or by text in natural order. */
export function sortedBy<Row>(rows: readonly Row[], key: (row: Row) => string | number, descending: boolean): Row[] {
  const sign = descending ? -1 : 1;
  return rows.toSorted((left, right) => {
    const a = key(left);
    const b = key(right);
    return sign * (typeof a === 'number' && typeof b === 'number' ? a - b : compareText(String(a), String(b)));
  });
}
