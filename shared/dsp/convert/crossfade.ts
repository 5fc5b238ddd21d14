/**
 * Smooths a loop's seam. The sound around one end is blended into the sound around the other, fully so at the end
 * itself, and back again outside the loop, so that entering and leaving the loop are smooth too.
 */
import { readExcerpt, type Recording } from '../../audio/recording';
import { frameCount, type FrameRange } from '../../audio/spans';
import { Failure } from '../../base/errors';
import { clamp } from '../../base/numbers';
import { counted } from '../../base/wording';
import type { Sources } from '../../riff/source';
import { createFormat, encodeSamples } from '../../samples/codecs';
import type { Format } from '../../samples/format';

/** New samples for the frames from `start` on. */
export interface Crossfade {
  readonly start: number;
  readonly frames: number;
  readonly format: Format;
  readonly bytes: Uint8Array;
}

/** The result is held in memory. */
const MOST_SAMPLES = 2 ** 21;

/** A crossfade needs as much sound before the loop, or after it, and may take up half of the loop. */
export function longestCrossfade({ audio, format }: Recording, { start, end }: FrameRange): number {
  const after = frameCount(audio) - end;
  if (after < 0) return 0;
  return Math.floor(Math.min((end - start) / 2, Math.max(start, after), MOST_SAMPLES / format.channels));
}

function correlation(one: Float64Array, other: Float64Array): number {
  let product = 0;
  let energy = 0;
  let otherEnergy = 0;
  one.forEach((sample, index) => {
    product += sample * other[index]!;
    energy += sample ** 2;
    otherEnergy += other[index]! ** 2;
  });
  return clamp(product / Math.sqrt(energy * otherEnergy) || 0, 0, 1);
}

export function renderCrossfade(sources: Sources, recording: Recording, loop: FrameRange, length: number): Crossfade {
  const longest = longestCrossfade(recording, loop);
  if (longest < 1) throw new Failure('invalid', 'A crossfade needs some audio before the loop or after it.');
  if (!Number.isInteger(length) || length < 1 || length > longest) {
    throw new Failure('invalid', `A crossfade of this loop can be from 1 to ${counted(longest, 'frame')} long.`);
  }
  const { channels, sampleRate, blockFrames } = recording.format;
  const [changed, donor] = loop.start >= length ? [loop.end, loop.start] : [loop.start, loop.end];
  const before = Math.min(length, loop.start);
  const after = Math.min(length, frameCount(recording.audio) - loop.end);
  const frames = before + after;
  const samples = readExcerpt(sources, recording, changed - before, frames);
  const donated = readExcerpt(sources, recording, donor - before, frames);

  const alike = correlation(samples, donated);
  for (let frame = 0; frame < frames; frame++) {
    const share = frame < before ? (frame + 1) / before : 1 - (frame - before) / after;
    // Keeps the power steady: a linear fade for like sounds, and an equal-power one for unrelated sounds.
    const gain = 1 / Math.sqrt(1 - 2 * (1 - alike) * share * (1 - share));
    for (let index = frame * channels; index < (frame + 1) * channels; index++) {
      samples[index] = gain * (samples[index]! * (1 - share) + donated[index]! * share);
    }
  }
  const format = blockFrames > 1 ? createFormat({ encoding: 'float', channels, sampleRate }) : recording.format;
  return { start: changed - before, frames, format, bytes: encodeSamples(format, samples) };
}
