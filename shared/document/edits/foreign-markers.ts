import type { WavDocument } from '../../model/document';
import { importableMarkers } from '../foreign-markers';
import { addMarkers } from './markers';

export function importForeignMarkers(document: WavDocument): WavDocument {
  const additions = importableMarkers(document).map(({ position, length, label, note }) => ({
    position,
    length,
    label,
    note,
  }));
  return additions.length > 0 ? addMarkers(document, additions) : document;
}
