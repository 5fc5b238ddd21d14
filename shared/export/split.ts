/** One document as several files. */
import { frameCount, type FrameRange } from '../audio/spans';
import { Failure } from '../base/errors';
import { firstIndexWhere } from '../base/numbers';
import { fillPattern } from '../base/pattern';
import { printable, zeroPadded } from '../base/wording';
import { extensionFor, typeOfName } from '../containers/write/file-types';
import { trackNameOf } from '../chunks/chunk-table';
import type { WavDocument } from '../model/document';
import { channelNames } from '../samples/format';
import { safeStem, shortenedName } from '../text/file-name';
import { outsideNotice } from './describe';
import { excerptOf } from './excerpt';
import type { ExportOptions } from './options';
import { DEFAULT_PATTERN, type Split } from './split-options';

export interface SplitPart {
  /** A file name that is safe on any system, and unlike the others in any letter case. */
  readonly name: string;
  readonly options: ExportOptions;
}

interface Cut {
  readonly label: string;
  readonly options: ExportOptions;
}

/** Each part is exported from the same document with options of its own. `fileName` has no extension. */
export function splitParts(document: WavDocument, options: ExportOptions, split: Split, fileName: string): SplitPart[] {
  const cuts = cutsOf(document, options, split);
  const digits = Math.max(2, String(cuts.length).length);
  const { pattern: given = DEFAULT_PATTERN } = split;
  const pattern = typeOfName(given) ? given.replace(/\.\w+$/, '') : given;
  const nameFor = uniqueNamer(extensionFor(options));
  return cuts.map(({ label, options }, index) => {
    const n = zeroPadded(index + 1, digits);
    const words = { name: shortenedName(fileName), label: shortenedName(label) };
    const stem = safeStem(fillPattern(pattern, n, words, refusePlaceholder)) || n;
    return { name: nameFor(stem), options };
  });
}

/** Numbers a name that it has given before, in any letter case. */
function uniqueNamer(extension: string): (stem: string) => string {
  const copies = new Map<string, number>();
  return (stem) => {
    let name = stem;
    let copy = copies.get(stem.toLowerCase()) ?? 1;
    while (copies.has(name.toLowerCase())) name = `${stem} (${++copy})`;
    copies.set(name.toLowerCase(), 1).set(stem.toLowerCase(), copy);
    return `${name}.${extension}`;
  };
}

/** What no part of a split gets. */
export function splitNotices(document: WavDocument, options: ExportOptions, parts: readonly SplitPart[]): string[] {
  const ranges = parts.flatMap(({ options: { range, isPart } }) => (isPart && range ? [range] : []));
  if (ranges.length === 0 || options.metadata === 'bare') return [];
  // The ranges are in order of their start, so each can be told how far any up to it reach.
  let furthest = 0;
  const reaches = ranges.map(({ end }) => (furthest = Math.max(furthest, end)));
  const isKept = (start: number, end: number): boolean =>
    (reaches[firstIndexWhere(ranges, (range) => range.start >= end) - 1] ?? 0) > start;
  const { markers, loops } = excerptOf(document, { playlist: options.playlist });
  const lost = {
    marker:
      document.markers.length -
      markers.filter(({ position, length }) => isKept(position, position + (length || 1))).length,
    loop: document.loops.length - loops.filter(({ start, end }) => isKept(start, end + 1)).length,
  };
  const notices = Object.entries(lost).flatMap(([noun, count]) => (count > 0 ? outsideNotice(count, noun) : []));
  const dividesPlaylist = document.playlist.length > 0 && !options.playlist && options.metadata !== 'plain-cues';
  return dividesPlaylist ? [...notices, 'Each file keeps only its own part of the playlist.'] : notices;
}

function refusePlaceholder(placeholder: string): never {
  throw new Failure('invalid', `A name pattern can hold {name}, {n} and {label}, but not ${printable(placeholder)}.`);
}

function cutsOf(document: WavDocument, options: ExportOptions, { by }: Split): Cut[] {
  const excerpt = excerptOf(document, options);
  if (by === 'channels') {
    const names = channelNames(document.format);
    const picked = typeof options.channels === 'object' ? options.channels : [...names.keys()];
    return picked.map((channel, index) => ({
      label: trackNameOf(document.fields, channel) ?? names[channel] ?? '',
      options: { ...options, channels: [channel], member: { index: index + 1, count: picked.length } },
    }));
  }

  const frames = frameCount(excerpt.audio);
  const lead = options.range?.start ?? 0;
  const cut = (label: string, { start, end }: FrameRange): Cut => ({
    label,
    options: { ...options, isPart: true, range: { start: lead + start, end: lead + Math.min(end, frames) } },
  });
  const markers = excerpt.markers.filter(({ position }) => position < frames);
  const regions = markers.filter(({ length }) => length > 0);
  if (by === 'regions' || (by === undefined && regions.length > 0)) {
    if (regions.length === 0) throw new Failure('invalid', 'There are no regions to split by.');
    return regions.map(({ label, position, length }) => cut(label, { start: position, end: position + length }));
  }

  if (markers.length === 0) throw new Failure('invalid', 'There are no markers to split at.');
  const labels = new Map([[0, '']]);
  for (const { position, label } of markers) labels.set(position, labels.get(position) || label);
  const starts = [...labels.keys()];
  return starts.map((start, index) => cut(labels.get(start)!, { start, end: starts[index + 1] ?? frames }));
}
