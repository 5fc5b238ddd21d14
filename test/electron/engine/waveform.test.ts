import { writeFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readFrames } from '@shared/audio/read-frames';
import { frameCount, sliceAudio, type ClipSpan, type Span } from '@shared/audio/spans';
import { addMarkers } from '@shared/document/edits/markers';
import { createPyramid } from '@shared/dsp/waveform/peak-pyramid';
import { TILE_BINS, type TileAddress } from '@shared/dsp/waveform/peak-tile';
import type { Sources } from '@shared/riff/source';
import { createFormat, type FormatChoice } from '@shared/samples/codecs';
import { WaveformService } from '../../../electron/engine/waveform';
import { openWav } from '../../../electron/files/open-wav';
import { saveWav } from '../../../electron/files/save-wav';
import { openOnDisk } from '../../support/scratch';
import { chunk, fmt, riff, synthesise } from '../../support/wav';

async function serve(bytes: Uint8Array) {
  const file = await openOnDisk(bytes);
  const service = new WaveformService(file.store);
  onTestFinished(() => service.close());
  return { ...file, service, audio: file.document.audio };
}

function plainTile(sources: Sources, audio: readonly Span[], channels: number, { binFrames, index }: TileAddress) {
  const peaks = new Float32Array(TILE_BINS * channels * 2);
  const powers = new Float64Array(TILE_BINS * channels);
  for (let bin = 0; bin < TILE_BINS; bin++) {
    const start = (index * TILE_BINS + bin) * binFrames;
    const samples = new Float32Array(Math.max(0, Math.min(binFrames, frameCount(audio) - start)) * channels);
    readFrames(sources, audio, channels, start, samples);
    samples.forEach((sample, nth) => {
      const at = ((nth % channels) * TILE_BINS + bin) * 2;
      peaks[at] = nth < channels ? sample : Math.min(peaks[at]!, sample);
      peaks[at + 1] = nth < channels ? sample : Math.max(peaks[at + 1]!, sample);
      powers[at / 2]! += (sample ** 2 * channels) / samples.length;
    });
  }
  return { peaks, powers };
}

const wobble = (frame: number, channel: number) => Math.sin(frame * 0.37 + channel) * Math.sin(frame / 911 + channel);

/** Two segments of 8-bit near-silence with a click wherever asked. */
function clicks(...frames: number[]) {
  const data = Buffer.alloc(9_000_000, 129);
  for (const frame of frames) data[frame] = 192;
  return riff(fmt({ bits: 8 }), chunk('data', data));
}
const WHOLE = { binFrames: 32768, index: 0 };
const loudBins = (peaks: Float32Array) => [...peaks.keys()].filter((at) => peaks[at]! > 0.4).map((at) => at >> 1);

test.each<Partial<FormatChoice>>([
  { bits: 8, channels: 1 },
  { bits: 16, channels: 2 },
  { bits: 24, channels: 3, bigEndian: true },
  { bits: 24, channels: 6 },
  { bits: 32, channels: 8 },
  { encoding: 'float', channels: 2, bigEndian: true },
  { encoding: 'float', bits: 64, channels: 5 },
  { encoding: 'ima-adpcm', channels: 2 },
])('tiles of %o hold the exact peaks, and the RMS, at every zoom', async (choice) => {
  const { service, store, audio } = await serve(synthesise(choice, 40_001, wobble));
  await service.scan(audio, () => undefined);
  for (const address of [1, 2, 32, 512, 8192, 2 ** 33].map((binFrames) => ({ binFrames, index: +(binFrames < 64) }))) {
    const { peaks, powers } = plainTile(store, audio, choice.channels!, address);
    const tile = await service.tile(audio, choice.channels!, address);
    expect([tile.peaks, tile.settled]).toEqual([peaks, true]);
    expect(powers.findIndex((power, at) => !(Math.abs(power - tile.powers[at]!) <= power / 1000))).toBe(-1);
  }
});

test('a long file shows an estimate at once, and every click after the scan', async () => {
  const { service, audio } = await serve(clicks(20_000, 8_999_999));
  const estimate = await service.tile(audio, 1, WHOLE);
  expect([estimate.settled, estimate.peaks[1]]).toEqual([false, 1 / 128]);
  expect(estimate.powers[5]).toBe(1 / 128 ** 2);
  const progress: number[] = [];
  await service.scan(audio, (fraction) => progress.push(fraction));
  const { peaks, settled } = await service.tile(audio, 1, WHOLE);
  expect([settled, loudBins(peaks), progress]).toEqual([true, [0, 274], [0.5, 1]]);
});

test('edits need no new scan: a click that was cut is gone, and gain and held silence show', async () => {
  const { service, audio } = await serve(clicks(100_000, 200_000));
  await service.scan(audio, () => undefined);
  const [tail] = sliceAudio(audio, { start: 100_001, end: Infinity }) as [ClipSpan];
  const edited: Span[] = [
    ...sliceAudio(audio, { start: 0, end: 100_000 }),
    { kind: 'silence', frames: 65_536, levels: [-0.25], slnt: false },
    { ...tail, ramps: [{ from: 1.5, to: 1.5 }] },
  ];
  const { peaks, powers, settled } = await service.tile(edited, 1, WHOLE);
  expect([settled, loudBins(peaks), peaks[17], peaks[8], peaks[9]]).toEqual([true, [8], 0.75, -0.25, -0.25]);
  expect(Math.sqrt(powers[4]!)).toBe(0.25);
  expect(Math.sqrt(powers[20]!)).toBeCloseTo(1.5 / 128, 6);
});

test('peaks survive an in-place save, but not a rewrite by another program, nor being let go', async () => {
  const { service, store, audio, opened, document, path } = await serve(clicks(5));
  const isSettled = async (spans: readonly Span[]) => (await service.tile(spans, 1, WHOLE)).settled;
  await service.scan(audio, () => undefined);
  await saveWav(store, opened, addMarkers(document, [{ position: 1 }]), { inPlaceFrom: 0 });
  const saved = (await openWav(store, path)).parsed.document.audio;
  store.release(document.source);
  service.retain([saved]);
  expect(await isSettled(saved)).toBe(true);

  writeFileSync(path, riff(fmt({ bits: 8 }), chunk('data', Buffer.alloc(9_000_000, 7))), { flag: 'r+' });
  expect(await isSettled((await openWav(store, path)).parsed.document.audio)).toBe(false);
  service.retain([]);
  expect(await isSettled(saved)).toBe(false);
});

test('a scan ends quietly when its file is closed', async () => {
  const { service, store, audio, document } = await serve(clicks());
  const onProgress = vi.fn();
  const scanning = service.scan(audio, onProgress);
  service.retain([]);
  store.release(document.source);
  await scanning;
  expect(onProgress).not.toHaveBeenCalled();
});

test.each([2, 1024])('the peaks of 20 GB in %i channels fit in 64 MB', (channels) => {
  const format = createFormat({ encoding: 'pcm', channels, sampleRate: 48000 });
  const { fine } = createPyramid({ source: 0, offset: 0, size: 20e9, frames: 20e9 / format.blockBytes, format });
  expect(fine.byteLength).toBeLessThanOrEqual(64 * 2 ** 20);
});
