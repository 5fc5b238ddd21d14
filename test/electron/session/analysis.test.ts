import { expect, test } from 'vitest';
import { insertSilence, trimAudio } from '@shared/document/edits/audio';
import { changeGain, fadeAudio } from '@shared/document/edits/audio-level';
import { measureEnvelope, measureLevels } from '../../support/measured';
import { AnalysisService } from '../../../electron/session/analysis';
import { WaveformService } from '../../../electron/engine/waveform';
import type { SourceStore } from '../../../electron/files/source-store';
import { whiteNoise } from '../../support/samples';
import { openOnDisk } from '../../support/scratch';
import { synthesise } from '../../support/wav';

const serviceFor = (store: SourceStore) => new AnalysisService(store, new WaveformService(store));
const tone = synthesise({ channels: 2 }, 48000, (frame) => Math.sin((frame * Math.PI) / 24) / 10);

test('a worker measures the audio as edited, and reports its progress', async () => {
  const { store, document } = await openOnDisk(tone);
  const reported: number[] = [];
  const quieter = changeGain(document, { start: 0, end: 48000 }, -3);
  const levels = await serviceFor(store).measure(quieter, { onProgress: (done) => reported.push(done) });
  expect(levels.integrated).toBeCloseTo(-23, 1);
  expect(reported.at(-1)).toBe(1);
});

test('a measurement of a day of audio stops when cancelled', async () => {
  const { store, document } = await openOnDisk(tone);
  const cancel = new AbortController();
  const measuring = serviceFor(store).measure(insertSilence(document, 0, 4e9), {
    signal: cancel.signal,
    onProgress: (done) => done > 0 && cancel.abort(),
  });
  await expect(measuring).rejects.toMatchObject({ kind: 'cancelled' });
});

test('the peak taken from the waveform is that of the samples, also beside a cut and under a fade', async () => {
  const frames = 1_200_000;
  const { store, document } = await openOnDisk(
    synthesise({}, frames, (frame) => ({ 999: 0.9, 1000: -0.5, 700_001: 0.4 })[frame] ?? 0),
  );
  const service = serviceFor(store);
  const trimmed = trimAudio(document, { start: 1000, end: frames });
  const edits = [
    trimmed,
    changeGain(trimmed, { start: 5, end: 900_000 }, 4),
    fadeAudio(trimmed, { start: 0, end: 800_000 }, 'in', 'linear'),
  ];
  for (const edited of edits)
    expect((await service.peak(edited)).peak).toBeCloseTo(measureLevels(store, edited).peak!, 5);
  expect(await service.peak(trimAudio(document, { start: 0, end: 999 }))).toEqual({});
});

test('several threads measure what one does', async () => {
  const noise = whiteNoise();
  const frames = 2_400_000;
  const { store, document } = await openOnDisk(
    synthesise({ channels: 2 }, frames, (frame) => noise() * (frame % 50_000 < 9000 ? frame / frames / 2 : 0.001)),
  );
  const [service, all] = [serviceFor(store), { start: 0, end: frames }];
  expect(await service.measure(document)).toEqual(measureLevels(store, document));
  expect(await service.envelope(document, all, {})).toEqual(measureEnvelope(store, document, all));
});
