import { Failure } from '../../base/errors';
import { quoted } from '../../base/wording';
import { METADATA_CHUNKS } from '../../chunks/chunk-table';
import { markerCopyKey } from '../../chunks/metadata-chunk';
import type { WavDocument } from '../../model/document';

/** The chunks that the markers can be copied into, by group, each with what it is good for. */
export const MARKER_COPIES: ReadonlyMap<string, string> = new Map(
  METADATA_CHUNKS.flatMap(({ group, markers }) => (markers?.copy ? [[group, markers.copy.purpose]] : [])),
);

export function checkCopyTargets(groups: readonly string[]): void {
  const unknown = groups.find((group) => !MARKER_COPIES.has(group));
  if (unknown === undefined) return;
  const known = [...MARKER_COPIES.keys()].join(' and ');
  throw new Failure('invalid', `Markers can be copied to ${known}, not to ${quoted(unknown)}.`);
}

/** The copies are made when the file is saved, and from then on follow every marker edit. */
export function copyMarkers(document: WavDocument, groups: readonly string[]): WavDocument {
  checkCopyTargets(groups);
  if (document.markers.length === 0) throw new Failure('invalid', 'There are no markers to copy.');
  const flags = Object.fromEntries(groups.map((group) => [markerCopyKey(group), 'true']));
  return { ...document, fields: { ...document.fields, ...flags } };
}
