import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { changeGain } from '@shared/document/edits/audio-level';
import { saveSession } from '../../../electron/session/save-session';
import { bodyIn, field, idsOf } from '../../support/chunks';
import { exportedAs } from '../../support/exported';
import { chunk, fmt, riff, u16, u32 } from '../../support/wav';
import { controls, editing } from '../session/support';

/** Longer than one block of the reading, with a half-scale peak near its end. */
const samples = Buffer.alloc(1_200_000, u16(64));
samples.writeInt16LE(-0x4000, 2 * 590_000);
const file = riff(
  fmt(),
  chunk('PEAK', u32(1, 0, 0, 0)),
  chunk('data', samples),
  chunk('MD5 ', 'the old checksum'),
  chunk('levl', field('', 128)),
);

function measuredIn(wav: Buffer) {
  const [peak, levl] = [bodyIn(wav, 'PEAK'), bodyIn(wav, 'levl')];
  const frame = peak.readUInt32LE(12);
  return {
    isMd5True: Buffer.from(bodyIn(wav, 'MD5 '))
      .reverse()
      .equals(createHash('md5').update(bodyIn(wav, 'data')).digest()),
    peak: [peak.readFloatLE(8), frame],
    envelope: [levl.readUInt32LE(24), levl.readUInt16LE(120 + 4 * Math.floor(frame / 256) + 2)],
  };
}

test('an export works out MD5, PEAK and levl from its own audio', async () => {
  const { bytes, notices } = await exportedAs(file, { range: { start: 1000, end: Infinity }, encoding: 'pcm24' });
  expect([measuredIn(bytes), notices]).toEqual([
    { isMd5True: true, peak: [0.5, 589_000], envelope: [589_000, 0x4000] },
    [],
  ]);
});

test('so does a save, also of edits that were recovered after a crash', async () => {
  const { checkpoint, afterCrash } = await editing(
    (document) => changeGain(document, { start: 0, end: 600_000 }, 20 * Math.log10(0.5)),
    file,
  );
  await checkpoint();
  const { store, session, path } = await afterCrash();
  await saveSession(store, session, controls);
  expect(measuredIn(readFileSync(path))).toEqual({
    isMd5True: true,
    peak: [0.25, 590_000],
    envelope: [590_000, 0x2000],
  });
});

test('they stay while the audio does, and are named where they cannot be worked out', async () => {
  expect(idsOf((await exportedAs(file, { container: 'RF64' })).bytes)).toContain('MD5 ');
  const { notices, bytes } = await exportedAs(file, { type: 'flac', range: { start: 1, end: 99 } });
  expect([notices, bytes.includes('MD5 ')]).toEqual([
    expect.arrayContaining([expect.stringContaining('Checksum (MD5) is left out')]),
    false,
  ]);
});
