import { expect, test } from 'vitest';
import { readFrames } from '@shared/audio/read-frames';
import { frameCount } from '@shared/audio/spans';
import { addMarkers } from '@shared/document/edits/markers';
import { channelNames, describeFormat } from '@shared/samples/format';
import { bodyIn } from '../../support/chunks';
import { readWith, soxSamples } from '../../support/readers';
import { chunk, fmt, open, riff, synthesise, u16, u32 } from '../../support/wav';

function decoded(bytes: Uint8Array) {
  const { sources, document } = open(bytes);
  const { channels } = document.format;
  const samples = new Float64Array(frameCount(document.audio) * channels);
  readFrames(sources, document.audio, channels, 0, samples);
  return [...samples];
}
const as16Bits = (samples: number[]) => u16(...samples.map((sample) => sample * 0x8000));
const tone = (frame: number, channel: number) => 0.5 * Math.sin(frame / (9 + channel * 4));

test.each([
  { bits: 1, stored: [0x00, 0x80], samples: [-1, 0] },
  { bits: 8, stored: [0x00, 0x80, 0xc0], samples: [-1, 0, 0.5] },
  { bits: 12, stored: [0x10, 0x00, 0x00, 0x80], samples: [2 ** -11, -1] },
  { bits: 20, stored: [0x01, 0x00, 0x00, 0xff, 0xff, 0xff], samples: [2 ** -23, -(2 ** -23)] },
  { bits: 64, stored: [0, 0, 0, 0, 0, 0, 0, 0xc0], samples: [-0.5] },
])('$bits-bit samples are left-justified, and decoded with their whole container', ({ bits, stored, samples }) => {
  expect(decoded(riff(fmt({ bits }), chunk('data', Buffer.from(stored))))).toEqual(samples);
});

test.each([false, true])('PCM of every width returns its own extremes (big-endian: %s)', (bigEndian) => {
  for (let bits = 1; bits <= 64; bits++) {
    const step = 2 ** (1 - Math.min(bits, 53));
    const written = [-1, -step, 0, 2, -2];
    const wav = synthesise({ bits, bigEndian }, written.length, (frame) => written[frame]!);
    expect(decoded(wav), `${bits} bits`).toEqual([-1, -step, 0, 1 - step, -1]);
  }
});

test.each([
  ['A-law', 6, 0x102],
  ['mu-law', 7, 0x101],
])('every %s code decodes as in SoX, under the IBM tag too', (_, tag, ibmTag) => {
  const codes = chunk('data', Buffer.from(Array.from({ length: 256 }, (_, code) => code)));
  const expected = soxSamples(riff(fmt({ tag, bits: 8 }), codes));
  for (const one of [tag, ibmTag]) expect(as16Bits(decoded(riff(fmt({ tag: one, bits: 8 }), codes)))).toEqual(expected);
});

test.each(['ima-adpcm', 'ms-adpcm'] as const)('%s agrees with SoX in both directions', (encoding) => {
  const source = synthesise({ channels: 2 }, 5000, tone);
  const theirs = readWith('sox', source, 'FILE', '-e', encoding, '-t', 'wav', '-');
  const ours = synthesise({ encoding, channels: 2 }, 5000, tone);
  for (const wav of [theirs, ours]) {
    expect(as16Bits(decoded(wav).slice(0, 10000))).toEqual(soxSamples(wav).subarray(0, 20000));
  }
  const errors = decoded(ours).map((sample, index) => Math.abs(sample - tone(index >> 1, index & 1)));
  expect(Math.max(...errors.slice(0, 10000))).toBeLessThan(0.03);
});

test.each([32, 64])('%i-bit float keeps values beyond full scale', (bits) => {
  expect(decoded(synthesise({ encoding: 'float', bits }, 2, (frame) => [1.5, -0.25][frame]!))).toEqual([1.5, -0.25]);
});

test('EXTENSIBLE gives valid bits and speaker names', () => {
  const { format } = open(synthesise({ bits: 20, channels: 7, channelMask: 0x3f }, 1, tone)).document;
  expect(format).toMatchObject({ extensible: true, bitsPerSample: 24, validBits: 20 });
  expect(channelNames(format)).toEqual(['L', 'R', 'C', 'LFE', 'Lb', 'Rb', '7']);
  expect(channelNames(open(synthesise({ channels: 4, ambisonic: true }, 1, tone)).document.format).join('')).toBe(
    'WXYZ',
  );
});

test.each([
  [0x103, 'IBM ADPCM'],
  [0x55, 'MP3'],
  [0x1234, 'Encoding 0x1234'],
])('audio with the tag %i is named, kept and not decoded', (tag, name) => {
  const wav = riff(fmt({ tag }), chunk('fact', u32(1000)), chunk('data', 'compressed'));
  const { document, save } = open(wav);
  expect(describeFormat(document.format)).toContain(name);
  expect(() => decoded(wav)).toThrow(name);
  const saved = save(addMarkers(document, [{ position: 900 }]));
  expect(bodyIn(saved, 'data').toString()).toBe('compressed');
  expect(open(saved).document.markers).toMatchObject([{ position: 900 }]);
});
