/** The difference between two documents, so that one edit among a million markers crosses a process boundary as one. */
import type { Marker, WavDocument } from '../model/document';

export interface Patch {
  readonly changed: Partial<Omit<WavDocument, 'markers'>>;
  readonly markers?: { readonly keepFirst: number; readonly keepLast: number; readonly between: readonly Marker[] };
}

/** Edits share what they leave alone, so identity is the default test. Documents read apart need `sameValue`. */
export function patchBetween(
  from: WavDocument,
  to: WavDocument,
  same: (a: unknown, b: unknown) => boolean = Object.is,
): Patch {
  const { markers, ...rest } = to;
  const changed = Object.fromEntries(
    Object.entries(rest).filter(([key, value]) => !same(value, from[key as keyof WavDocument])),
  );
  const shortest = Math.min(from.markers.length, markers.length);
  let keepFirst = 0;
  let keepLast = 0;
  while (keepFirst < shortest && same(from.markers[keepFirst], markers[keepFirst])) keepFirst++;
  if (keepFirst === markers.length && keepFirst === from.markers.length) return { changed };
  while (keepFirst + keepLast < shortest && same(from.markers.at(-1 - keepLast), markers.at(-1 - keepLast))) keepLast++;
  return { changed, markers: { keepFirst, keepLast, between: markers.slice(keepFirst, markers.length - keepLast) } };
}

export function applyPatch(document: WavDocument, { changed, markers }: Patch): WavDocument {
  if (!markers) return { ...document, ...changed };
  const { keepFirst, keepLast, between } = markers;
  const old = document.markers;
  return {
    ...document,
    ...changed,
    markers: old.slice(0, keepFirst).concat(between, old.slice(old.length - keepLast)),
  };
}
