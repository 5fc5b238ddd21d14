import { decode, u32 } from '../base/layout';
import { enforceLimit, MAX_U32 } from '../base/limits';
import { sumOf } from '../base/numbers';
import { counted, grouped } from '../base/wording';
import { cueLayout, cuePoint, frameOfCue, positionsAreInPlayOrder, type CuePoint } from '../chunks/cue';
import { plstLayout } from '../chunks/plst';
import { inMarkerOrder, loopLength, type Loop, type Marker, type PlaylistSegment } from '../model/document';
import { findChunk, type Chunk } from '../riff/chunk';
import { REMEDIES, type Problem } from '../riff/problem';
import { readBody, type WalkedFile } from '../riff/walk';
import type { TextCodec } from '../text/text-codec';
import { readEntries, type StoredEntry } from './read-adtl';
import type { StoredAudio } from './read-audio';

export interface StoredMarkers {
  readonly markers: readonly Marker[];
  readonly playlist: readonly PlaylistSegment[];
  readonly nextId: number;
  /** The list in use: the first that holds any points. */
  readonly cueChunk: Chunk | undefined;
  /** By marker id. That differs from the cue's own id only where the file gives two cues the same one. */
  readonly cues: ReadonlyMap<number, CuePoint>;
  readonly entries: readonly StoredEntry[];
  readonly inPlayOrder: boolean;
}

type OpenMarker = { -readonly [Key in keyof Marker]: Marker[Key] };
const NONE: readonly never[] = [];
const ID_HEADROOM = 2 ** 26;

export function readMarkers(
  file: WalkedFile,
  audio: StoredAudio,
  loops: readonly Loop[],
  text: TextCodec,
  problems: Problem[],
): StoredMarkers {
  const cueChunks = file.chunks.filter(({ id }) => id === 'cue ');
  enforceLimit('markers', Math.floor(sumOf(cueChunks, ({ size }) => size) / cuePoint.size));
  const pointsOf = (body: Uint8Array): CuePoint[] => decode(cueLayout, body, file.bigEndian).points;
  const holdsPoints = (chunk: Chunk): boolean =>
    chunk.size >= cueLayout.size + cuePoint.size && decode(u32, readBody(file, chunk), file.bigEndian) > 0;
  const cueChunk = cueChunks.find(holdsPoints) ?? cueChunks[0];
  const points = cueChunk ? readCounted(file, cueChunk, pointsOf, problems) : [];
  const plst = findChunk(file.chunks, 'plst');
  const playlist = plst
    ? readCounted(file, plst, (body) => decode(plstLayout, body, file.bigEndian).segments, problems)
    : [];
  const entries = readEntries(file, text, problems);
  const inPlayOrder = playlist.length === 0 && !audio.parts && positionsAreInPlayOrder(points);

  let nextId = freeId([
    points,
    loops,
    entries.map(({ cueId = 0 }) => ({ id: cueId })),
    playlist.map(({ marker }) => ({ id: marker })),
  ]);
  const cues = new Map<number, CuePoint>();
  const markers = new Map<number, OpenMarker>();
  const twins: { id: number; cue: CuePoint }[] = [];
  for (const cue of points) {
    const id = cues.has(cue.id) ? nextId++ : cue.id;
    const position = inPlayOrder ? cue.playOrder : frameOfCue(cue, audio);
    if (id !== cue.id) twins.push({ id, cue });
    cues.set(id, cue);
    markers.set(id, { id, position, length: 0, label: '', note: '', texts: NONE, files: NONE });
  }
  for (const entry of entries) attach(entry, markers.get(entry.cueId ?? -1));
  for (const loop of loops) {
    const marker = markers.get(loop.id);
    if (marker?.position === loop.start) marker.length ||= loopLength(loop);
  }

  for (const { id, cue } of twins) {
    const { label, note } = markers.get(cue.id)!;
    Object.assign(markers.get(id)!, { label, note });
  }
  if (twins.length > 0) {
    const message = `${counted(twins.length, 'marker')} in the cue list ${twins.length === 1 ? 'has' : 'have'} the id of another.`;
    problems.push({
      code: 'cue-id-duplicate',
      offset: cueChunk!.offset,
      message,
      remedy: 'Repair the file to give each its own.',
    });
  }
  if (playlist.some(({ marker }) => !markers.has(marker))) {
    const remedy = 'Repair the file to remove those segments. Until then they are skipped.';
    problems.push({
      code: 'playlist-marker-missing',
      offset: plst!.offset,
      message: 'The playlist names markers that do not exist.',
      remedy,
    });
  }
  return { markers: [...markers.values()].sort(inMarkerOrder), playlist, nextId, cueChunk, cues, entries, inPlayOrder };
}

function readCounted<T>(file: WalkedFile, chunk: Chunk, read: (body: Uint8Array) => T[], problems: Problem[]): T[] {
  const body = readBody(file, chunk);
  const items = read(body);
  const declared = decode(u32, body, file.bigEndian);
  if (declared > items.length) {
    const [code, name] = chunk.id === 'cue ' ? ['cue-list-truncated', 'cue list'] : ['playlist-truncated', 'playlist'];
    const message = `The ${name} declares ${counted(declared, 'entry', 'entries')} but holds ${grouped(items.length)}.`;
    problems.push({ code, offset: chunk.offset, message, remedy: REMEDIES.cutShort });
  }
  return items;
}

function attach({ id, value }: StoredEntry, marker: OpenMarker | undefined): void {
  if (!marker || value === undefined) return;
  if (typeof value === 'string') {
    marker[id === 'labl' ? 'label' : 'note'] ||= value;
  } else if ('content' in value) {
    marker.files = appended(marker.files, value);
  } else {
    marker.texts = appended(marker.texts, value);
    marker.length ||= value.length;
  }
}

/** Markers share one empty list until they need their own. */
function appended<T>(items: readonly T[], item: T): T[] {
  const own = items === NONE ? [] : (items as T[]);
  own.push(item);
  return own;
}

/** One past the highest id, or if that leaves too little room, the start of the widest gap between ids. */
function freeId(groups: readonly (readonly { id: number }[])[]): number {
  let highest = 0;
  for (const group of groups) for (const { id } of group) highest = Math.max(highest, id);
  if (highest < MAX_U32 - ID_HEADROOM) return highest + 1;
  const ids = Float64Array.from([0, MAX_U32 + 1, ...groups.flat().map(({ id }) => id)]).sort();
  let widest = 0;
  for (let index = 1; index < ids.length - 1; index++) {
    if (ids[index + 1]! - ids[index]! > ids[widest + 1]! - ids[widest]!) widest = index;
  }
  return ids[widest]! + 1;
}
