import type { Sources } from '../riff/source';
import type { Format } from '../samples/format';
import { readFrames } from './read-frames';
import type { Span } from './spans';

/** What analysis needs of a document. */
export interface Recording {
  readonly audio: readonly Span[];
  readonly format: Format;
}

/** Interleaved frames from `start` on. What is not a finite number reads as zero, so that it cannot spoil a sum. */
export function readExcerpt(
  sources: Sources,
  { audio, format }: Recording,
  start: number,
  frames: number,
): Float64Array {
  const samples = new Float64Array(frames * format.channels);
  readFrames(sources, audio, format.channels, start, samples);
  for (let index = 0; index < samples.length; index++) if (!Number.isFinite(samples[index])) samples[index] = 0;
  return samples;
}
