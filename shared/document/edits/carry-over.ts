import { sameValue } from '../../equality';
import { Failure } from '../../errors';
import type { WavDocument } from '../model';

/** The edits that turned `base` into `edited`, laid over a newer version of the same file. */
export function carryOver(base: WavDocument, edited: WavDocument, newer: WavDocument): WavDocument {
  if (!sameValue(base.audio, edited.audio)) {
    throw new Failure(
      'changed-on-disk',
      'Edits to the audio cannot be laid over a file that another program has rewritten. Use Save As.',
    );
  }
  const fields = { ...newer.fields };
  for (const key of new Set([...Object.keys(base.fields), ...Object.keys(edited.fields)])) {
    const value = edited.fields[key];
    if (value === undefined) delete fields[key];
    else if (value !== base.fields[key]) fields[key] = value;
  }
  // These three refer to each other by id, so they come from one side together.
  const cuesOf = ({ markers, playlist, loops }: WavDocument): Partial<WavDocument> => ({ markers, playlist, loops });
  const cues = cuesOf(sameValue(cuesOf(base), cuesOf(edited)) ? newer : edited);
  return { ...newer, ...cues, fields, nextId: Math.max(newer.nextId, edited.nextId) };
}
