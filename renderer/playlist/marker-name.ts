import type { Marker } from '@shared/document/model';
import { printable } from '@shared/wording';
import { nounFor } from '../markers/commands';

export function markerName(marker: Marker): string {
  return printable(marker.label.slice(0, 300)) || `${nounFor([marker])} ${marker.id}`;
}
