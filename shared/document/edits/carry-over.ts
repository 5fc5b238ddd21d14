import type { Clip, Span } from '../../audio/spans';
import { sameValue } from '../../equality';
import { Failure } from '../../errors';
import type { WavDocument } from '../model';

const clipsOf = (audio: readonly Span[]): Clip[] => audio.flatMap((span) => (span.kind === 'clip' ? [span.clip] : []));

/** Edited audio, pointed at the same recording in its new place. */
function carriedAudio(base: WavDocument, edited: WavDocument, newer: WavDocument): readonly Span[] {
  if (sameValue(base.audio, edited.audio)) return newer.audio;
  const [before, now] = [clipsOf(base.audio), clipsOf(newer.audio)];
  const shapes = (clips: Clip[]): unknown => clips.map(({ size, format }) => ({ size, format }));
  if (!sameValue(shapes(before), shapes(now))) {
    throw new Failure('changed-on-disk', 'The other program changed the audio too, so your edits to it no longer fit.');
  }
  return edited.audio.map((span) =>
    span.kind === 'clip'
      ? { ...span, clip: now[before.findIndex((clip) => sameValue(clip, span.clip))] ?? span.clip }
      : span,
  );
}

/** The edits that turned `base` into `edited`, laid over a newer version of the same file. */
export function carryOver(base: WavDocument, edited: WavDocument, newer: WavDocument): WavDocument {
  const fields = { ...newer.fields };
  for (const key of new Set([...Object.keys(base.fields), ...Object.keys(edited.fields)])) {
    const value = edited.fields[key];
    if (value === undefined) delete fields[key];
    else if (value !== base.fields[key]) fields[key] = value;
  }
  // These three refer to each other by id, so they come from one side together.
  const cuesOf = ({ markers, playlist, loops }: WavDocument): Partial<WavDocument> => ({ markers, playlist, loops });
  const cues = cuesOf(sameValue(cuesOf(base), cuesOf(edited)) ? newer : edited);
  const audio = carriedAudio(base, edited, newer);
  return { ...newer, ...cues, audio, fields, nextId: Math.max(newer.nextId, edited.nextId) };
}
