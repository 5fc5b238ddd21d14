import type { Marker } from '@shared/document/model';
import { printable } from '@shared/wording';
import { nounFor } from '../markers/commands';
import { MOST_CELL_CHARACTERS } from '../widgets/data-grid';

export function markerName(marker: Marker): string {
  return printable(marker.label, MOST_CELL_CHARACTERS) || `${nounFor([marker])} ${marker.id}`;
}
