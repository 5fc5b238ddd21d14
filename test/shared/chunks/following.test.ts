/** The values that a change to the audio moves, one by one. */
import { expect, test } from 'vitest';
import { trackNameOf } from '@shared/chunks/chunk-table';
import { setFields } from '@shared/document/edits/fields';
import { withFileName } from '@shared/document/identity';
import { converted, trimmed } from '../../support/audio-changes';
import { bext, bodyIn, field, id3Frame, id3Tag, info, ixml, smpl, xmp } from '../../support/chunks';
import { recorded } from '../../support/recorder';
import { chunk, countingData, fmt, open, riff, u16, u32 } from '../../support/wav';

const fourSeconds = (...chunks: Uint8Array[]) => open(riff(fmt({ rate: 8000 }), countingData(32_000), ...chunks));
const stereo = (...chunks: Uint8Array[]) => open(riff(fmt({ channels: 2 }), countingData(96), ...chunks));
const guano = chunk('guan', 'GUANO|Version: 1.0\nTimestamp: 2024-05-01T23:59:59+02:00\nLength: 0.4\nTE: 10\n');
const timecode = '<xmpDM:startTimecode xmpDM:timeFormat="25Timecode" xmpDM:timeValue="23:59:59:05"/>';

test.each([
  ['info.ISMP', info({ ISMP: '01:00:00:12' }), '01:00:02:12'],
  ['info.ICRD', info({ ICRD: '2024-12-31T23:59:59' }), '2025-01-01T00:00:01'],
  [
    'info.ICMT',
    info({ ICMT: 'Recorded at 23:59:59 28/02/2023 (UTC) by AudioMoth' }),
    'Recorded at 00:00:01 01/03/2023 (UTC) by AudioMoth',
  ],
  ['id3.TLEN', chunk('id3 ', id3Tag(id3Frame('TLEN', '\x004000'))), '2000'],
  ['xmp.startTimecode', xmp(timecode, ''), '00:00:01:05'],
  ['guano.Timestamp', guano, '2024-05-01T23:59:59.200+02:00'],
  ['guano.Length', guano, '0.2'],
  ['auxi.start', chunk('auxi', u16(2024, 5, 3, 1, 12, 0, 59, 0), field('', 148)), '2024-05-01T12:01:01.000'],
])('%s follows a trim of two seconds', (key, stated, expected) => {
  const { document, save, plan } = fourSeconds(stated);
  const edited = trimmed(document, 16_000, 32_000);
  expect([open(save(edited)).document.fields[key], plan(edited).notices]).toEqual([expected, []]);
});

test('iXML in UTF-16 follows, and stays in UTF-16', () => {
  const markup = (frames: number) =>
    Buffer.from(
      `\ufeff<BWFXML><NOTE>鳥</NOTE><SPEED><TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO>${frames}</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO><TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI>0</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI></SPEED></BWFXML>`,
      'utf16le',
    );
  const { document, save } = fourSeconds(chunk('iXML', markup(10_000)));
  expect(bodyIn(save(trimmed(document, 16_000, 32_000)), 'iXML')).toEqual(markup(26_000));
});

test.each([
  ['swapped', 'sTRK1=Boom\r\nsTRK2=Lav\r\nsNOTE=\r\n', [1, 0], 'sTRK1=Lav\r\nsTRK2=Boom\r\nsNOTE=\r\n'],
  ['numbered by input', 'zTRK3=Boom\r\nzTRK5=Lav\r\n', [1], 'zTRK1=Lav\r\n'],
  ['mixed', 'sTRK1=Boom\r\nsTRK2=Lav\r\nsTAKE=1\r\n', [undefined], 'sTAKE=1\r\n'],
])('track lines in the description follow channels that are %s', (_, description, origins, expected) => {
  const { document } = stereo(bext(description));
  expect(converted(document, { channels: origins.length }, origins).fields['bext.description']).toBe(expected);
});

test('a maker’s own details stay with their track', () => {
  const track = (input: number, place: number, name: string) =>
    `<TRACK><CHANNEL_INDEX>${input}</CHANNEL_INDEX><INTERLEAVE_INDEX>${place}</INTERLEAVE_INDEX><NAME>${name}</NAME><MIC a="1">${name} mic</MIC></TRACK>`;
  const list = (...tracks: string[]) =>
    ixml(`<TRACK_LIST><TRACK_COUNT>${tracks.length}</TRACK_COUNT>${tracks.join('')}</TRACK_LIST>`);
  const { document, save } = stereo(list(track(3, 1, 'Boom'), track(5, 2, 'Lav')));
  const saved = save(converted(document, { channels: 3 }, [1, 0, 1]));
  expect(chunk('iXML', bodyIn(saved, 'iXML'))).toEqual(
    list(track(5, 1, 'Lav'), track(3, 2, 'Boom'), track(5, 3, 'Lav')),
  );
});

test('ADM names a lane, and its assignment follows a pick', () => {
  const object = (n: number, name: string) =>
    `<audioObject audioObjectName="${name}"><audioTrackUIDRef>ATU_0000000${n}</audioTrackUIDRef></audioObject>`;
  const entry = (n: number) => Buffer.concat([u16(n), field(`ATU_0000000${n}AT_0003100${n}_01AP_0003100${n}`, 38)]);
  const { document, save } = stereo(
    chunk('axml', `<adm>${object(1, 'Bee')}${object(2, 'Car')}</adm>`),
    chunk('chna', u16(2, 2), entry(1), entry(2)),
  );
  expect([0, 1].map((channel) => trackNameOf(document.fields, channel))).toEqual(['Bee', 'Car']);
  const saved = save(converted(document, {}, [1]));
  expect([bodyIn(saved, 'chna').subarray(0, 6), trackNameOf(open(saved).document.fields, 0)]).toEqual([
    u16(1, 1, 1),
    'Car',
  ]);
});

test('copies of the name follow a rename, and nothing else changes', () => {
  const { document, save, plan } = open(recorded('T1.WAV', { scene: '4', take: '1' }));
  const renamed = withFileName(document, '4A.WAV');
  expect([save(renamed), plan(renamed).notices]).toEqual([recorded('4A.WAV', { scene: '4', take: '1' }), []]);
});

test.each([
  [48_001, 1003],
  [48_006, 20],
  [48_019, 6],
])('a loop that ends with %i frames still ends with them after resampling', (frames, start) => {
  const { document } = open(riff(fmt(), countingData(frames), smpl([1, start, frames - 1])));
  const { loops, audio } = converted(document, { sampleRate: 44_100 });
  expect(loops[0]!.end).toBe(audio[0]!.frames - 1);
});

test('a short loop that resampling detunes is named', () => {
  const { document, plan } = open(riff(fmt(), countingData(1000), smpl([1, 100, 149])));
  expect(plan(converted(document, { sampleRate: 44_100 })).notices).toEqual([
    expect.stringContaining('detuned by 2.4 cents'),
  ]);
});

test('a new cart’s level reference fits the file’s width, and follows it', () => {
  const { document } = open(riff(fmt({ bits: 24 }), chunk('data', u32(0, 0, 0))));
  const titled = setFields(document, { 'cart.title': 'Song' });
  const levels = [titled, converted(titled, { bits: 16 })].map(({ fields }) => fields['cart.levelReference']);
  expect(levels).toEqual(['8388608', '32768']);
  expect(setFields(titled, { 'cart.title': '' }).fields).toEqual({});
});
