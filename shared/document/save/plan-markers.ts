import { sameValue } from '../../base/equality';
import { Failure } from '../../base/errors';
import { encode, NO_BYTES, u32 } from '../../base/layout';
import { MAX_U32 } from '../../base/limits';
import { byId } from '../../base/records';
import { cueAtFrame, cueLayout, cuePoint, positionsAreInPlayOrder, type CuePoint } from '../../chunks/cue';
import { plstLayout, plstSegment } from '../../chunks/plst';
import type { Marker, PlaylistSegment } from '../../model/document';
import { bodyOf, type Chunk } from '../../riff/chunk';
import { markersAsRead } from '../read';
import { asFiller } from './carry-chunk';
import type { Draft } from './draft';
import { adtlBody } from './plan-adtl';
import type { PlannedAudio } from './plan-audio';

const LIST_FAULTS = ['cue-list-truncated', 'playlist-truncated', 'adtl-truncated', 'adtl-pad-missing'];

/** Plans `cue `, `plst` and the associated data list. */
export function planMarkers(draft: Draft, audio: PlannedAudio): void {
  const { document, original } = draft;
  const ids = ['cue ', 'plst', 'LIST/adtl'];
  const playlistChanged = !sameValue(document.playlist, original.document.playlist);
  const needsWriting =
    playlistChanged ||
    draft.swapsByteOrder ||
    draft.hasProblem(...LIST_FAULTS) ||
    (document.repair && draft.hasProblem('cue-id-duplicate')) ||
    (!audio.keepsGeometry && document.markers.length > 0) ||
    ids.some((id) => draft.originals(id).some(({ state }) => state === 'cut')) ||
    !sameValue(document.markers, original.document.markers);
  if (!needsWriting) return;

  const before = markersAsRead(original);
  const twins = twinsToKeep(draft, before);
  const cue = original.markers.cueChunk;
  for (const empty of draft
    .originals('cue ')
    .filter((other) => other !== cue && other.size < cueLayout.size + cuePoint.size)) {
    draft.put('cue ', empty, undefined);
  }
  const points = cuePoints(draft, audio, before, playlistChanged).map((point) =>
    twins.has(point.id) ? { ...point, id: original.markers.cues.get(point.id)!.id } : point,
  );
  const cueBody = encode(
    cueLayout,
    { points, rest: restOf(draft, cue, original.markers.cues.size * cuePoint.size) },
    draft.context.bigEndian,
  );
  putList(draft, 'cue ', cue, points.length > 0 ? cueBody : undefined);

  const [plst] = draft.originals('plst');
  if (playlistChanged || draft.swapsByteOrder || draft.hasProblem('playlist-truncated') || plst?.state === 'cut') {
    const stored = {
      segments: [...document.playlist],
      rest: restOf(draft, plst, original.markers.playlist.length * plstSegment.size),
    };
    putList(
      draft,
      'plst',
      plst,
      stored.segments.length > 0 ? encode(plstLayout, stored, draft.context.bigEndian) : undefined,
    );
  }

  const [adtl, ...laterLists] = draft.originals('LIST/adtl');
  for (const list of laterLists) draft.put('LIST/adtl', list, undefined);
  draft.put(
    'LIST/adtl',
    adtl,
    adtlBody(
      draft,
      before,
      document.markers.filter(({ id }) => !twins.has(id)),
    ),
  );
  // ffmpeg and libsndfile read labels only in this order.
  draft.ensureBefore('cue ', 'LIST/adtl');
  draft.ensureBefore('fmt ', 'cue ');
}

/** When a list goes, a second one that nothing has read must not take its place. */
function putList(draft: Draft, id: string, chunk: Chunk | undefined, body: Uint8Array | undefined): void {
  draft.put(id, chunk, body);
  const unread = body ? [] : draft.originals(id);
  for (const other of unread) draft.putPlanned(other, asFiller(other, draft));
  if (unread.length > 0) draft.notices.push(`A second "${id}" chunk, which was not in use, is kept as filler.`);
}

/** Bytes after the last entry are kept, unless they are the stump of one. */
function restOf(draft: Draft, chunk: Chunk | undefined, entryBytes: number): Uint8Array {
  const { file, document } = draft.original;
  if (!chunk || document.problems.some(({ code, offset }) => offset === chunk.offset && code.endsWith('-truncated')))
    return NO_BYTES;
  // Not by decoding the list, which each part of a split would do again.
  const [{ offset, size }, listBytes] = [bodyOf(chunk), u32.size + entryBytes];
  return file.reader.read(offset + listBytes, size - listBytes);
}

/** Cues that share an id with another go on sharing it for as long as they would read back the same. */
function twinsToKeep({ document, original }: Draft, before: ReadonlyMap<number, Marker>): Set<number> {
  if (document.repair || !original.document.problems.some(({ code }) => code === 'cue-id-duplicate')) return new Set();
  const now = byId(document.markers);
  const isUntouched = (id: number): boolean => sameValue(now.get(id), before.get(id));
  const keeps = ([id, cue]: [number, CuePoint]): boolean =>
    id !== cue.id &&
    isUntouched(id) &&
    isUntouched(cue.id) &&
    now.get(cue.id)!.position <= now.get(id)!.position &&
    !document.playlist.some(({ marker }) => marker === id);
  return new Set([...original.markers.cues].filter(keeps).map(([id]) => id));
}

function cuePoints(
  draft: Draft,
  audio: PlannedAudio,
  before: ReadonlyMap<number, Marker>,
  playlistChanged: boolean,
): CuePoint[] {
  const { markers, playlist } = draft.document;
  const { cues, inPlayOrder } = draft.original.markers;
  const playOrder = placesInPlayOrder(playlist);
  const byBlock =
    audio.keepsGeometry && audio.format.blockFrames > 1 && [...cues.values()].some((cue) => cue.blockStart > 0);
  const fresh = ({ id, position }: Marker): CuePoint => {
    if (position > MAX_U32)
      throw new Failure('too-large', `A marker at frame ${position} is past the last one that a WAV cue can hold.`);
    return cueAtFrame(id, position, playOrder.get(id) ?? position, audio, byBlock);
  };
  if (!audio.keepsGeometry || inPlayOrder || playlistChanged) return markers.map(fresh);
  const points = markers.map((marker) =>
    before.get(marker.id)?.position === marker.position ? { ...cues.get(marker.id)!, id: marker.id } : fresh(marker),
  );
  return playlist.length === 0 && positionsAreInPlayOrder(points) ? markers.map(fresh) : points;
}

function placesInPlayOrder(playlist: readonly PlaylistSegment[]): Map<number, number> {
  const places = new Map<number, number>();
  let played = 0;
  for (const { marker, length, loops } of playlist) {
    if (!places.has(marker)) places.set(marker, Math.min(played, MAX_U32));
    played += length * Math.max(1, loops);
  }
  return places;
}
