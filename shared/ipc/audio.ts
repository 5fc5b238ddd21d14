import { z } from 'zod';
import type { Span } from '../audio/spans';
import type { Envelope } from '../dsp/analysis/envelope';
import type { LoopAdvice } from '../dsp/analysis/loop-points';
import { FREQUENCY_SCALES } from '../dsp/waveform/spectrogram-scale';
import { LOOP_DIRECTIONS } from '../model/document';
import type { Levels } from '../model/levels';
import { call, count, frameRange, handle, job } from './call';

/** Bounds on what one picture may cost. */
export const MOST_PIXELS = 2048;
export const MOST_LANES = 256;

const loop = frameRange.refine(({ start, end }) => end > start);
const pixels = count.min(1).max(MOST_PIXELS);
const view = z.object({
  start: z.number(),
  end: z.number(),
  columns: pixels,
  rows: pixels,
  channels: z.array(count).min(1).max(MOST_LANES),
  scale: z.enum(FREQUENCY_SCALES),
});

export const audioCalls = {
  'audio.measure': call<Levels>()({ handle, job, range: frameRange, peakOnly: z.boolean() }),
  /** Something of this file is on the clipboard, so its bytes must outlive its tab. */
  'audio.lend': call()({ handle }),
  'audio.heldLevels': call<Span[]>()({ handle }),
  'audio.spectrogram': call<Uint8ClampedArray>()({ handle, view }),

  'detect.envelope': call<Envelope>()({ handle, job, range: frameRange }),
  'detect.zeroCrossings': call<number[]>()({ handle, job, frames: z.array(count) }),

  /** One channel's samples from `reach` frames before each end of a loop to as many after it. */
  'loops.seam': call<{ atStart: Float64Array; atEnd: Float64Array }>()({ handle, loop, channel: count, reach: pixels }),
  'loops.advise': call<LoopAdvice>()({ handle, loop, direction: z.enum(LOOP_DIRECTIONS) }),
  'loops.crossfade': call<{ start: number; span: Span }>()({ handle, loop, length: count }),
};
