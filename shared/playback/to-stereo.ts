import { clamp } from '../numbers';
import type { Format } from '../samples/format';

/** Left and right for listening. */
export function toStereo(samples: Float32Array, format: Format): Float32Array[] {
  const { channels } = format;
  return [0, 1].map((side) => {
    const weights = Array.from({ length: channels }, (_, channel) =>
      channels === 1 ? 1 : channel % 2 === side ? 2 / channels : 0,
    );
    return Float32Array.from({ length: samples.length / channels }, (_, frame) => {
      let sum = 0;
      for (let channel = 0; channel < channels; channel++)
        sum += samples[frame * channels + channel]! * weights[channel]!;
      // Float files may hold anything, and ears come first.
      return clamp(sum || 0, -1, 1);
    });
  });
}
