import { clamp } from '../base/numbers';
import { mixTo } from '../export/channels';
import type { Format } from '../samples/format';

/** Left and right for listening: the mix that an export to stereo would make. */
export function toStereo(samples: Float32Array, format: Format): Float32Array[] {
  const { channels } = format;
  return mixTo(format, 2).mix.map((shares) => {
    const side = new Float32Array(samples.length / channels);
    for (const { channel, gain } of shares) {
      for (let frame = 0; frame < side.length; frame++) side[frame]! += samples[frame * channels + channel]! * gain;
    }
    // Float files may hold anything, and ears come first.
    for (let frame = 0; frame < side.length; frame++) side[frame] = clamp(side[frame]! || 0, -1, 1);
    return side;
  });
}
