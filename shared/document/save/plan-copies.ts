/** A marker edit leaves copies of the markers out of date. They are updated, or the user is told. */
import { frameCount } from '../../audio/spans';
import { sameValue } from '../../base/equality';
import { byId } from '../../base/records';
import { METADATA_CHUNKS } from '../../chunks/chunk-table';
import { markerCopyKey, type MarkerTraits } from '../../chunks/metadata-chunk';
import { endOfPoint, type ForeignMarker, type ListedMarker, type Marker } from '../../model/document';
import { markersLike } from '../foreign-markers';
import type { Draft } from './draft';

const EVERYTHING = ['position', 'length', 'label', 'note'] as const;
/** Past the place of anything in a chunk. */
const FIRST_NEW_INDEX = 2 ** 32;

/** The foreign markers as they should be saved. */
export function plannedForeignMarkers(draft: Draft): readonly ForeignMarker[] {
  const { document, original } = draft;
  return METADATA_CHUNKS.flatMap(({ group: origin, markers: traits }) => {
    if (!traits) return [];
    const current = document.foreignMarkers.filter((foreign) => foreign.origin === origin);
    const isCopy = markerCopyKey(origin) in document.fields;
    if (!isCopy && current.length === 0 && !holdsEveryMarker(draft, origin)) return current;
    const isStillCopy =
      markerCopyKey(origin) in original.document.fields && !document.followed.changed.includes('length');
    if ((!isCopy || isStillCopy) && sameValue(document.markers, original.document.markers)) return current;
    return followedMarkers(draft, { origin, traits, current, isCopy });
  });
}

function holdsEveryMarker({ original: { document } }: Draft, origin: string): boolean {
  const links = document.foreignMarkers.filter((foreign) => foreign.origin === origin && foreign.copyOf !== undefined);
  return links.length > 0 && links.length === document.markers.length;
}

interface Holder {
  readonly origin: string;
  readonly traits: MarkerTraits;
  readonly current: readonly ForeignMarker[];
  /** Whether the user had the markers copied here. */
  readonly isCopy: boolean;
}

function followedMarkers(draft: Draft, { origin, traits, current, isCopy }: Holder): readonly ForeignMarker[] {
  const { markers, format, audio } = draft.document;
  const [before, now] = [byId(draft.original.document.markers), byId(markers)];
  const idsLike = (foreign: ForeignMarker): number[] =>
    markersLike(markers, foreign, format.sampleRate).map(({ id }) => id);
  const represented = new Set(current.flatMap((foreign) => foreign.copyOf ?? idsLike(foreign)));
  const takesNew = holdsEveryMarker(draft, origin);
  const missing = markers.filter(({ id }) => !represented.has(id) && (isCopy || (takesNew && !before.has(id))));

  const mirrored = isCopy ? EVERYTHING : traits.mirrors;
  if (!mirrored) {
    const isStale = (foreign: ForeignMarker): boolean =>
      foreign.copyOf !== undefined && !idsLike(foreign).includes(foreign.copyOf);
    if (current.some(isStale) || (traits.isComplete && missing.length > 0)) {
      draft.notices.push(`The markers no longer match ${traits.name}, which are left as they were.`);
    }
    return current;
  }

  const frames = frameCount(audio);
  const asStored = ({ position, length, label, note }: Marker): ListedMarker => {
    const fillsGap = length === 0 && traits.copy?.fillsGaps;
    return { position, length: fillsGap ? endOfPoint(markers, position, frames) - position : length, label, note };
  };
  const followed = current.flatMap((foreign) => {
    if (foreign.copyOf === undefined) return [foreign];
    const marker = now.get(foreign.copyOf);
    if (!marker) return [];
    const stored = asStored(marker);
    // What the copy says and the marker does not, such as a comment, stays until the marker's is edited.
    const taken = mirrored.filter((key) => marker[key] !== before.get(marker.id)?.[key] || (isCopy && stored[key]));
    return [{ ...foreign, ...Object.fromEntries(taken.map((key) => [key, stored[key]])) }];
  });
  return followed.concat(
    missing.map((marker, offset) => ({ origin, index: FIRST_NEW_INDEX + offset, ...asStored(marker) })),
  );
}
