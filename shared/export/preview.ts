import { frameCount } from '../audio/spans';
import { sumOf } from '../base/numbers';
import type { ParsedWav } from '../document/read';
import type { WavDocument } from '../model/document';
import type { Sources } from '../riff/source';
import type { ExportOptions } from './options';
import { planExport } from './plan-export';
import { splitNotices, splitParts } from './split';
import type { Split } from './split-options';

/** What an export would write. */
export interface ExportPreview {
  readonly summary: string;
  readonly sampleRate: number;
  readonly frames: number;
  readonly size: number;
  /** Whether the audio is still to be compressed, or the size of some files was guessed from that of others. */
  readonly isEstimate: boolean;
  /** The names of a split's files. */
  readonly names?: readonly string[];
  readonly changes: readonly string[];
  readonly notices: readonly string[];
}

/** The dialog asks after every change. */
const MOST_PLANNED_MARKERS = 200_000;
const MOST_PLANNED_PARTS = 200;

export function previewExport(
  sources: Sources,
  document: WavDocument,
  options: ExportOptions,
  known: ParsedWav,
): ExportPreview {
  const { summary, format, frames, size, isEstimate, changes, notices } = planExport(sources, document, options, known);
  return { summary, sampleRate: format.sampleRate, frames, size, isEstimate, changes, notices };
}

export function previewSplit(
  sources: Sources,
  document: WavDocument,
  options: ExportOptions,
  known: ParsedWav,
  split: Split,
  fileName: string,
): ExportPreview {
  const parts = splitParts(document, options, split, fileName);
  const planned = Math.min(MOST_PLANNED_PARTS, Math.ceil(MOST_PLANNED_MARKERS / document.markers.length));
  const plans = parts.slice(0, planned).map((part) => planExport(sources, document, part.options, known));
  const { summary, format, isEstimate, changes } = plans[0]!;
  const scale = format.sampleRate / document.format.sampleRate;
  const otherFrames = parts
    .slice(planned)
    .map(({ options: { range = { start: 0, end: frameCount(document.audio) } } }) =>
      Math.round((range.end - range.start) * scale),
    );
  const plannedFrames = sumOf(plans, ({ frames }) => frames);
  const bytesPerFrame = sumOf(plans, ({ audioSize }) => audioSize) / (plannedFrames || 1);
  const overhead = sumOf(plans, ({ size, audioSize }) => size - audioSize) / plans.length;
  const commonChanges = changes.filter((line) => plans.every((plan) => plan.changes.includes(line)));
  const byChannel = split.by === 'channels';
  return {
    summary,
    sampleRate: format.sampleRate,
    frames: byChannel ? plans[0]!.frames : plannedFrames + sumOf(otherFrames, (frames) => frames),
    size: Math.round(
      sumOf(plans, ({ size }) => size) + sumOf(otherFrames, (frames) => frames * bytesPerFrame + overhead),
    ),
    isEstimate: isEstimate || otherFrames.length > 0,
    names: parts.map(({ name }) => name),
    changes: [
      byChannel ? 'Each file gets one channel.' : 'Each file gets the markers and loops within it.',
      ...commonChanges,
    ],
    notices: [...splitNotices(document, options, parts), ...new Set(plans.flatMap(({ notices }) => notices))],
  };
}
