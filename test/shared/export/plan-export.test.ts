import { expect, test } from 'vitest';
import type { ExportOptions } from '@shared/export/options';
import { planExport } from '@shared/export/plan-export';
import { previewSplit } from '@shared/export/preview';
import { chunk, countingData, cue, fmt, open, riff } from '../../support/wav';

function plan(wav: Uint8Array, options: ExportOptions) {
  const { sources, document } = open(wav);
  return planExport(sources, document, options);
}

const plain = (bits: number, tag = 1) => riff(fmt({ bits, tag, channels: 2 }), countingData(1200));

test.each<[string, Uint8Array, ExportOptions, string | undefined]>([
  ['24 to 16 bits', plain(24), { encoding: 'pcm16' }, 'tpdf'],
  ['16 bits resampled', plain(16), { sampleRate: 44100 }, 'tpdf'],
  ['16 bits mixed down', plain(16), { channels: 1 }, 'tpdf'],
  ['16 to 24 bits', plain(16), { encoding: 'pcm24' }, 'none'],
  ['float to 24 bits', plain(32, 3), { encoding: 'pcm24' }, 'none'],
  ['swapped channels', plain(16), { channels: [1, 0] }, 'none'],
  ['a trim', plain(16), { range: { start: 1, end: 9 }, encoding: 'pcm16' }, undefined],
])('dither is added only when bits are lost: %s', (_, wav, options, dither) => {
  const { filling } = plan(wav, options);
  expect(filling.kind === 'convert' ? filling.conversion.dither : undefined).toBe(dither);
});

test('the plan says what changes, what is left out and what may be stale', () => {
  const wav = riff(fmt({ bits: 24 }), countingData(72_000), cue([1, 10], [2, 30_000]), chunk('vndr', 'theirs'));
  const { changes, notices } = plan(wav, {
    range: { start: 24_000, end: Infinity },
    sampleRate: 8000,
    encoding: 'pcm16',
  });
  expect(changes).toEqual([
    'The audio before 0:00:00.500 is cut off.',
    'Resampled from 48 kHz to 8 kHz.',
    'Converted from 24-bit to 16-bit.',
    'TPDF dither is added.',
    'Markers and loops move to stay on their sound.',
  ]);
  expect(notices).toEqual([
    '1 marker outside the exported audio is left out.',
    'Copied unchanged, and may still describe the old audio: vndr.',
  ]);
});

test.each<[ExportOptions, string]>([
  [{ range: { start: 600, end: 700 } }, 'the audio ends at 600'],
  [{ range: { start: 5, end: 5 } }, 'must end after it starts'],
  [{ playlist: true }, 'no playlist'],
  [{ sampleRate: 0.5 }, 'A sample rate is a whole number'],
  [{ encoding: 'pcm65' }, 'There is no encoding "pcm65"'],
  [{ normalise: 3 }, 'from -120 to 0 dBFS'],
  [{ metadata: 'bare', encoding: 'alaw' }, 'can only describe PCM'],
  [{ metadata: 'bare', container: 'RF64' }, 'no room for the 64-bit sizes'],
])('%o is refused in plain words', (options, message) => {
  expect(() => plan(plain(16), options)).toThrow(message);
});

test('audio that cannot be decoded can change its container, and nothing else', () => {
  const mp3 = riff(fmt({ tag: 0x55 }), countingData(100));
  expect(plan(mp3, { container: 'RF64' }).changes).toContain('The samples are copied bit for bit.');
  for (const options of [{ sampleRate: 8000 }, { range: { start: 1, end: 9 } }, { container: 'RIFX' } as const]) {
    expect(() => plan(mp3, options)).toThrow('cannot decode this audio (MP3)');
  }
});

test('the size of a split into very many files is an estimate', () => {
  const points = Array.from({ length: 250 }, (_, index): [number, number] => [index + 1, index * 4]);
  const { sources, document, parsed } = open(riff(fmt(), countingData(1000), cue(...points)));
  const preview = previewSplit(sources, document, {}, parsed, {}, 'take');
  expect(preview).toMatchObject({ isEstimate: true, frames: 1000, size: 250 * (44 + 8 + 36), notices: [] });
});
