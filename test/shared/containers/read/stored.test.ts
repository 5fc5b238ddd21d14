import { expect, test } from 'vitest';
import { newWav } from '@shared/containers/read/new-wav';
import { createFormat, type FormatChoice } from '@shared/samples/codecs';
import { readWav } from '@shared/document/read';
import { frameCount } from '@shared/audio/spans';
import { bytesPiece } from '@shared/riff/write';
import { SourceStore } from '../../../../electron/files/source-store';
import { noise } from '../../../support/convert';
import { imported } from '../../../support/other-formats';
import { dataOf, read } from '../../../support/other-formats';
import { byFfmpeg, made } from '../../../support/programs-output';
import { markedAiff, markedWave64 } from '../../../support/stored-formats';
import { synthesise, u16 } from '../../../support/wav';

test.each<[string, Partial<FormatChoice>]>([
  ['pcm_s8 out.aiff', { bits: 8 }],
  ['pcm_u8 out.aiff', { bits: 8 }],
  ['pcm_s16le out.aiff', { bits: 16 }],
  ['pcm_s24be out.aiff', { bits: 24 }],
  ['pcm_f64be out.aiff', { encoding: 'float', bits: 64 }],
  ['pcm_mulaw out.aiff', { encoding: 'mulaw' }],
  ['pcm_s24le out.w64', { bits: 24 }],
  ['pcm_f32le out.w64', { encoding: 'float' }],
])("ffmpeg's %s is read bit for bit", async (options, choice) => {
  const wav = synthesise({ ...choice, channels: 2 }, 1000, noise);
  const { data, document, problems } = await read(
    byFfmpeg(wav, `-c:a ${choice.encoding === 'mulaw' ? 'copy out.aiff' : options}`),
  );
  expect(data.equals(dataOf(wav))).toBe(true);
  expect([problems, document.problems, document.format.sampleRate]).toEqual([[], [], 48000]);
});

test('an AIFF gives its markers, notes, loop, instrument and text, and names what is left out', async () => {
  const { data, document, leftOut } = await read(markedAiff);
  expect([data, leftOut]).toEqual([u16(1, 2, 3, 4, 5, -6), ['APPL chunk']]);
  expect(document).toMatchObject({
    format: { sampleRate: 44100 },
    markers: [
      { position: 1, label: 'Tür', note: 'odd' },
      { position: 5, label: 'Tail' },
    ],
    loops: [{ type: 1, start: 2, end: 4 }],
    fields: {
      'info.INAM': 'Bell!',
      'info.ICMT': 'Wide',
      'smpl.unityNote': '57',
      'inst.fineTune': '-5',
      'inst.gain': '-3',
    },
  });
});

test('a FLAC that carries an AIFF gives its markers too', async () => {
  const aiff = Buffer.concat([markedAiff.subarray(0, 60), Buffer.alloc(8), markedAiff.subarray(70)]);
  aiff.writeUInt32BE(aiff.length - 8, 4);
  aiff.writeUInt32BE(20, 56);
  const { document } = await read(made('flac -s --keep-foreign-metadata in.aiff -o out.flac', { 'in.aiff': aiff }));
  expect(document.markers.map(({ label }) => label)).toEqual(['Tür', 'Tail']);
});

test('a Wave64 gives its markers, regions, summary and WAV chunks', async () => {
  expect((await read(markedWave64)).document).toMatchObject({
    markers: [
      { position: 1, length: 0, label: '鳥' },
      { position: 2, length: 3, label: 'R' },
    ],
    fields: { 'info.INAM': 'Tür', 'bext.description': 'Rain' },
  });
});

test.each([
  ['an AIFF in its audio', markedAiff.subarray(0, 77), 3, 'audio-truncated'],
  ['an AIFF in its markers', markedAiff.subarray(0, 108), 6, 'metadata-damaged'],
  ['a Wave64 in its audio', markedWave64.subarray(0, 109), 2, 'audio-truncated'],
  ['a Wave64 in its markers', markedWave64.subarray(0, -90), 5, 'metadata-damaged'],
])('cutting %s keeps what is before, and is reported', async (_, bytes, frames, code) => {
  expect(await read(bytes)).toMatchObject({ frames, problems: [{ code }] });
});

test('a compression that we lack is left to ffmpeg', async () => {
  expect(await imported(byFfmpeg(synthesise({}, 640, noise), '-c:a adpcm_ima_qt out.aiff'))).toBeUndefined();
});

test('more than 4 GB of audio makes an RF64', () => {
  const format = createFormat({ encoding: 'float', channels: 2, sampleRate: 48000 });
  const size = 5 * 2 ** 30;
  const { before, after } = newWav({ markers: [{ position: 9, length: 0, label: 'A', note: '' }] }, { format, size });
  const store = new SourceStore();
  const source = store.add([bytesPiece(before), { kind: 'rendered', audio: [], format, size }, bytesPiece(after)]);
  const { document } = readWav(store, source);
  expect(document).toMatchObject({ container: 'RF64', problems: [], markers: [{ label: 'A' }] });
  expect(frameCount(document.audio)).toBe(size / 8);
});
