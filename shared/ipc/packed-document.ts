/**
 * A document as it travels to the window. Electron copies each object twice on the way, property by property, which for
 * a million markers takes many times as long as reading them. Text it copies in one go.
 */
import type { Marker, WavDocument } from '../model/document';

export interface PackedDocument extends Omit<WavDocument, 'markers'> {
  /** Pages of JSON, so that no string grows past what V8 allows. */
  readonly markerPages: readonly string[];
}

/** An empty list is 0, so that all markers without one can share it. */
type Row = [
  id: number,
  position: number,
  length: number,
  label: string,
  note: string,
  texts: Marker['texts'] | 0,
  files: Marker['files'] | 0,
];

const PAGE_MARKERS = 4096;
const NONE: readonly never[] = [];

function rowOf({ id, position, length, label, note, texts, files }: Marker): Row {
  return [id, position, length, label, note, texts.length > 0 ? texts : 0, files.length > 0 ? files : 0];
}

function markerOf([id, position, length, label, note, texts, files]: Row): Marker {
  return { id, position, length, label, note, texts: texts || NONE, files: files || NONE };
}

export function packed({ markers, ...rest }: WavDocument): PackedDocument {
  const markerPages = Array.from({ length: Math.ceil(markers.length / PAGE_MARKERS) }, (_, page) =>
    JSON.stringify(markers.slice(page * PAGE_MARKERS, (page + 1) * PAGE_MARKERS).map(rowOf)),
  );
  return { ...rest, markerPages };
}

export function unpacked({ markerPages, ...rest }: PackedDocument): WavDocument {
  return { ...rest, markers: markerPages.flatMap((page) => (JSON.parse(page) as Row[]).map(markerOf)) };
}
