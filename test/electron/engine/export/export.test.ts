import { readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { setFields } from '@shared/document/edits/fields';
import type { ExportOptions } from '@shared/export/options';
import { PRESETS } from '@shared/export/presets';
import { exportDocument, exportFiles } from '../../../../electron/engine/export/export';
import { createCrewPool } from '../../../../electron/engine/crew/pool';
import { saveWav } from '../../../../electron/files/save-wav';
import { info } from '../../../support/chunks';
import { noise } from '../../../support/convert';
import { exportedAs } from '../../../support/exported';
import { ffprobe, readWith, samplesBySox } from '../../../support/readers';
import { openOnDisk } from '../../../support/scratch';
import { chunk, countingData, cue, fmt, open, riff, synthesise, u32 } from '../../../support/wav';

async function exported(...args: Parameters<typeof exportedAs>) {
  const result = await exportedAs(...args);
  return { ...result, document: open(result.bytes).document };
}

const floatsBySox = (path: string) => [
  ...new Float64Array(new Uint8Array(readWith('sox', path, '-D', 'FILE', '-t', 'f64', '-L', '-')).buffer),
];
const preset = (id: string) => PRESETS.find((one) => one.id === id)!.options;
const dataOf = (bytes: Buffer, size: number) => bytes.subarray(bytes.indexOf('data') + 8).subarray(0, size);

/** Three segments' worth. */
const long = riff(fmt({ bits: 24, channels: 2 }), chunk('data', Buffer.alloc(15_000_000, 'a long repeating pattern!')));

test('with no options the file is copied byte for byte, trailer and all', async () => {
  const wav = Buffer.concat([riff(chunk('xtra', 'odd'), fmt(), countingData(9), cue([4, 2])), Buffer.from('TAGend')]);
  expect((await exported(wav, {}, {})).bytes).toEqual(wav);
});

test.each([
  ['cd', 'pcm_s16le', 1, 44100, 2],
  ['broadcast', 'pcm_s24le', 0xfffe, 48000, 6],
  ['dj', 'pcm_s24le', 1, 44100, 2],
  ['game', 'pcm_s16le', 1, 44100, 2],
  ['morphagene', 'pcm_f32le', 3, 48000, 2],
  ['telephone', 'pcm_mulaw', 7, 8000, 1],
])('the %s preset reads in ffprobe as %s, with the marker on its sound', async (id, codec, tag, rate, channels) => {
  const wav = riff(fmt({ rate: 96000, channels: 6 }), countingData(57_600), cue([1, 4800]));
  const { path, bytes } = await exported(wav, preset(id));
  expect(bytes.readUInt16LE(20)).toBe(tag);
  expect(ffprobe(path)).toMatchObject({
    stream: `${codec},${rate},${channels}`,
    frames: rate / 10,
    chapters: [[rate / 20, undefined]],
  });
});

test('the bare preset leaves a 44-byte header and the samples', async () => {
  const wav = Buffer.concat([riff(chunk('xtra', 'odd'), fmt(), countingData(9), cue([4, 2])), Buffer.from('TAGend')]);
  const { bytes, notices } = await exported(wav, preset('bare'));
  expect([bytes, notices]).toEqual([
    riff(fmt(), countingData(9)),
    ['All markers and metadata are left out (xtra, cue).'],
  ]);
});

test('the bare preset drops half a frame at the end', async () => {
  const { bytes } = await exported(riff(fmt({ channels: 2 }), countingData(9)), preset('bare'));
  expect(bytes).toEqual(riff(fmt({ channels: 2 }), countingData(8)));
});

test('a Morphagene reel gets the frame in both cue fields even when its samples stay', async () => {
  const recorderCue = chunk('cue ', u32(1, 1, 0), 'data', u32(0, 0, 7));
  const { bytes } = await exported(
    riff(fmt({ tag: 3, bits: 32, channels: 2 }), countingData(80), recorderCue),
    preset('morphagene'),
  );
  expect([bytes.includes(cue([1, 7])), bytes.includes(countingData(80))]).toEqual([true, true]);
});

test('a playlist is rendered with its repeats, and then left out', async () => {
  const playlist = chunk('plst', u32(2, 2, 2, 2, 1, 1, 1));
  const { path, document } = await exported(riff(fmt(), countingData(9), cue([1, 0], [2, 5]), playlist), {
    playlist: true,
  });
  expect(samplesBySox(path)).toEqual([6, 7, 6, 7, 1]);
  expect([document.playlist, document.markers.map(({ id, position }) => [id, position])]).toEqual([[], [[2, 0], [1, 4]]]); // prettier-ignore
});

test.each([16, 24, 64])('%i-bit samples go to RIFX and back without losing a bit', async (bits) => {
  const wav = riff(fmt({ bits }), chunk('data', Buffer.alloc(240, 'every bit matters')));
  const { bytes } = await exported(wav, { container: 'RIFX' });
  expect(dataOf(bytes, bits / 8)).toEqual(Buffer.from('every bit'.slice(0, bits / 8)).reverse());
  expect((await exported(bytes, { container: 'RIFF' })).bytes).toEqual(wav);
});

test('32-bit samples pass through 64-bit float unchanged', async () => {
  const wav = Buffer.from(synthesise({ bits: 32 }, 99, noise));
  const { bytes } = await exported(wav, { encoding: 'float64' });
  expect(dataOf((await exported(bytes, { encoding: 'pcm32', dither: 'none' })).bytes, 396)).toEqual(dataOf(wav, 396));
});

test.each(['pcm16', 'alaw'])('clipping to %s is counted, and normalising avoids it', async (encoding) => {
  const wav = synthesise({ encoding: 'float' }, 100, (frame) => (frame < 3 ? -2 : 1));
  expect(await exported(wav, { encoding })).toMatchObject({
    clipped: 3,
    notices: [expect.stringContaining('3 samples were clipped')],
  });
  expect(await exported(wav, { encoding, normalise: 0 })).toMatchObject({ clipped: 0, notices: [] });
});

test('normalising measures the peak after resampling', async () => {
  const { path } = await exported(synthesise({}, 3000, noise), {
    encoding: 'float32',
    sampleRate: 96000,
    normalise: -6,
  });
  expect(Math.max(...floatsBySox(path).map(Math.abs))).toBeCloseTo(10 ** (-6 / 20), 6);
});

test('a line joins the coding history when samples change, and only then', async () => {
  const wav = riff(fmt(), chunk('bext', Buffer.alloc(602), 'A=ANALOGUE,M=mono'), countingData(100));
  const historyAfter = async (options: ExportOptions) =>
    ffprobe((await exported(wav, options)).path).tags.coding_history;
  expect(await historyAfter({ encoding: 'pcm24' })).toBe(
    'A=ANALOGUE,M=mono\r\nA=PCM,F=48000,W=24,M=mono,T=Cuewright\r\n',
  );
  expect(await historyAfter({ range: { start: 0, end: 50 } })).toBe('A=ANALOGUE,M=mono');
});

test('a file without frames converts', async () => {
  const { document } = await exported(riff(fmt(), countingData(0), cue([1, 0])), { ...preset('cd'), normalise: -1 });
  expect([document.format.sampleRate, document.markers.length, document.problems]).toEqual([44100, 1, []]);
});

test('the bytes do not depend on the number of threads, nor on one of them dying', async () => {
  const options = { ...preset('cd'), dither: 'shaped' } as const;
  const alone = await exported(long, options, { pool: createCrewPool(1), joinsIn: true });
  const post = vi.spyOn(Worker.prototype, 'postMessage').mockImplementationOnce(function (this: Worker, { input }) {
    Atomics.add(input.next, 0, 1);
    void this.terminate();
  });
  onTestFinished(() => post.mockRestore());
  const pool = createCrewPool(3);
  onTestFinished(() => pool.close());
  const together = await exported(long, options, { pool });
  expect([together.bytes.equals(alone.bytes), together.clipped]).toEqual([true, alone.clipped]);
  expect(post.mock.calls.length).toBeGreaterThan(3);
});

test('cancelling a split leaves no file, and the one it would have replaced as it was', async () => {
  const { store, document, folder } = await openOnDisk(long);
  writeFileSync(join(folder, 'a.wav'), 'old');
  const controller = new AbortController();
  const targets = ['a.wav', 'b.wav'].map((name) => ({ path: join(folder, name), options: preset('cd') }));
  const onProgress = (fraction: number) => fraction >= 0.5 && controller.abort();
  await expect(
    exportFiles(store, document, targets, { signal: controller.signal, onProgress, replace: true }),
  ).rejects.toMatchObject({
    kind: 'cancelled',
  });
  expect([readdirSync(folder), readFileSync(join(folder, 'a.wav'), 'utf8')]).toEqual([['a.wav', 'in.wav'], 'old']);
});

test('a failure on a worker is told plainly, and leaves no file', async () => {
  const { store, document, folder, path } = await openOnDisk(long);
  truncateSync(path, 9_000_000);
  await expect(exportDocument(store, document, preset('cd'), join(folder, 'out.wav'))).rejects.toThrow(
    'shortened by another program',
  );
  expect(readdirSync(folder)).toEqual(['in.wav']);
});

test('when one part of a FLAC fails, the failure waits for the parts that are still being encoded', async () => {
  const { store, document, folder } = await openOnDisk(long);
  const pool = createCrewPool(2);
  onTestFinished(() => pool.close());
  const run = pool.run.bind(pool);
  let [parts, atWork] = [0, 0];
  vi.spyOn(pool, 'run').mockImplementation(async (...args) => {
    if (++parts === 2) throw new Error('No luck.');
    atWork++;
    return run(...args)
      .finally(() => setTimeout(50))
      .finally(() => atWork--);
  });
  const exporting = exportDocument(store, document, { type: 'flac' }, join(folder, 'out.flac'), { pool });
  await expect(exporting).rejects.toThrow('No luck.');
  expect([atWork, readdirSync(folder)]).toEqual([0, ['in.wav']]);
});

test.each([
  ['in place', 0],
  ['by renaming', Infinity],
])('a save %s during an export of the same file does not reach the export', async (_, inPlaceFrom) => {
  const wav = riff(long.subarray(12), info({ INAM: 'Title' }));
  const { store, opened, document, folder } = await openOnDisk(wav);
  const pool = createCrewPool(1);
  onTestFinished(() => pool.close());
  // The workers start only once the save has overwritten what they were told to read.
  const run = pool.run.bind(pool);
  let saving: Promise<unknown> | undefined;
  vi.spyOn(pool, 'run').mockImplementation(async (...args) => {
    await (saving ??= saveWav(store, opened, setFields(document, { 'info.INAM': 'Other' }), { inPlaceFrom }));
    return run(...args);
  });
  await exportDocument(store, document, {}, join(folder, 'out.wav'), { pool });
  expect(readFileSync(join(folder, 'out.wav')).equals(wav)).toBe(true);
  expect(open(readFileSync(join(folder, 'in.wav'))).document.fields['info.INAM']).toBe('Other');
});
