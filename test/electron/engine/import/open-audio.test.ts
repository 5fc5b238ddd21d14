import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { readExcerpt } from '@shared/audio/recording';
import { frameCount } from '@shared/audio/spans';
import { readRange } from '@shared/riff/source';
import { withDecodedSound, withOpenAudio, type AudioInHand } from '../../../../electron/engine/import/open-audio';
import { findFfmpeg, runFfmpeg } from '../../../../electron/engine/import/run-ffmpeg';
import { withOpenWav } from '../../../../electron/files/open-wav';
import { noise } from '../../../support/convert';
import { dataOf } from '../../../support/other-formats';
import { byFfmpeg, byFlac, made, png } from '../../../support/programs-output';
import { writeInto } from '../../../support/paths';
import { scratchFolder } from '../../../support/scratch';
import { synthesise } from '../../../support/wav';

const wav = synthesise({ bits: 24, sampleRate: 8000 }, 16_000, noise);
const flac = byFlac(wav);
const onDisk = (name: string, bytes: Uint8Array | string) => writeInto(scratchFolder(), name, bytes);
const bytesOf = ({ store, document: { source } }: AudioInHand) =>
  readRange(store, { source, offset: 0, size: store.sizeOf(source) });
const onUnix = test.skipIf(process.platform === 'win32');

afterEach(() => void vi.unstubAllEnvs());

onUnix('a FLAC opens by its content with progress, and no file shows in the temporary folder meanwhile', async () => {
  const [path, temporary, progress] = [onDisk('really.wav', flac), scratchFolder(), [] as number[]];
  vi.stubEnv('TMPDIR', temporary);
  const use = (audio: AudioInHand) => [dataOf(bytesOf(audio)).equals(dataOf(wav)), readdirSync(temporary)];
  expect(await withOpenAudio(path, use, { onProgress: (done) => progress.push(done) })).toEqual([true, []]);
  expect(progress.at(-1)).toBe(1);
  vi.stubEnv('TMPDIR', join(temporary, 'missing'));
  await expect(withOpenAudio(path, use)).rejects.toThrow('cannot be kept in the temporary folder');
});

test.skipIf(!existsSync('/proc/self/fd'))('cancelling leaves nothing open', async () => {
  const [path, temporary, stop] = [onDisk('a.flac', flac), scratchFolder(), new AbortController()];
  vi.stubEnv('TMPDIR', temporary);
  const before = readdirSync('/proc/self/fd').length;
  const opening = withOpenAudio(path, () => 'opened', { signal: stop.signal });
  setTimeout(() => stop.abort());
  await expect(opening).rejects.toMatchObject({ kind: 'cancelled' });
  await expect.poll(() => readdirSync('/proc/self/fd').length).toBeLessThanOrEqual(before);
});

test('opening a FLAC for editing says how to convert it', async () => {
  await expect(withOpenWav(onDisk('a.flac', flac), () => {})).rejects.toThrow(/a FLAC file.*cuewright convert/);
});

test('damage is both a notice and a problem, also where only the markers are wanted', async () => {
  const { notices, document } = await withOpenAudio(onDisk('a.flac', flac.subarray(0, 30_000)), (audio) => audio, {
    skipsSamples: true,
  });
  expect(notices).toEqual([expect.stringContaining('cut short')]);
  expect([frameCount(document.audio), document.problems[0]!.code]).toEqual([8192, 'audio-truncated']);
});

test("a carried WAV comes back unchanged, and the FLAC's later tags are named", async () => {
  const later = '-T TITLE=Later -T CHAPTER001=00:00:01 -T CHAPTER001NAME=One -T LOOPSTART=5';
  const path = onDisk('a.flac', byFlac(wav, `--keep-foreign-metadata ${later} --picture=a.png`, { 'a.png': png() }));
  const [bytes, notices] = await withOpenAudio(path, (audio) => [bytesOf(audio), audio.notices] as const);
  expect([Buffer.from(bytes).equals(wav), notices]).toEqual([
    true,
    [expect.stringContaining('INAM, chapters, loop, cover')],
  ]);
});

test('ffmpeg gives lossless audio at its own depth, with tags and chapters, whatever the file is called', async () => {
  const chapters = ';FFMETADATA1\ntitle=A\\=1\n[CHAPTER]\nTIMEBASE=1/1000\nSTART=0\nEND=2000\ntitle=鳥\n';
  const m4a = byFfmpeg(wav, '-i c.txt -map_metadata 1 -c:a alac out.m4a', { 'c.txt': chapters });
  await withOpenAudio(onDisk('-y $(x) ; a.m4a', m4a), (audio) => {
    expect([dataOf(bytesOf(audio)).equals(dataOf(wav)), audio.notices]).toEqual([true, []]);
    expect(audio.document).toMatchObject({ fields: { 'info.INAM': 'A=1' }, markers: [{ label: '鳥', length: 0 }] });
  });
});

test('a playlist is not followed to another file', async () => {
  const folder = scratchFolder();
  writeInto(folder, 'secret.flac', flac);
  const path = writeInto(folder, 'list.m4a', "ffconcat version 1.0\nfile 'secret.flac'\n");
  await expect(withOpenAudio(path, () => {})).rejects.toThrow('a text file');
});

test('GSM in a WAV needs ffmpeg, and the message says so; MP3 does not', async () => {
  const gsm = onDisk('gsm.wav', made('sox in.wav -e gsm-full-rate out.wav', { 'in.wav': wav }));
  const mp3 = onDisk('mp3.wav', byFfmpeg(wav, '-c:a libmp3lame out.wav'));
  const m4a = onDisk('a.m4a', byFfmpeg(wav, 'out.m4a'));
  const peakOf = (path: string) =>
    withOpenAudio(path, async (audio) =>
      Math.max(...readExcerpt(audio.store, (await withDecodedSound(audio)).document, 0, 9000)),
    );
  expect(await peakOf(gsm)).toBeGreaterThan(0.3);
  vi.stubEnv('PATH', '');
  expect(await peakOf(mp3)).toBeGreaterThan(0.3);
  if (process.platform === 'darwin') return;
  await expect(peakOf(gsm)).rejects.toThrow(/cannot decode this audio \(GSM 6.10\).*ffmpeg installed/);
  await expect(peakOf(m4a)).rejects.toThrow(/seems to be an MP4 or M4A file.*ffmpeg installed/);
});

function standIn(script: string) {
  const folder = join(scratchFolder(), 'bin');
  mkdirSync(folder);
  const program = writeInto(folder, 'ffmpeg', `#!/bin/sh\necho $$ > "$0.pid"\n${script}\n`);
  chmodSync(program, 0o755);
  return { folder, program };
}

onUnix('an ffmpeg in a relative folder of the PATH is not used', () => {
  const { folder, program } = standIn('');
  vi.stubEnv('PATH', relative('.', folder));
  expect(findFfmpeg()).not.toBe(program);
  vi.stubEnv('PATH', folder);
  expect(findFfmpeg()).toBe(program);
});

onUnix.each([
  ['stalls', 'exec sleep 600'],
  ['never ends', 'while :; do echo more; sleep 0.05; done'],
])('an ffmpeg that %s is stopped', async (_, script) => {
  const { program } = standIn(script);
  const running = runFfmpeg({ program, path: program, demuxer: 'wav', patienceMs: 400 }, [], () => {});
  await expect(running).rejects.toThrow('took too long');
  await expect.poll(() => isAlive(`${program}.pid`)).toBe(false);
});

function isAlive(pidFile: string) {
  try {
    return process.kill(Number(readFileSync(pidFile, 'utf8')), 0);
  } catch {
    return false;
  }
}
