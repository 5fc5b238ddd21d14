import type { Sources } from '../riff/source';
import type { Format } from '../samples/format';
import { readFrames } from './read-frames';
import { frameCount, type Span } from './spans';

/** What analysis needs of a document. */
export interface Recording {
  readonly audio: readonly Span[];
  readonly format: Format;
}

const BLOCK_SAMPLES = 2 ** 16;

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

/** The whole recording as blocks of interleaved frames. */
export function* blocksOf(
  sources: Sources,
  recording: Recording,
  onProgress?: (fraction: number) => void,
): Generator<Float64Array> {
  const frames = frameCount(recording.audio);
  const blockFrames = Math.ceil(BLOCK_SAMPLES / recording.format.channels);
  for (let start = 0; start < frames; start += blockFrames) {
    const end = Math.min(start + blockFrames, frames);
    yield readExcerpt(sources, recording, start, end - start);
    onProgress?.(end / frames);
  }
}
