import { expect, test } from 'vitest';
import { bodyIn, adtl, chunksOf, everyChunk, info, labl, smpl } from '../../../support/chunks';
import { noise } from '../../../support/convert';
import { COVER, exportedAs, coverChunk } from '../../../support/exported';
import { imported } from '../../../support/other-formats';
import { made } from '../../../support/programs-output';
import { ffprobe, readWith } from '../../../support/readers';
import { chunk, countingData, cue, fmt, riff, synthesise } from '../../../support/wav';

const flacOf = (wav: Uint8Array, options = {}) => exportedAs(wav, { type: 'flac', ...options });
const throughFlac = (flac: Uint8Array) =>
  made('flac -s -d --keep-foreign-metadata in.flac -o out.wav', { 'in.flac': flac });

test.each([
  ['every kind of chunk', everyChunk()],
  ['an odd number of 8-bit samples', riff(fmt({ bits: 8 }), chunk('data', 'seven b'), cue([1, 3]))],
  ['24 bits in 6 channels', synthesise({ bits: 24, channels: 6, channelMask: 0x3f }, 70_001, noise)],
])('a WAV with %s comes back byte for byte, through us and through flac', async (_, wav) => {
  const { bytes, notices } = await flacOf(wav);
  expect(notices).toEqual([]);
  expect((await imported(bytes))!.wav.equals(wav)).toBe(true);
  expect(throughFlac(bytes).equals(wav)).toBe(true);
});

test.each([
  ['bytes after its end', Buffer.concat([riff(fmt(), countingData(9)), Buffer.from('TAGend')])],
  ['no audio', riff(fmt(), countingData(0), cue([1, 0]))],
  ['12 bits whose unused ones are set', riff(fmt({ bits: 12 }), countingData(99))],
  ['a chunk that no one block can hold', riff(fmt(), countingData(9), chunk('huge', Buffer.alloc(2 ** 24 + 5, 'abc')))],
])('a WAV with %s comes back byte for byte through us', async (_, wav) => {
  expect((await imported((await flacOf(wav)).bytes))!.wav.equals(wav)).toBe(true);
});

test('players get the chapters, loop, tags and cover, a checksum and a seek table', async () => {
  const sound = chunksOf(synthesise({ sampleRate: 8000 }, 200_000, noise)).map(([id, body]) => chunk(id, body));
  const label = Buffer.from('Tür 鳥').toString('latin1');
  const { path, bytes } = await flacOf(
    riff(...sound, cue([1, 12_000]), adtl(labl(1, label)), smpl([1, 10, 109]), info({ INAM: 'Rain' }), coverChunk()),
  );
  expect(ffprobe(path)).toMatchObject({
    chapters: [[1500, 'Tür 鳥']],
    tags: { TITLE: 'Rain', LOOPSTART: '10', LOOPLENGTH: '100' },
  });
  expect(readWith('metaflac', path, '--export-picture-to=-', 'FILE')).toEqual(COVER);
  // Testing fails on a wrong checksum, but passes over one of zeros.
  readWith('flac', path, '-t', 'FILE');
  expect(readWith('metaflac', path, '--show-md5sum', 'FILE').toString()).toMatch(/[1-9a-f]/);
  const seekTable = (flac: Uint8Array) =>
    readWith('metaflac', flac, '--list', '--block-type=SEEKTABLE', 'FILE')
      .toString()
      .match(/sample_number.*/g);
  const theirs = made('metaflac --remove --block-type=SEEKTABLE a.flac', { 'a.flac': bytes });
  const points = '--add-seekpoint=0 --add-seekpoint=81920 --add-seekpoint=163840';
  expect(seekTable(bytes)).toEqual(seekTable(made(`metaflac ${points} a.flac`, { 'a.flac': theirs })));
});

test.each([
  [{ encoding: 'float', bits: 32 }, '32-bit float'],
  [{ encoding: 'pcm', bits: 32 }, '32-bit'],
] as const)('%o is reduced only with a notice, and refused if it is asked for', async (choice, name) => {
  const wav = synthesise(choice, 100, () => 0.5);
  const { bytes, notices } = await flacOf(wav, { dither: 'none' });
  expect(notices).toEqual([`FLAC cannot hold ${name} audio, so it becomes 24-bit audio.`]);
  expect(bodyIn(throughFlac(bytes), 'data')).toEqual(Buffer.alloc(300, Buffer.of(0, 0, 0x40)));
  await expect(flacOf(wav, { encoding: `${choice.encoding}32` })).rejects.toThrow(`FLAC cannot hold ${name} audio.`);
});

test('more than eight channels are refused, not mixed', async () => {
  await expect(flacOf(riff(fmt({ channels: 9 }), countingData(9)))).rejects.toThrow('FLAC holds 8 channels, not 9.');
});
