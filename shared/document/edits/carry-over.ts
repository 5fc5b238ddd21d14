/** Lays unsaved edits over the version of a file that another program has written meanwhile. */
import { frameCount, type Clip, type Span } from '../../audio/spans';
import { sameValue } from '../../base/equality';
import { Failure } from '../../base/errors';
import { byId, mergedByKey } from '../../base/records';
import type { Marker, WavDocument } from '../../model/document';
import { FrameMap, type KeptRange } from '../../model/frame-map';
import type { ByteRange } from '../../riff/source';
import { withAudio } from '../follow';

/** What only the holder of the files can tell. Edits may refer to any earlier reading, or to a recovery file. */
export interface Whereabouts {
  /** Whether two ranges are the same place in the same file. */
  isSamePlace(one: ByteRange, other: ByteRange): boolean;
  /** Whether a range is still read from the file that the other program has written over. */
  isOverwritten(range: ByteRange): boolean;
  /** Whether the newer audio begins with all of the older, as when a take went on recording. */
  readonly startsWithOldAudio: boolean;
}

const clipsOf = (audio: readonly Span[]): Clip[] => audio.flatMap((span) => (span.kind === 'clip' ? [span.clip] : []));

function withClips(audio: readonly Span[], replace: (clip: Clip) => Clip): Span[] {
  return audio.map((span) => (span.kind === 'clip' ? { ...span, clip: replace(span.clip) } : span));
}

function noLongerFits(what: string): Failure {
  return new Failure('changed-on-disk', `The other program changed ${what} too, so your edits no longer fit.`);
}

/** Edited audio, pointed at the same recording in its new place. */
function carriedAudio(base: WavDocument, audio: readonly Span[], newer: WavDocument, disk: Whereabouts): Span[] {
  const [before, now] = [clipsOf(base.audio), clipsOf(newer.audio)];
  const shapes = (clips: Clip[]): unknown => clips.map(({ size, format }) => ({ size, format }));
  if (!sameValue(shapes(before), shapes(now))) throw noLongerFits('the audio');
  const hasMoved = before.some((clip, index) => !disk.isSamePlace(clip, now[index]!));
  return withClips(audio, (clip) => {
    const counterpart = now[before.indexOf(clip)];
    if (!counterpart && hasMoved && disk.isOverwritten(clip)) throw noLongerFits('the place of the audio');
    return counterpart ?? clip;
  });
}

/** Where each frame of `base` went, as far as the spans of `edited` tell. */
function mapBetween(base: readonly Span[], edited: readonly Span[]): FrameMap {
  const firstFrames = new Map<Clip, number>();
  let frames = 0;
  for (const span of base) {
    if (span.kind === 'clip') firstFrames.set(span.clip, frames);
    frames += span.frames;
  }
  if (!clipsOf(edited).some((clip) => firstFrames.has(clip))) return FrameMap.identity;

  const kept: KeptRange[] = [{ start: 0, end: 0, to: 0 }];
  // What lies between two ranges that moved alike was only overwritten, as by a crossfade, and moves with them.
  const keep = (start: number, end: number, to: number): void => {
    const last = kept.at(-1)!;
    if (start - to === last.start - last.to) kept[kept.length - 1] = { ...last, end };
    else kept.push({ start, end, to });
  };
  let to = 0;
  for (const span of edited) {
    const start = span.kind === 'clip' ? (firstFrames.get(span.clip) ?? NaN) + span.start : NaN;
    if (start >= 0) keep(start, start + span.frames, to);
    to += span.frames;
  }
  keep(frames, Infinity, frameCount(edited));
  return new FrameMap(kept);
}

/** An attachment that was never taken into memory is found again in the newer file. */
function withReadableFiles(markers: readonly Marker[], newer: WavDocument, disk: Whereabouts): Marker[] {
  const theirs = byId(newer.markers);
  return markers.map((marker) => {
    if (!marker.files.some(({ content }) => disk.isOverwritten(content))) return marker;
    const candidates = [...(theirs.get(marker.id)?.files ?? [])];
    const files = marker.files.map((file) => {
      if (!disk.isOverwritten(file.content)) return file;
      const index = candidates.findIndex(({ content }) => content.size === file.content.size);
      if (index < 0) throw noLongerFits('an attachment');
      return { ...file, content: candidates.splice(index, 1)[0]!.content };
    });
    return { ...marker, files };
  });
}

/** Whether a position still means the same sound, as far as can be told once the old samples are gone. */
function keepsTime(base: WavDocument, newer: WavDocument, disk: Whereabouts): boolean {
  const gained = frameCount(newer.audio) - frameCount(base.audio);
  if (base.format.sampleRate !== newer.format.sampleRate) return false;
  return gained === 0 || (gained > 0 && disk.startsWithOldAudio);
}

/** The edits that turned `base` into `edited`, laid over `newer`. Fails rather than refer to bytes that are gone. */
export function carryOver(base: WavDocument, edited: WavDocument, newer: WavDocument, disk: Whereabouts): WavDocument {
  const baseClips = clipsOf(base.audio);
  const audio = withClips(
    edited.audio,
    (clip) => baseClips.find((own) => sameValue(own, clip) || disk.isSamePlace(own, clip)) ?? clip,
  );
  // Both versions follow the audio edits first, so that a marker which only moved with its sound is not an edited one.
  const map = sameValue(base.audio, audio) ? undefined : mapBetween(base.audio, audio);
  const old = map ? withAudio(base, { audio, map }) : base;
  const theirs = map ? withAudio(newer, { audio: carriedAudio(base, audio, newer, disk), map }) : newer;

  // These three refer to each other by id, so they come from one side together.
  const cuesOf = ({ markers, playlist, loops }: WavDocument): Partial<WavDocument> => ({ markers, playlist, loops });
  const keepsTheirs = sameValue(cuesOf(old), cuesOf(edited));
  if (!keepsTheirs && !keepsTime(base, newer, disk)) {
    throw new Failure(
      'changed-on-disk',
      'The other program changed the length or rate of the audio, so your markers would be on the wrong sound. ' +
        'Export them as a list to keep them.',
    );
  }
  return {
    ...theirs,
    ...(!keepsTheirs && { ...cuesOf(edited), markers: withReadableFiles(edited.markers, newer, disk) }),
    fields: mergedByKey(edited.fields, theirs.fields, (key) => edited.fields[key] === old.fields[key]),
    repair: edited.repair,
    nextId: Math.max(newer.nextId, edited.nextId),
  };
}
