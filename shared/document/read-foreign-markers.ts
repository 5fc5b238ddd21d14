import type { ForeignMarker } from '../model/document';
import { markersLike } from './foreign-markers';
import type { StoredMarkers } from './read-markers';

/** Gives each foreign marker the label that it keeps in the list, and the marker that it is a copy of. */
export function linkForeignMarkers(
  foreignMarkers: readonly ForeignMarker[],
  { markers, entries }: Pick<StoredMarkers, 'markers' | 'entries'>,
  sampleRate: number,
): ForeignMarker[] {
  if (foreignMarkers.length === 0) return [];
  const usesList = foreignMarkers.some(({ labelId }) => labelId !== undefined);
  const labels = new Map(
    entries.filter(({ id }) => usesList && id === 'labl').map(({ cueId, value }) => [cueId, value]),
  );
  const taken = new Set<string>();
  return foreignMarkers.map((stored) => {
    const listed = stored.labelId === undefined ? undefined : labels.get(stored.labelId);
    const foreign = typeof listed === 'string' ? { ...stored, label: listed } : stored;
    const original = markersLike(markers, foreign, sampleRate).find(({ id }) => !taken.has(`${foreign.origin}${id}`));
    if (!original) return foreign;
    taken.add(`${foreign.origin}${original.id}`);
    return { ...foreign, copyOf: original.id };
  });
}
