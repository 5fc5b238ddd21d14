import { readExcerpt, type Recording } from '@shared/audio/recording';
import { frameCount } from '@shared/audio/spans';
import type { Sources } from '@shared/riff/source';

/** Every sample of a document, as 16-bit values. */
export const samplesOf = (sources: Sources, recording: Recording) =>
  Array.from(
    readExcerpt(sources, recording, 0, frameCount(recording.audio)),
    (value) => Math.round(value * 0x8000) + 0,
  );

/** Repeatable white noise from -1 to 1. */
export function whiteNoise(seed = 1) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) / 2 ** 31;
}

/** The values that `countingData` has from frame `start` up to `end`. */
export const counting = (start: number, end: number) =>
  Array.from({ length: end - start }, (_, index) => start + index + 1);
