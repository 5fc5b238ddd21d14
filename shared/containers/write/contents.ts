/** What the writers of other formats take from a WAV, and how they name the rest. */
import { piecesToBytes } from '../../audio/pieces';
import { NO_BYTES } from '../../base/layout';
import { sumOf } from '../../base/numbers';
import { counted, printable } from '../../base/wording';
import { kindOfChunk } from '../../chunks/chunk-table';
import { COVER_KEY } from '../../chunks/id3-cover';
import { importableMarkers } from '../../document/foreign-markers';
import { loopLength, type ListedMarker, type Loop } from '../../model/document';
import { groupOfKey, nameOfKey } from '../../model/field';
import { HEADER_BYTES, isFiller } from '../../riff/chunk';
import { sizeOfPieces } from '../../riff/write';
import type { PlannedWav } from './writer';

/** What a writer has found a place for. */
export interface Taken {
  readonly markers: readonly ListedMarker[];
  readonly lengths: boolean;
  readonly loops: readonly Loop[];
  /** The keys of the INFO and ID3 fields. Every format holds the cover. */
  readonly tags: (key: string) => boolean;
  /** The groups of further chunks. */
  readonly groups?: readonly string[];
}

const TAG_GROUPS = ['info', 'id3'];
const MIDDLE_C = '60';

/** A file without markers of its own may still have chapters in another chunk. */
export function markersOf({ document }: PlannedWav): readonly ListedMarker[] {
  if (document.markers.length > 0) return document.markers;
  return importableMarkers(document).sort((a, b) => a.position - b.position);
}

export function chaptersOf(wav: PlannedWav, most = Infinity): ListedMarker[] {
  return markersOf(wav)
    .filter(({ position }) => position < wav.frames)
    .slice(0, most);
}

export function describeChapters({ length }: readonly ListedMarker[]): string[] {
  return length > 0 ? [`${counted(length, 'marker becomes a chapter', 'markers become chapters')}.`] : [];
}

/** Those that lie within the audio, in one of these directions. */
export function loopsOf({ document, frames }: PlannedWav, types: readonly number[]): Loop[] {
  return document.loops.filter((loop) => types.includes(loop.type) && loopLength(loop) > 0 && loop.end < frames);
}

/** The ID3 tag as the WAV would hold it. */
export function id3BodyOf({ before, after, sources }: PlannedWav): Uint8Array {
  const chunk = [...before, ...after].find(({ id }) => kindOfChunk(id)?.group === 'id3');
  return chunk ? piecesToBytes(sources, chunk.pieces).subarray(HEADER_BYTES, HEADER_BYTES + chunk.size) : NO_BYTES;
}

function otherChunks({ before, after }: PlannedWav, groups: readonly string[]): string[] {
  const seen = new Set(['data']);
  const others = [...before, ...after].filter(({ id }) => {
    const kind = kindOfChunk(id);
    const isRepeat = seen.size === seen.add(id).size && !(kind?.role === 'metadata' && kind.repeats);
    const isTaken = kind?.group ? groups.includes(kind.group) : kind !== undefined && kind.role !== 'kept';
    return !isFiller(id) && (isRepeat || !isTaken);
  });
  return [...new Set(others.map(({ id }) => printable(id.trim()) || 'stray bytes'))];
}

/** One sentence for all that is in the WAV and was not taken. */
export function leftOutNotices(name: string, wav: PlannedWav, taken: Taken): string[] {
  const { markers, loops, tags, groups = [] } = taken;
  const { fields, playlist, format } = wav.document;
  const some = (count: number, noun: string, plural?: string): string | false =>
    count > 0 && counted(count, noun, plural);
  const listed = (noun: string, names: readonly string[]): string | false =>
    names.length > 0 && `the ${noun}${names.length > 1 ? 's' : ''} ${names.join(', ')}`;
  const lostTags = Object.keys(fields).filter(
    (key) => TAG_GROUPS.includes(groupOfKey(key)) && key !== COVER_KEY && !tags(key),
  );
  const lost = [
    some(markersOf(wav).length - markers.length, 'marker'),
    !taken.lengths && some(markers.filter(({ length }) => length > 0).length, "region's end", "regions' ends"),
    some(
      sumOf(markers, ({ texts = [] }) => texts.filter(({ text }) => text !== '').length),
      'caption',
    ),
    some(
      sumOf(markers, ({ files = [] }) => files.length),
      'attachment',
    ),
    some(wav.document.loops.length - loops.length, 'loop'),
    !groups.includes('inst') && (fields['smpl.unityNote'] ?? MIDDLE_C) !== MIDDLE_C && 'the root note',
    playlist.length > 0 && 'the playlist',
    format.channels > 2 && (format.channelMask > 0 || format.ambisonic) && 'the speaker assignments',
    listed(
      'tag',
      lostTags.map((key) => printable(nameOfKey(key))),
    ),
    listed('chunk', otherChunks(wav, [...TAG_GROUPS, 'smpl', ...groups])),
    some(sizeOfPieces(wav.trailer), "byte after the WAV's end", "bytes after the WAV's end"),
  ].filter(Boolean);
  return lost.length > 0 ? [`What ${name} cannot hold is left out: ${lost.join('; ')}.`] : [];
}
