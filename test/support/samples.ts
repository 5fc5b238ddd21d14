import { execFileSync } from 'node:child_process';
import { readExcerpt, type Recording } from '@shared/audio/recording';
import { frameCount } from '@shared/audio/spans';
import type { Sources } from '@shared/riff/source';
import { chunk, u32 } from './wav';

/** Every sample of a document, as 16-bit values. */
export const samplesOf = (sources: Sources, recording: Recording) =>
  Array.from(
    readExcerpt(sources, recording, 0, frameCount(recording.audio)),
    (value) => Math.round(value * 0x8000) + 0,
  );

/** Every sample of a WAV file as SoX reads it, as 16-bit values. */
export function samplesBySox(wav: Uint8Array) {
  const raw = execFileSync('sox', ['-V1', '-D', '-t', 'wav', '-', '-t', 's16', '-'], {
    input: wav,
    maxBuffer: 2 ** 28,
  });
  return Array.from({ length: raw.length / 2 }, (_, index) => raw.readInt16LE(index * 2));
}

/** Repeatable white noise from -1 to 1. */
export function whiteNoise(seed = 1) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) / 2 ** 31;
}

/** The values that `countingData` has from frame `start` up to `end`. */
export const counting = (start: number, end: number) =>
  Array.from({ length: end - start }, (_, index) => start + index + 1);

/** Labels for the cues with ids 1 and up. */
export const labels = (...names: string[]) =>
  chunk('LIST', 'adtl', ...names.map((name, index) => chunk('labl', u32(index + 1), `${name}\0`)));
