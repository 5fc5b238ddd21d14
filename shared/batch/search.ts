/** Finding text in the names, fields and markers of many files. */
import { remembered } from '../base/remembered';
import { fieldFor } from '../chunks/field-groups';
import { importableMarkers } from '../document/foreign-markers';
import type { WavDocument } from '../model/document';
import { columnFor } from './columns';
import { baseName, folded, type ListedFile } from './listed-file';

export interface Hit {
  readonly text: string;
  /** `file`, or a field's key; absent for a marker. */
  readonly key?: string;
  readonly position?: number;
  /** The marker's id; absent for one that only another chunk holds. */
  readonly marker?: number;
}

interface Candidate {
  readonly hit: Hit;
  readonly plain: string;
}

/** A line break counts as a space, which is how a cell shows it. */
function plain(text: string): string {
  return folded(text).replace(/\s+/g, ' ');
}

function textsOf(document: WavDocument): Hit[] {
  const fields = Object.entries(document.fields).map(([key, text]) => ({ key, text }));
  const shown = fields.filter(({ key }) => columnFor(key));
  // A value that is no field is mostly a copy of one, and is worth a hit only if it says something else.
  const others = fields.filter(({ key, text }) => !fieldFor(key) && !shown.some((hit) => hit.text === text));
  return [
    ...shown,
    ...others,
    ...document.markers.flatMap(({ id, position, label, note, texts }) =>
      [...new Set([label, note, ...texts.map(({ text }) => text)])].map((text) => ({ marker: id, position, text })),
    ),
    ...importableMarkers(document).flatMap(({ position, label, note }) =>
      [label, note].map((text) => ({ position, text })),
    ),
  ];
}

const candidatesOf = remembered((document: WavDocument): Candidate[] =>
  textsOf(document).map((hit) => ({ hit, plain: plain(hit.text) })),
);

/** In any letter case. A document's texts are prepared once, so that searching again as the user types is cheap. */
export function searchFor(text: string): (file: ListedFile) => Hit[] {
  const wanted = plain(text);
  if (wanted.trim() === '') return () => [];
  return ({ name, document }) => {
    const hits = (document ? candidatesOf(document) : [])
      .filter(({ plain }) => plain.includes(wanted))
      .map(({ hit }) => hit);
    const base = baseName(name);
    return plain(base).includes(wanted) ? [{ key: 'file', text: base }, ...hits] : hits;
  };
}
