import { viewOf } from '../../base/layout';
import { codecFor } from '../../samples/codecs';
import type { Format } from '../../samples/format';

/** Three-byte samples, the usual ones, straight from their bytes. */
function fillFromTriples(plane: Float32Array, view: DataView, first: number, stride: number, gain: number): void {
  const scale = gain / 2 ** 23;
  for (let frame = 0, at = first; frame < plane.length; frame++, at += stride)
    plane[frame] = ((view.getInt8(at + 2) << 16) | view.getUint16(at, true)) * scale;
}

function fillFromSamples(
  plane: Float32Array,
  samples: Float32Array,
  first: number,
  stride: number,
  gain: number,
): void {
  for (let frame = 0, at = first; frame < plane.length; frame++, at += stride) plane[frame] = samples[at]! * gain;
}

/** Turns stored frames into the floats, a channel at a time, that LAME and libvorbis take. They last until the next call. */
export function planesOf(format: Format, gain = 1): (bytes: Uint8Array) => Float32Array[] {
  const { channels, blockBytes, encoding, bigEndian, fullScale } = format;
  const isTriples = encoding === 'pcm' && blockBytes === 3 * channels && !bigEndian && !fullScale;
  // Kept, since touching new memory takes longer than filling it.
  let room = new Float32Array();
  return (bytes) => {
    const frames = bytes.length / blockBytes;
    if (room.length < 2 * frames * channels) room = new Float32Array(2 * frames * channels);
    const samples = room.subarray(frames * channels, 2 * frames * channels);
    if (!isTriples) codecFor(format).decode(bytes, format, samples);
    return Array.from({ length: channels }, (_, channel) => {
      const plane = room.subarray(channel * frames, (channel + 1) * frames);
      if (isTriples) fillFromTriples(plane, viewOf(bytes), channel * 3, blockBytes, gain);
      else fillFromSamples(plane, samples, channel, channels, gain);
      return plane;
    });
  };
}

export function sizeAt(bitrate: number, frames: number, { sampleRate }: Format): number {
  return Math.round((frames * bitrate * 1000) / 8 / sampleRate);
}
