/** Edits of many markers in one step. Each returns the same document if it changes nothing. */
import { frameCount } from '../../audio/spans';
import { sameValue } from '../../base/equality';
import { Failure, messageOf } from '../../base/errors';
import { fillPattern } from '../../base/pattern';
import { formatClock } from '../../base/time';
import { endOfPoint, type ListedMarker, type Marker, type WavDocument } from '../../model/document';
import { addMarkers, removeMarkers, updateMarkers, type MarkerChange } from './markers';

export type MarkerIds = ReadonlySet<number>;

/** `changeFor` sees the chosen markers in order of position. */
function updateChosen(
  document: WavDocument,
  ids: MarkerIds,
  changeFor: (marker: Marker) => MarkerChange | undefined,
): WavDocument {
  return updateMarkers(document, (marker) => {
    const change = ids.has(marker.id) ? changeFor(marker) : undefined;
    return change && !sameValue({ ...marker, ...change }, marker) ? change : undefined;
  });
}

/** The listed markers that the document does not have already. */
export function missingMarkers({ markers }: WavDocument, listed: readonly ListedMarker[]): ListedMarker[] {
  const keyOf = ({ position, length, label, note }: ListedMarker): string => `${position} ${length} ${label}\0${note}`;
  const present = new Set(markers.map(keyOf));
  return listed.filter((marker) => !present.has(keyOf(marker)));
}

export function importMarkers(document: WavDocument, listed: readonly ListedMarker[], replace: boolean): WavDocument {
  const kept = replace
    ? removeMarkers(
        document,
        document.markers.map(({ id }) => id),
      )
    : document;
  const added = missingMarkers(kept, listed);
  return added.length > 0 ? addMarkers(kept, added) : kept;
}

export function shiftMarkers(document: WavDocument, ids: MarkerIds, frames: number): WavDocument {
  const end = frameCount(document.audio);
  return updateChosen(document, ids, ({ position, length }) => {
    if (position + frames < 0 || (frames > 0 && position + length + frames > end)) {
      const at = formatClock(position, document.format.sampleRate);
      throw new Failure(
        'invalid',
        `The marker at ${at} would move past the ${frames < 0 ? 'start' : 'end'} of the audio.`,
      );
    }
    return { position: position + frames };
  });
}

/** In the pattern, `{label}` is the old label and `{time}` the start. */
export function labelFrom(pattern: string, number: number, marker: ListedMarker, sampleRate: number): string {
  return fillPattern(pattern, number, { label: marker.label, time: formatClock(marker.position, sampleRate) }).trim();
}

export function numberMarkers(document: WavDocument, ids: MarkerIds, pattern: string, first = 1): WavDocument {
  let number = first;
  return updateChosen(document, ids, (marker) => ({
    label: labelFrom(pattern, number++, marker, document.format.sampleRate),
  }));
}

export interface Replacement {
  readonly find: string;
  readonly replacement: string;
  readonly matchCase?: boolean;
  /** `find` is a regular expression, and `$1` in the replacement its first group. */
  readonly isPattern?: boolean;
}

function replacerFor({ find, replacement, matchCase, isPattern }: Replacement): (text: string) => string {
  try {
    const pattern = new RegExp(
      isPattern ? find : find.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'),
      matchCase ? 'gu' : 'giu',
    );
    return (text) => text.replace(pattern, isPattern ? replacement : replacement.replaceAll('$', '$$$$'));
  } catch (error) {
    throw new Failure('invalid', `${messageOf(error)}.`);
  }
}

/** Replaces in labels, notes and captions. An empty one stays empty. */
export function replaceInMarkers(document: WavDocument, ids: MarkerIds, replacement: Replacement): WavDocument {
  if (replacement.find === '') return document;
  const replace = replacerFor(replacement);
  const replaced = (text: string): string => text && replace(text);
  return updateChosen(document, ids, ({ label, note, texts, length }) => ({
    length,
    label: replaced(label),
    note: replaced(note),
    texts: texts.map((entry) => ({ ...entry, text: replaced(entry.text) })),
  }));
}

export function pointsToRegions(document: WavDocument, ids: MarkerIds): WavDocument {
  const frames = frameCount(document.audio);
  return updateChosen(document, ids, ({ position, length }) =>
    length > 0 ? undefined : { length: endOfPoint(document.markers, position, frames) - position },
  );
}

export function regionsToPoints(document: WavDocument, ids: MarkerIds): WavDocument {
  return updateChosen(document, ids, () => ({ length: 0 }));
}

/** Moves each start and end to where `snapped` says. A region that would vanish is left as it is. */
export function snapMarkers(document: WavDocument, ids: MarkerIds, snapped: (frame: number) => number): WavDocument {
  return updateChosen(document, ids, (marker) => {
    const position = snapped(marker.position);
    if (marker.length === 0) return { position };
    const length = snapped(marker.position + marker.length) - position;
    return length > 0 ? { position, length } : undefined;
  });
}
