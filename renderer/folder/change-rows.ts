import { keysOfEither } from '@shared/base/records';
import { columnFor } from '@shared/batch/columns';
import { blankOf } from '@shared/model/field';
import { cellValue, textOfValue } from './cell-text';
import { titleOf } from './columns';
import { isOvertaken, valueIn, type Entry } from './entry';

export interface ChangeRow {
  readonly state: 'sound' | 'overtaken' | 'fault';
  /** File, field, old and new. */
  readonly cells: readonly [string, string, string, string];
  readonly tones: readonly (string | undefined)[];
  readonly detail: string;
}

/** Of two long texts, such as descriptions with a line for each field, the lines that the other lacks. */
function differing(text: string, other: string): string {
  const others = new Set(other.split(/\r?\n/));
  const lines = text.split(/\r?\n/);
  const own = lines.filter((line) => !others.has(line));
  return own.length === lines.length || other === '' ? text : `… ${own.join(' ')} …`;
}

/** A row for each field in which the entry differs from `before`, copies that follow included. */
export function changeRows(
  entry: Entry,
  before: (key: string) => string = (key) => valueIn(entry.saved, key),
): ChangeRow[] {
  const { cells, file, saved, faults } = entry;
  return keysOfEither(cells, { ...saved.document?.fields, ...file.document?.fields }).flatMap((key): ChangeRow[] => {
    const [old, value] = [before(key), cellValue(entry, key)];
    const field = columnFor(key)?.field;
    const isBlank =
      !(key in cells) && old === '' && field && file.document && value === blankOf(field, file.document.format);
    if (!(key in faults) && (old === value || !field || isBlank)) return [];
    const [was, is] = [textOfValue(field, old), textOfValue(field, value)];
    const state = key in faults ? 'fault' : isOvertaken(entry, key) ? 'overtaken' : 'sound';
    return [
      {
        state,
        cells: [file.name, titleOf(key), differing(was, is), faults[key] ?? (differing(is, was) || 'Removed')],
        tones: [
          undefined,
          undefined,
          state === 'overtaken' ? 'warning' : 'quiet',
          state === 'fault' ? 'danger' : is ? 'new' : 'quiet',
        ],
        detail: faults[key] ?? `${key}: ${was || 'nothing'} → ${is || 'nothing'}`,
      },
    ];
  });
}

/** To a preview of changes: go ahead, or read the table again in this code page, which is 0 for a guess. */
export type Answer = true | { readonly codePage: number };
