import { expect, onTestFinished, test } from 'vitest';
import { crc16, crc8 } from '@shared/containers/flac-checksums';
import { renumbered } from '@shared/containers/write/flac-renumber';
import { createCrewPool } from '../../../../electron/engine/crew/pool';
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
const seekPointsOf = (flac: Uint8Array) =>
  readWith('metaflac', flac, '--list', '--block-type=SEEKTABLE', 'FILE')
    .toString()
    .match(/sample_number.*/g)!;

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
  const theirs = made('metaflac --remove --block-type=SEEKTABLE a.flac', { 'a.flac': bytes });
  const points = '--add-seekpoint=0 --add-seekpoint=81920 --add-seekpoint=163840';
  expect(seekPointsOf(bytes)).toEqual(seekPointsOf(made(`metaflac ${points} a.flac`, { 'a.flac': theirs })));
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

// The rates take one, two and no bytes in each frame's header, and the last blocks one, two and none.
test.each([
  [8, 1, 11_000, 2 ** 22 + 100],
  [16, 3, 44_101, 750_000],
  [24, 2, 48_000, 2 ** 20 + 4096],
])(
  '%i bits in %i channels are one stream, however many threads encode its parts',
  async (bits, channels, rate, frames) => {
    const wav = riff(
      fmt({ bits, channels, rate }),
      chunk('data', Buffer.alloc((frames * channels * bits) / 8, 'a pattern!?')),
    );
    const pool = createCrewPool(3);
    onTestFinished(() => pool.close());
    const { bytes } = await exportedAs(wav, { type: 'flac' }, { pool });
    // The decoder checks each frame's number and checksums, and the MD5 of the whole.
    expect(bodyIn(throughFlac(bytes), 'data').equals(bodyIn(wav, 'data'))).toBe(true);
    const emptied = made('metaflac --remove --block-type=SEEKTABLE a.flac', { 'a.flac': bytes });
    const ours = seekPointsOf(bytes);
    const wanted = ours.map((point) => `--add-seekpoint=${parseInt(point.split('=')[1]!)}`).join(' ');
    expect(ours).toEqual(seekPointsOf(made(`metaflac ${wanted} a.flac`, { 'a.flac': emptied })));
    const alone = await exportedAs(wav, { type: 'flac' }, { joinsIn: true, pool: createCrewPool(1) });
    expect(alone.bytes.equals(bytes)).toBe(true);
  },
);

test.each([
  [0x7f, '7f'],
  [0x80, 'c280'],
  [0x7ff, 'dfbf'],
  [0x800, 'e0a080'],
  [0x10000, 'f0908080'],
  [2 ** 31 - 1, 'fdbfbfbfbfbf'],
])('frame %i is numbered %s, and its checksums hold', (number, coded) => {
  const header = Buffer.from('fff8c90805', 'hex');
  const content = Buffer.concat([header, Buffer.of(crc8(header)), Buffer.alloc(9999, 'samples')]);
  const frame = Buffer.concat([content, Buffer.of(crc16(content) >> 8, crc16(content))]);
  const pieces = renumbered(frame, 5, number);
  expect(Buffer.from(pieces[0]).toString('hex', 0, pieces[0].length - 1)).toBe(`fff8c908${coded}`);
  expect([crc8(pieces[0]), crc16(Buffer.concat(pieces))]).toEqual([0, 0]);
});
