import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFrames } from '@shared/audio/read-frames';
import type { Clip, ClipSpan, Span } from '@shared/audio/spans';
import { SpanStage } from '@shared/dsp/convert/span-stage';
import { memorySources } from '@shared/riff/source';
import type { FormatChoice } from '@shared/samples/codecs';
import { noise, workspace } from '../../../support/convert';
import { open, synthesise } from '../../../support/wav';

const [CHANNELS, FRAMES] = [2, 700];
const CHOICES: Partial<FormatChoice>[] = [
  ...[8, 12, 16, 24, 32, 48].flatMap((bits) => [{ bits }, { bits, bigEndian: true }]),
  ...[32, 64].map((bits) => ({ encoding: 'float' as const, bits })),
  ...(['alaw', 'mulaw', 'ima-adpcm', 'ms-adpcm'] as const).map((encoding) => ({ encoding })),
];
const files = CHOICES.map((choice) => synthesise({ ...choice, channels: CHANNELS, sampleRate: 8000 }, FRAMES, noise));
const clips = files.map((file, source): Clip => ({ ...(open(file).document.audio[0] as ClipSpan).clip, source }));
const sources = memorySources(...files);

const level = fc.integer({ min: -100, max: 100 }).map((hundredths) => hundredths / 100);
const frames = fc.integer({ min: 0, max: FRAMES / 2 });
const span = fc.oneof<fc.Arbitrary<Span>[]>(
  fc.record({
    kind: fc.constant('clip'),
    clip: fc.constantFrom(...clips),
    start: frames,
    frames,
    ramps: fc.array(fc.record({ from: level, to: level }), { maxLength: 2 }),
  }),
  fc.record({ kind: fc.constant('silence'), frames, levels: fc.array(level, { maxLength: 2 }), slnt: fc.boolean() }),
);

test.each([
  { size: 4, tolerance: 2 ** -22 },
  { size: 8, tolerance: 2 ** -48 },
] as const)('any range of any spans reads as the plain reader has it, in $size-byte samples', ({ size, tolerance }) => {
  const start = fc.integer({ min: -50, max: FRAMES });
  const blockSamples = fc.integer({ min: 1, max: 500 });
  const property = fc.property(fc.array(span, { maxLength: 6 }), start, blockSamples, (audio, start, blockSamples) => {
    const expected = new Float64Array(FRAMES * CHANNELS);
    readFrames(sources, audio, CHANNELS, start, expected);
    workspace.reset();
    const output = workspace.reserve(expected.length * size);
    new SpanStage({ workspace, size, blockSamples }, sources, audio, CHANNELS, false).read(start, FRAMES, output);
    const got = workspace.samples(size, output, expected.length);
    expect(expected.findIndex((sample, index) => !(Math.abs(sample - got[index]!) <= tolerance))).toBe(-1);
  });
  fc.assert(property, { seed: 11, numRuns: 300 });
});

test.each([0, 5, 6, 7])('infinity in frame %i is noticed only if it is among the seven that are read', (frame) => {
  const { sources, document } = open(synthesise({ encoding: 'float' }, 8, (at) => (at === frame ? Infinity : 0.5)));
  workspace.reset();
  const output = workspace.reserve(32);
  const stage = new SpanStage({ workspace, size: 4, blockSamples: 64 }, sources, document.audio, 1, false);
  stage.read(0, 7, output);
  expect(stage.metNonNumbers).toBe(frame < 7);
});
