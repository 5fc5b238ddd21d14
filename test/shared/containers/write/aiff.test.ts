import { expect, test } from 'vitest';
import { adtl, info, labl, smpl } from '../../../support/chunks';
import { noise } from '../../../support/convert';
import { exportedAs } from '../../../support/exported';
import { imported } from '../../../support/other-formats';
import { readWith } from '../../../support/readers';
import { chunk, countingData, cue, fmt, riff, synthesise, u32 } from '../../../support/wav';

test.each([
  { bits: 8, channels: 1 },
  { bits: 16, channels: 2 },
  { bits: 24, channels: 3 },
  { encoding: 'float', bits: 32, channels: 2 },
] as const)('ffmpeg reads the same samples from an AIFF of %o', async (choice) => {
  const wav = synthesise(choice, 1001, noise);
  const samples = (file: Uint8Array) => readWith('ffmpeg', file, '-i', 'FILE', '-f', 'f64le', '-');
  expect(samples((await exportedAs(wav, { type: 'aiff' })).bytes).equals(samples(wav))).toBe(true);
});

test('markers, notes, the loop and the title go along, and a long label is cut between two characters', async () => {
  const long = Buffer.from('ü'.repeat(200)).toString('latin1');
  const texts = adtl(labl(1, 'Door'), chunk('note', u32(1), 'Creaks\0'), labl(2, long));
  const wav = riff(
    fmt(),
    countingData(500),
    cue([1, 48], [2, 300]),
    texts,
    smpl([9, 100, 199]),
    info({ INAM: 'Hall' }),
  );
  const { path, bytes, notices } = await exportedAs(wav, { type: 'aiff' });
  expect(notices).toEqual(['1 label or note is cut to fit AIFF.']);
  expect(readWith('sndfile-info', path, '--instrument', 'FILE').toString()).toMatch(/Start : +100 +End : +200/);
  expect((await imported(bytes))!.document).toMatchObject({
    markers: [
      { position: 48, label: 'Door', note: 'Creaks' },
      { position: 300, label: 'ü'.repeat(127) },
    ],
    loops: [{ start: 100, end: 199 }],
    fields: { 'info.INAM': 'Hall' },
  });
});
