import { expect, test } from 'vitest';
import { insertSilence } from '@shared/document/edits/audio';
import { changeGain } from '@shared/document/edits/audio-level';
import { AnalysisService } from '../../../electron/engine/analysis';
import { openOnDisk } from '../../support/scratch';
import { synthesise } from '../../support/wav';

const tone = synthesise({ channels: 2 }, 48000, (frame) => Math.sin((frame * Math.PI) / 24) / 10);

test('a worker measures the audio as edited, and reports its progress', async () => {
  const { store, document } = await openOnDisk(tone);
  const reported: number[] = [];
  const quieter = changeGain(document, { start: 0, end: 48000 }, -3);
  const levels = await new AnalysisService(store).measure(quieter, { onProgress: (done) => reported.push(done) });
  expect(levels.integrated).toBeCloseTo(-23, 1);
  expect(reported.at(-1)).toBe(1);
});

test('a measurement of a day of audio stops when cancelled', async () => {
  const { store, document } = await openOnDisk(tone);
  const cancel = new AbortController();
  const measuring = new AnalysisService(store).measure(insertSilence(document, 0, 4e9), {
    signal: cancel.signal,
    onProgress: (done) => done > 0 && cancel.abort(),
  });
  await expect(measuring).rejects.toMatchObject({ kind: 'cancelled' });
});
