import type { ListedMarker } from '../../model/document';
import type { ListFormat } from '../list-format';
import { readDelimited } from '../table/read-table';
import { guarded, joinRows, type Delimiter } from '../table/rows';
import { exactSeconds } from '../table/times';

/** With tabs, this is what a spreadsheet takes from the clipboard. */
export function writeTable(markers: readonly ListedMarker[], sampleRate: number, delimiter: Delimiter): string {
  const rows = markers.map(({ position, length, label, note }) => [
    exactSeconds(position, sampleRate),
    length > 0 ? exactSeconds(position + length, sampleRate) : '',
    guarded(label),
    guarded(note),
  ]);
  return joinRows([['start', 'end', 'label', 'note'], ...rows], delimiter);
}

export const csv: ListFormat = {
  holds: ['lengths', 'notes'],
  recognises: () => true,
  read: readDelimited,
  write: (markers, { sampleRate }) => writeTable(markers, sampleRate, ','),
};
