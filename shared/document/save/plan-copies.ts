/** A marker edit leaves copies of the markers out of date. They are updated, or the user is told. */
import { byId } from '../../base/records';
import { METADATA_CHUNKS } from '../../chunks/chunk-table';
import type { ForeignMarker, Marker } from '../../model/document';
import { markersLike } from '../foreign-markers';
import type { Draft } from './draft';

/** The foreign markers as they should be saved. */
export function plannedForeignMarkers(draft: Draft): readonly ForeignMarker[] {
  const { document, original } = draft;
  const stored = original.document.foreignMarkers;
  if (stored.length === 0 || document.markers === original.document.markers) return document.foreignMarkers;
  const before = byId(original.document.markers);
  const now = byId(document.markers);

  return METADATA_CHUNKS.flatMap(({ group: origin, markers: traits }) => {
    if (!traits) return [];
    const asRead = stored.filter((foreign) => foreign.origin === origin);
    const links = new Map(asRead.flatMap(({ index, copyOf }) => (copyOf === undefined ? [] : [[index, copyOf]])));
    const current = document.foreignMarkers.filter((foreign) => foreign.origin === origin);
    const isAlike = (foreign: ForeignMarker): Marker[] =>
      markersLike(document.markers, foreign, document.format.sampleRate);
    const represented = new Set(current.flatMap((foreign) => (links.has(foreign.index) ? [] : isAlike(foreign))));
    const mirrorsAll = links.size > 0 && links.size === before.size;
    const missing = mirrorsAll
      ? document.markers.filter((marker) => !before.has(marker.id) && !represented.has(marker))
      : [];

    const mirrored = traits.mirrors;
    if (!mirrored) {
      const isStale = (foreign: ForeignMarker): boolean =>
        links.has(foreign.index) && !isAlike(foreign).some(({ id }) => id === links.get(foreign.index));
      if (current.some(isStale) || (traits.isComplete && missing.length > 0)) {
        draft.notices.push(`The markers no longer match ${traits.name}, which are left as they were.`);
      }
      return current;
    }

    const followed = current.flatMap((foreign) => {
      const id = links.get(foreign.index);
      if (id === undefined) return [foreign];
      const marker = now.get(id);
      if (!marker) return [];
      const edits = mirrored.filter((key) => marker[key] !== before.get(id)![key]).map((key) => [key, marker[key]]);
      return [{ ...foreign, ...Object.fromEntries(edits) } as ForeignMarker];
    });
    const firstFree = (asRead.at(-1)?.index ?? 0) + 1;
    const added = missing.map(({ position, length, label, note }, offset) => {
      return { origin, index: firstFree + offset, position, length, label, note };
    });
    return followed.concat(added);
  });
}
