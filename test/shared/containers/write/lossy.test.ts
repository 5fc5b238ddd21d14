import { expect, test } from 'vitest';
import { adtl, bext, chunksOf, info, labl, ltxt, smpl } from '../../../support/chunks';
import { decibelsOf } from '../../../support/convert';
import { COVER, exportedAs, coverChunk } from '../../../support/exported';
import { imported } from '../../../support/other-formats';
import { ffprobe, readWith } from '../../../support/readers';
import { chunk, cue, riff, synthesise } from '../../../support/wav';

/** ffmpeg's own Vorbis decoder drops the first frames. */
function decoded(path: string) {
  const raw = path.endsWith('.ogg')
    ? readWith('sox', path, '-D', 'FILE', '-t', 'f64', '-')
    : readWith('ffmpeg', path, '-i', 'FILE', '-f', 'f64le', '-');
  return new Float64Array(new Uint8Array(raw).buffer);
}

const episode = riff(
  ...chunksOf(synthesise({ channels: 2 }, 96_000, () => 0)).map(([id, body]) => chunk(id, body)),
  cue([1, 0], [2, 48_000]),
  adtl(labl(1, 'Opening'), labl(2, Buffer.from('Tür 鳥').toString('latin1')), ltxt(2, 24_000)),
  smpl([1, 1000, 50_999]),
  info({ INAM: 'Episode 1' }),
  coverChunk(),
  bext('Rain'),
  chunk('xtra', 'opaque'),
);

test.each([
  ['mp3', 44100, 2, 128, 30_001],
  ['mp3', 48000, 1, 32, 11_520],
  ['mp3', 22050, 2, 64, 9000],
  ['mp3', 8000, 1, 8, 5000],
  ['ogg', 44100, 2, 128, 30_001],
  ['ogg', 8000, 1, 48, 5000],
] as const)(
  '%s at %i Hz in %i channels and %i kbit/s is gapless',
  async (type, sampleRate, channels, bitrate, frames) => {
    const wav = synthesise({ sampleRate, channels }, frames, (frame) => 0.7 * Math.exp(-(((frame - 3000) / 6) ** 2)));
    const samples = decoded((await exportedAs(wav, { type, bitrate })).path);
    expect(samples.length / channels).toBe(frames);
    expect(
      Math.abs(Math.floor(samples.indexOf(samples.reduce((a, b) => Math.max(a, b))) / channels) - 3000),
    ).toBeLessThanOrEqual(1);
  },
);

test.each([32, 160, 192, 224, 256])('MP3 at %i kbit/s keeps the level', async (bitrate) => {
  const wav = synthesise({}, 24_000, (frame) => 0.1 * Math.sin(frame / 10));
  expect(decibelsOf(decoded((await exportedAs(wav, { type: 'mp3', bitrate })).path))).toBeCloseTo(-20, 1);
});

test.each([
  ['mp3', 'What MP3 cannot hold is left out: 1 loop; the root note; the chunks bext, xtra.'],
  ['ogg', "What Ogg Vorbis cannot hold is left out: 1 region's end; the root note; the chunks bext, xtra."],
] as const)('%s has the chapters, title and cover, and names the rest', async (type, notice) => {
  const { path, bytes, notices } = await exportedAs(episode, { type });
  expect(ffprobe(path).chapters).toEqual([
    [0, 'Opening'],
    [1000, 'Tür 鳥'],
  ]);
  expect(readWith('ffmpeg', path, '-i', 'FILE', '-an', '-c', 'copy', '-f', 'image2pipe', '-')).toEqual(COVER);
  expect((await imported(bytes))!.document.fields['info.INAM']).toBe('Episode 1');
  expect(notices).toEqual([notice]);
});

test('an Ogg has the loop, in pages that ogginfo finds no fault in', async () => {
  const { path } = await exportedAs(episode, { type: 'ogg', sampleRate: 24_000 });
  const report = readWith('ogginfo', path, 'FILE').toString();
  expect(report).toMatch(/LOOPSTART=500\s+LOOPLENGTH=25000/);
  expect(report).not.toMatch(/warning|error/i);
});

test('what MP3 cannot hold is changed with a notice, unless it was asked for', async () => {
  const wav = synthesise({ sampleRate: 96_000, channels: 6, channelMask: 0x3f }, 9600, () => 0);
  const { path, notices } = await exportedAs(wav, { type: 'mp3' });
  expect(ffprobe(path).stream).toBe('mp3,48000,2');
  expect(notices).toContain('MP3 cannot hold 96 kHz, so it becomes 48 kHz.');
  await expect(exportedAs(wav, { type: 'mp3', sampleRate: 96_000 })).rejects.toThrow('MP3 cannot hold 96 kHz.');
  await expect(exportedAs(wav, { type: 'mp3', channels: 6 })).rejects.toThrow('MP3 cannot hold');
  await expect(exportedAs(wav, { type: 'mp3', bitrate: 100 })).rejects.toThrow('kbit/s, not 100.');
});
