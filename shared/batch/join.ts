/** Files end to end: the parts that a recorder split a long take into. */
import { asSamples, frameCount } from '../audio/spans';
import { formatClock } from '../base/time';
import { counted } from '../base/wording';
import { addMarkers } from '../document/edits/markers';
import { withAudio } from '../document/follow';
import type { WavDocument } from '../model/document';
import { FrameMap } from '../model/frame-map';
import { timeReferenceOf } from '../model/timecode';
import { partsOfName, type ListedFile, type ReadableFile } from './listed-file';
import { checkedAlike, commonStem, leftBehind, markersOf, shownName, type MergePlan } from './merge';

const DAY_SECONDS = 86_400;
/** At 23.976 and 29.97 without dropped frames, timecode reaches midnight this much later than the clock. */
const PULL_DOWN = 1.001;

/** Frames from the end of one file to the start of the next, around the clock; below zero for an overlap. */
function gapBetween({ document: earlier }: ReadableFile, { document: later }: ReadableFile): number {
  const day = DAY_SECONDS * earlier.format.sampleRate;
  const gap = timeReferenceOf(later.fields) - timeReferenceOf(earlier.fields) - frameCount(earlier.audio);
  return gap === -Math.round(day * PULL_DOWN) ? 0 : gap - Math.round(gap / day) * day;
}

/** A file without a time reference has none, or a blank one of zero. One part may truly start at zero. */
function areTimed(files: readonly ReadableFile[]): boolean {
  return (
    files.every(({ document }) => 'bext.timeReference' in document.fields) &&
    files.some(({ document }) => timeReferenceOf(document.fields) > 0)
  );
}

/** The order in which each file starts where the one before ends, if there is one. */
function chained<File extends ReadableFile>(files: readonly File[]): File[] | undefined {
  const follows = (earlier: File, later: File): boolean => earlier !== later && gapBetween(earlier, later) === 0;
  const chain: File[] = [];
  let next = files.find((file) => !files.some((other) => follows(other, file)));
  while (next && !chain.includes(next)) {
    chain.push(next);
    next = files.find((file) => follows(chain.at(-1)!, file));
  }
  return chain.length === files.length ? chain : undefined;
}

function seamNotices(files: readonly ReadableFile[]): string[] {
  return files.slice(1).flatMap((later, index) => {
    const gap = gapBetween(files[index]!, later);
    const size = `${formatClock(Math.abs(gap), later.document.format.sampleRate)} (${counted(Math.abs(gap), 'frame')})`;
    const seam = `between ${shownName(files[index]!)} and ${shownName(later)}`;
    return gap === 0
      ? []
      : `There is ${gap > 0 ? 'a gap' : 'an overlap'} of ${size} ${seam}, so timecode after it is off.`;
  });
}

/** In time order if they chain, else as given. Fails unless the files have one format. */
export function planJoin<File extends ListedFile>(given: readonly File[]): MergePlan<File> {
  const alike = checkedAlike(given);
  const files = (areTimed(alike) && chained(alike)) || alike;
  return {
    files,
    notices: [...(areTimed(files) ? seamNotices(files) : []), ...leftBehind(files)],
    name: `${commonStem(files.map(({ name }) => partsOfName(name).stem))} joined.wav`,
  };
}

/** The documents must have been read into one store. */
export function joined(documents: readonly WavDocument[]): WavDocument {
  const [first, ...others] = documents as [WavDocument, ...WavDocument[]];
  let end = frameCount(first.audio);
  const markers = others.flatMap((document) => {
    const start = end;
    end += frameCount(document.audio);
    return markersOf(document, start);
  });
  const audio = documents.flatMap(({ audio }) => audio.map(asSamples));
  return addMarkers(withAudio(first, { audio, map: FrameMap.identity }), markers);
}
