import type { WavDocument } from '../model';

/** Marks every fault that can be corrected for correction at the next save. */
export function repair(document: WavDocument): WavDocument {
  const ids = new Set(document.markers.map(({ id }) => id));
  return { ...document, repair: true, playlist: document.playlist.filter(({ marker }) => ids.has(marker)) };
}
