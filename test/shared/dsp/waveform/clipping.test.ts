import { expect, test } from 'vitest';
import { readFrames } from '@shared/audio/read-frames';
import { clippingLevel } from '@shared/dsp/waveform/clipping';
import type { FormatChoice } from '@shared/samples/codecs';
import { open, synthesise } from '../../../support/wav';

test.each<Partial<FormatChoice>>([
  { bits: 8 },
  { bits: 16 },
  { bits: 24 },
  { bits: 32 },
  { encoding: 'float' },
  { encoding: 'alaw' },
  { encoding: 'mulaw' },
])('in %o, what was recorded too loud is clipped, and what was nearly is not', (choice) => {
  const { sources, document } = open(synthesise(choice, 3, (frame) => [1.2, -1.2, 0.95][frame]!));
  const samples = new Float32Array(3);
  readFrames(sources, document.audio, 1, 0, samples);
  expect([...samples].map((sample) => Math.abs(sample) >= clippingLevel(document.format))).toEqual([true, true, false]);
});
