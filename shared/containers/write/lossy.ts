import { viewOf } from '../../base/layout';
import { codecFor } from '../../samples/codecs';
import type { Format } from '../../samples/format';

/** Three-byte samples, the usual ones, straight from their bytes. */
function planeOfTriples(bytes: Uint8Array, first: number, stride: number, gain: number): Float32Array {
  const plane = new Float32Array(bytes.length / stride);
  const view = viewOf(bytes);
  const scale = gain / 2 ** 23;
  for (let frame = 0, at = first; frame < plane.length; frame++, at = (at + stride) | 0)
    plane[frame] = ((view.getInt8(at + 2) << 16) | view.getUint16(at, true)) * scale;
  return plane;
}

function planeOf(samples: Float32Array, first: number, stride: number, gain: number): Float32Array {
  const plane = new Float32Array(samples.length / stride);
  for (let frame = 0, at = first; frame < plane.length; frame++, at += stride) plane[frame] = samples[at]! * gain;
  return plane;
}

/** Stored frames as the floats, a channel at a time, that LAME and libvorbis take. */
export function toPlanes(bytes: Uint8Array, format: Format, gain = 1): Float32Array[] {
  const { channels, blockBytes, encoding, bigEndian, fullScale } = format;
  if (encoding === 'pcm' && blockBytes === 3 * channels && !bigEndian && !fullScale)
    return Array.from({ length: channels }, (_, channel) => planeOfTriples(bytes, channel * 3, blockBytes, gain));
  const samples = new Float32Array((bytes.length / blockBytes) * channels);
  codecFor(format).decode(bytes, format, samples);
  return Array.from({ length: channels }, (_, channel) => planeOf(samples, channel, channels, gain));
}

export function sizeAt(bitrate: number, frames: number, { sampleRate }: Format): number {
  return Math.round((frames * bitrate * 1000) / 8 / sampleRate);
}
