/** The source is read again without the chunk, and the difference is merged into the user's document. */
import { sameValue } from '../base/equality';
import { Failure } from '../base/errors';
import { byId, mergedByKey } from '../base/records';
import { kindOfChunk, whyChunkStays, type ChunkKind } from '../chunks/chunk-table';
import { kindOfKey } from '../chunks/field-groups';
import { inMarkerOrder, type Fields, type ForeignMarker, type Marker, type WavDocument } from '../model/document';
import type { Sources } from '../riff/source';
import { originalOf, type ParsedWav } from './read';

/** The document without the chunk that starts at `offset`, and without what it held. A second of its kind takes over. */
export function withoutChunk(sources: Sources, document: WavDocument, offset: number, known?: ParsedWav): WavDocument {
  const chunk = document.chunks.find((candidate) => candidate.offset === offset);
  if (!chunk) throw new Failure('invalid', `No chunk starts at byte ${offset}.`);
  const reason = whyChunkStays(chunk, document);
  if (reason) throw new Failure('invalid', reason);
  const chunks = document.chunks.filter((other) => other !== chunk);
  const before = originalOf(sources, document, known).document;
  const after = originalOf(sources, { ...document, chunks }, known).document;
  const merged = <Key extends keyof WavDocument>(key: Key): WavDocument[Key] =>
    (sameValue(before[key], after[key]) ? document : after)[key];

  const markers = markersWithout(document, before, after);
  const ids = new Set(markers.map(({ id }) => id));
  const kind = kindOfChunk(chunk.id);
  const ofGroup = ({ origin }: ForeignMarker): boolean => origin === kind?.group;
  const keepsForeign = sameValue(before.foreignMarkers.filter(ofGroup), after.foreignMarkers.filter(ofGroup));
  const gone = kind?.role === 'metadata' && !chunks.some(({ id }) => kindOfChunk(id) === kind) ? kind : undefined;
  return {
    ...document,
    chunks,
    markers,
    playlist:
      markers.length < document.markers.length
        ? merged('playlist').filter(({ marker }) => ids.has(marker))
        : merged('playlist'),
    loops: gone?.holdsLoops ? [] : merged('loops'),
    fields: fieldsWithout(gone, document, before, after),
    foreignMarkers: keepsForeign
      ? document.foreignMarkers
      : document.foreignMarkers.filter((marker) => !ofGroup(marker)).concat(after.foreignMarkers.filter(ofGroup)),
    problems: after.problems,
    declaredCodePage: after.declaredCodePage,
    nextId: Math.max(document.nextId, after.nextId),
  };
}

function fieldsWithout(
  gone: ChunkKind | undefined,
  document: WavDocument,
  before: WavDocument,
  after: WavDocument,
): Fields {
  const fields = mergedByKey(document.fields, after.fields, (key) => before.fields[key] !== after.fields[key]);
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !gone || kindOfKey(key) !== gone));
}

function markersWithout(document: WavDocument, before: WavDocument, after: WavDocument): readonly Marker[] {
  if (sameValue(before.markers, after.markers)) return document.markers;
  const [oldMarkers, newMarkers, own] = [byId(before.markers), byId(after.markers), byId(document.markers)];
  const kept = document.markers.flatMap((marker): Marker[] => {
    const [old, now] = [oldMarkers.get(marker.id), newMarkers.get(marker.id)];
    if (!old || !now) return old ? [] : [marker];
    const differences = Object.entries(now).filter(([key, value]) => !sameValue(value, old[key as keyof Marker]));
    return [{ ...marker, ...Object.fromEntries(differences) }];
  });
  return kept.concat(after.markers.filter(({ id }) => !oldMarkers.has(id) && !own.has(id))).sort(inMarkerOrder);
}
