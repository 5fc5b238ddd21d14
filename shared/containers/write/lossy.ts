import { codecFor } from '../../samples/codecs';
import type { Format } from '../../samples/format';

/** Stored frames as the floats, a channel at a time, that LAME and libvorbis take. */
export function toPlanes(bytes: Uint8Array, format: Format, gain = 1): Float32Array[] {
  const { channels, blockBytes } = format;
  const frames = bytes.length / blockBytes;
  const samples = new Float32Array(frames * channels);
  codecFor(format).decode(bytes, format, samples);
  return Array.from({ length: channels }, (_, channel) => {
    const plane = new Float32Array(frames);
    for (let frame = 0; frame < frames; frame++) plane[frame] = samples[frame * channels + channel]! * gain;
    return plane;
  });
}

export function sizeAt(bitrate: number, frames: number, { sampleRate }: Format): number {
  return Math.round((frames * bitrate * 1000) / 8 / sampleRate);
}
