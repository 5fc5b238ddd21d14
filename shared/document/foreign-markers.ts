/** Markers kept outside `cue `. Each is either a copy of one of its markers, or something to offer for import. */
import { firstIndexWhere } from '../base/numbers';
import { kindOfGroup } from '../chunks/chunk-table';
import type { ForeignMarker, Marker, WavDocument } from '../model/document';

/** More markers than this on one frame are not told apart. */
const MOST_CANDIDATES = 64;

/** The markers that a foreign one may stand for: at its place, and not named otherwise. */
export function markersLike(markers: readonly Marker[], foreign: ForeignMarker, sampleRate: number): Marker[] {
  const slack = kindOfGroup(foreign.origin)?.markers?.slack?.(sampleRate) ?? 0;
  const first = firstIndexWhere(markers, ({ position }) => position >= foreign.position - slack);
  const alike: Marker[] = [];
  for (let index = first; index < Math.min(markers.length, first + MOST_CANDIDATES); index++) {
    const marker = markers[index]!;
    if (marker.position > foreign.position + slack) break;
    if (marker.label === foreign.label) alike.unshift(marker);
    else if (marker.label === '' || marker.label.startsWith(foreign.label)) alike.push(marker);
  }
  return alike;
}

/** The foreign markers that the marker list lacks, each once however many chunks hold it. */
export function importableMarkers({ foreignMarkers, markers, format }: WavDocument): ForeignMarker[] {
  const seen = new Set<string>();
  return foreignMarkers.filter((foreign) => {
    if (foreign.copyOf !== undefined || markersLike(markers, foreign, format.sampleRate).length > 0) return false;
    const identity = `${Math.round((foreign.position * 1000) / format.sampleRate)} ${foreign.label || foreign.position}`;
    return !seen.has(identity) && seen.add(identity);
  });
}
