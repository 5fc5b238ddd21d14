/** The highest sample of each channel, which libsndfile writes into float files. */
import { arrayOf, encode, f32, struct, u32 } from '../base/layout';
import { MAX_U32 } from '../base/limits';
import type { PlainChunk } from './chunk-kind';
import type { Meter } from './measurement';

const channelPeak = struct({ value: f32, frame: u32 });
const peakLayout = struct({ version: u32, timestamp: u32, peaks: arrayOf(channelPeak) });

function peakMeter(channels: number, bigEndian: boolean, now: Date): Meter {
  const peaks = Array.from({ length: channels }, () => ({ value: 0, frame: 0 }));
  return {
    takeSamples(samples, firstFrame) {
      peaks.forEach((peak, channel) => {
        let highest = peak.value;
        for (let index = channel; index < samples.length; index += channels) {
          const value = Math.abs(samples[index]!);
          if (!(value > highest && value < Infinity)) continue;
          peak.value = highest = value;
          peak.frame = Math.min(MAX_U32, firstFrame + (index - channel) / channels);
        }
      });
    },
    body: () => encode(peakLayout, { version: 1, timestamp: Math.floor(now.getTime() / 1000), peaks }, bigEndian),
  };
}

export const peak: PlainChunk = {
  role: 'kept',
  name: 'Peak record',
  ids: ['PEAK'],
  dependsOn: ['samples'],
  isMeasured: true,
  layout: peakLayout,

  measure: ({ format: { channels, bigEndian } }) => ({
    size: peakLayout.size + channels * channelPeak.size,
    start: ({ now }) => peakMeter(channels, bigEndian, now),
  }),
};
