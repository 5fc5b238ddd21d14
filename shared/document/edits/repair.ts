import type { WavDocument } from '../../model/document';
import type { Problem } from '../../riff/problem';

/** A format that gives no rate or channels cannot be guessed. */
export function isRepairable({ code }: Problem): boolean {
  return code !== 'format-invalid';
}

export function canRepair(document: WavDocument): boolean {
  return !document.repair && document.problems.some(isRepairable);
}

/** Marks every fault that can be corrected for correction at the next save. */
export function repair(document: WavDocument): WavDocument {
  const ids = new Set(document.markers.map(({ id }) => id));
  return { ...document, repair: true, playlist: document.playlist.filter(({ marker }) => ids.has(marker)) };
}
