import { printable } from '@shared/base/wording';
import type { Marker } from '@shared/model/document';
import { nounFor } from '../markers/commands';
import { MOST_CELL_CHARACTERS } from '../widgets/data-grid';

export function markerName(marker: Marker): string {
  return printable(marker.label, MOST_CELL_CHARACTERS) || `${nounFor([marker])} ${marker.id}`;
}
