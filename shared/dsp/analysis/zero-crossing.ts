import { readFrames } from '../../audio/read-frames';
import type { Recording } from '../../audio/recording';
import { frameCount } from '../../audio/spans';
import type { Sources } from '../../riff/source';

/** Half a period of 20 Hz, so that any audible tone crosses zero within reach. */
const REACH_SECONDS = 0.025;

/** A mix would cancel channels in opposite phase, and the loudest one is where a click would be heard. */
function loudestChannel(samples: Float32Array, channels: number): number {
  const energies = new Float64Array(channels);
  for (let index = 0; index < samples.length; index++) energies[index % channels]! += samples[index]! ** 2;
  return Math.max(0, energies.indexOf(Math.max(...energies)));
}

/** The nearest frame that is zero or has another sign than the one before it; `frame` itself if none is near. */
export function nearestZeroCrossing(sources: Sources, { audio, format }: Recording, frame: number): number {
  const { channels, sampleRate, encoding } = format;
  const frames = frameCount(audio);
  if (encoding === 'opaque' || frame <= 0 || frame >= frames) return frame;
  const reach = Math.ceil(sampleRate * REACH_SECONDS);
  const start = Math.max(0, frame - reach - 1);
  const end = Math.min(frames, frame + reach + 1);
  const samples = new Float32Array((end - start) * channels);
  readFrames(sources, audio, channels, start, samples);
  const channel = loudestChannel(samples, channels);
  const sampleAt = (at: number): number => samples[(at - start) * channels + channel]!;
  const crossesAt = (at: number): boolean =>
    at > start && at < end && (sampleAt(at) === 0 || sampleAt(at) * sampleAt(at - 1) < 0);
  for (let distance = 0; distance <= reach; distance++) {
    if (crossesAt(frame - distance)) return frame - distance;
    if (crossesAt(frame + distance)) return frame + distance;
  }
  return frame;
}
