/** Seeing and hearing the audio. */
import { z } from 'zod';
import type { PeakTile } from '../dsp/waveform/peak-tile';
import { DECODINGS } from '../export/options';
import { LOOP_DIRECTIONS } from '../model/document';
import { SPEEDS, VOLUMES } from '../playback/monitor';
import { call, count, frameRange, handle } from './call';

const pass = frameRange.extend({ times: count.optional(), direction: z.enum(LOOP_DIRECTIONS).optional() });
const tileAddress = z.object({
  binFrames: count.min(1).refine((frames) => Number.isInteger(Math.log2(frames))),
  index: count,
});
const monitor = z.object({
  channels: z.array(count),
  decoding: z.enum(DECODINGS).optional(),
  volume: z.number().min(VOLUMES.least).max(VOLUMES.most),
  speed: z.literal(SPEEDS),
  keepsPitch: z.boolean(),
  silenceLevel: z.number().optional(),
});

export const soundCalls = {
  'waveform.tile': call<PeakTile>()({ handle, address: tileAddress }),
  /** For one key press, so it starts no worker. Many frames go through `detect.zeroCrossings`. */
  'waveform.zeroCrossings': call<number[]>()({ handle, frames: z.array(count).max(2) }),

  'playback.start': call()({ handle, run: count, program: z.array(pass), monitor }),
  'playback.listen': call()({ monitor }),
  'playback.stop': call()({}),
  'playback.devices': call<string[]>()({}),
};
