import { expect, test } from 'vitest';
import { readFrames } from '@shared/audio/read-frames';
import { repair } from '@shared/document/edits/repair';
import { everyProblem } from '@shared/document/read-audio';
import { bodyIn } from '../../support/chunks';
import { chunk, countingData, fmt, open, riff, u16, u32 } from '../../support/wav';

const codesOf = (bytes: Buffer) => open(bytes).document.problems.map(({ code }) => code);
const bytesOf = (array: Int32Array | Float32Array | Float64Array) => new Uint8Array(array.buffer);
const inFourBytes = (bits: number) => chunk('fmt ', u16(1, 1), u32(48000, 192000), u16(4, bits));

const FRAMES = 200_000;
const CODINGS = {
  "ALSA's 24 in 32 bits": [24, (samples: Float64Array) => Int32Array.from(samples, (value) => value * 2 ** 23)],
  "Cool Edit's 16.8 floats": [32, (samples: Float64Array) => Float32Array.from(samples, (value) => value * 2 ** 15)],
  "Cool Edit's 24.0 floats": [24, (samples: Float64Array) => Float32Array.from(samples, (value) => value * 2 ** 23)],
  'true 24 in 32 bits': [24, (samples: Float64Array) => Int32Array.from(samples, (value) => (value * 2 ** 23) << 8)],
  'true 32 bits': [32, (samples: Float64Array) => Int32Array.from(samples, (value) => value * 2 ** 31)],
} as const;

test.each(
  Object.entries(CODINGS).flatMap(([name, coding]) =>
    [0, 61_000, FRAMES - 3000].map((start) => [name, start, ...coding] as const),
  ),
)('%s, silent but for a tone at frame %i, has its true level', (_, start, bits, pack) => {
  const samples = new Float64Array(FRAMES);
  for (let index = 0; index < 3000; index++) samples[start + index] = 0.25 * Math.sin(index / 10) * 0.99 ** index;
  const { sources, document } = open(riff(inFourBytes(bits), chunk('data', bytesOf(pack(samples)))));
  const read = new Float64Array(1);
  readFrames(sources, document.audio, 1, start + 15, read);
  expect(read[0]).toBeCloseTo(samples[start + 15]!, 5);
});

test('a second audio chunk is reported, unless one of them is empty', () => {
  expect(codesOf(riff(fmt(), countingData(10), fmt({ rate: 8000 }), countingData(20)))).toEqual(['data-second']);
  expect(codesOf(riff(fmt(), chunk('data'), countingData(20)))).toEqual([]);
});

test('half a frame is kept by a save, and goes in a repair', () => {
  const { document, save } = open(riff(fmt({ channels: 2 }), countingData(11)));
  expect([save(), save(repair(document))].map((file) => bodyIn(file, 'data').length)).toEqual([22, 20]);
});

test('half a frame is reported, but not a pad byte that was counted', () => {
  expect(codesOf(riff(fmt({ channels: 2 }), countingData(11)))).toEqual(['data-partial-frame']);
  expect(codesOf(riff(fmt({ bits: 24 }), chunk('data', 'abc\0')))).toEqual([]);
});

test.each([
  [NaN, Float32Array],
  [-Infinity, Float32Array],
  [Infinity, Float64Array],
])('%d among floats is reported: on opening near the start, and by a full look anywhere', (value, Floats) => {
  const wavWithIt = (frame: number) => {
    const samples = new Floats(FRAMES).fill(3e38);
    samples[frame] = value;
    return riff(fmt({ tag: 3, bits: Floats.BYTES_PER_ELEMENT * 8 }), chunk('data', bytesOf(samples)));
  };
  expect(codesOf(wavWithIt(100))).toEqual(['samples-not-numbers']);
  expect(everyProblem(open(wavWithIt(160_000)).parsed)).toMatchObject([
    { message: expect.stringContaining('frame 160,000') },
  ]);
});
