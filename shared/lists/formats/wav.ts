import { formatRate } from '../../base/wording';
import { importableMarkers } from '../../document/foreign-markers';
import type { WavDocument } from '../../model/document';
import { readRange, type Sources } from '../../riff/source';
import { rescaled, type Entry, type ReadContext } from '../list-format';

/** Another file's markers. Attachments are copied, so that file can be closed. */
export function entriesOfWav(sources: Sources, other: WavDocument, context: ReadContext): Entry[] {
  const [from, to] = [other.format.sampleRate, context.sampleRate];
  if (from !== to) context.notice(`Positions were converted from ${formatRate(from)} to ${formatRate(to)}.`);
  const own = other.markers.map(({ id, files, ...marker }) => ({
    ...marker,
    place: `Marker ${id}`,
    files: files.map((file) => ({ ...file, content: context.keep(readRange(sources, file.content)) })),
  }));
  const foreign = importableMarkers(other).map(({ origin, index, ...marker }) => ({
    ...marker,
    place: `Marker ${index + 1} in ${origin}`,
  }));
  // Markers in other chunks are taken only from a file that has none in `cue `.
  return (own.length > 0 ? own : foreign).map((entry) => rescaled(entry, from, to));
}
