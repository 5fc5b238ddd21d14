import type { Span } from '../../audio/spans';
import type { WavDocument } from '../../model/document';
import type { Problem } from '../../riff/problem';
import { bytesForFrames } from '../../samples/format';

/** A format cannot be guessed, and a repair neither drops audio nor changes samples. */
const BEYOND_REPAIR = ['format-invalid', 'data-second', 'samples-not-numbers'];

export function isRepairable({ code }: Problem): boolean {
  return !BEYOND_REPAIR.includes(code);
}

export function canRepair(document: WavDocument): boolean {
  return !document.repair && document.problems.some(isRepairable);
}

function inWholeFrames(span: Span): Span {
  if (span.kind !== 'clip') return span;
  return { ...span, clip: { ...span.clip, size: bytesForFrames(span.clip.format, span.clip.frames) } };
}

/** Marks every fault that can be corrected for correction at the next save. */
export function repair(document: WavDocument): WavDocument {
  const ids = new Set(document.markers.map(({ id }) => id));
  const endsInFrame = document.problems.some(({ code }) => code === 'data-partial-frame');
  return {
    ...document,
    repair: true,
    audio: endsInFrame ? document.audio.map(inWholeFrames) : document.audio,
    playlist: document.playlist.filter(({ marker }) => ids.has(marker)),
  };
}
