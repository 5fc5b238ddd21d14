import { expect, test } from 'vitest';
import { everyChunk, id3Frame, id3Tag } from '../../../support/chunks';
import { noise } from '../../../support/convert';
import { dataOf, overwritten, read } from '../../../support/other-formats';
import { byFfmpeg, byFlac } from '../../../support/programs-output';
import { chunk, cue, fmt, open, riff, synthesise } from '../../../support/wav';

/** Stretches that call for each kind of subframe and of stereo: tones, noise, a held level, and unused low bits. */
function varied(frame: number, channel: number) {
  const tone = 0.9 * Math.sin(frame / 9);
  const kinds = [
    tone + noise(frame, channel) / 50,
    noise(frame, channel),
    channel === 0 ? 1 : -1,
    Math.round(tone * 50) / 64,
    (channel % 2 ? -tone : tone) + noise(frame, channel) / 1e5,
    channel === 0 ? tone + noise(frame) / 20 : tone,
    channel === 1 ? tone + noise(frame) / 20 : tone,
  ];
  return kinds[Math.floor(frame / 1152) % kinds.length]!;
}
const speech = synthesise({ sampleRate: 8000 }, 40_000, varied);

test.each([
  [8, 1, '-5'],
  [16, 2, '-8 -b 1152'],
  [16, 2, '-1'],
  [24, 2, '-l 32 -m -b 1152'],
  [24, 8, '-b 777'],
  [20, 6, '-b 192'],
  [32, 2, '-8 -b 1152'],
])('%i bits in %i channels from flac %s come back bit for bit', async (bits, channels, options) => {
  const wav = synthesise(
    { bits, channels, channelMask: channels === 6 ? 0x60f : 0x63f, sampleRate: 44101 },
    9001,
    varied,
  );
  const { data, document, problems } = await read(byFlac(wav, options));
  expect(data.equals(dataOf(wav))).toBe(true);
  expect(document.format).toEqual(open(wav).document.format);
  expect([...problems, ...document.problems]).toEqual([]);
});

test("ffmpeg's stream of unknown length, behind an ID3 tag, is whole", async () => {
  const stream = byFfmpeg(speech, 'out.flac').fill(0, 22, 26);
  const { data, problems, document } = await read(Buffer.concat([id3Tag(id3Frame('TIT2', '\0Name')), stream]));
  expect([data.equals(dataOf(speech)), problems, document.fields['info.INAM']]).toEqual([true, [], 'Name']);
});

test.each([
  ['every chunk', everyChunk()],
  ['an odd size', riff(fmt({ bits: 8 }), chunk('data', 'abc'), chunk('xtra', 'odd'))],
  ['RF64', byFfmpeg(speech, '-rf64 always out.wav')],
])('a carried WAV with %s comes back byte for byte', async (_, wav) => {
  expect((await read(byFlac(wav, '--keep-foreign-metadata'))).wav.equals(wav)).toBe(true);
});

test('comments give tags, chapters and a loop, and a cue sheet makes the chapters exact', async () => {
  const tags = 'title=Tür ARTIST=A ARTIST=B CHAPTER001=00:00:01.000 CHAPTER001NAME=鳥 Loop_Start=10 LOOPLENGTH=90';
  const sheet = 'FILE "in.wav" WAVE\nTRACK 01 AUDIO\nINDEX 01 8003\nTRACK 02 AUDIO\nINDEX 01 20001\n';
  const options = `--no-utf8-convert --cuesheet=a.cue -T ${tags.replaceAll(' ', ' -T ')}`;
  const { document } = await read(byFlac(speech, options, { 'a.cue': sheet }));
  expect(document.fields).toMatchObject({ 'info.INAM': 'Tür', 'info.IART': 'A / B' });
  expect(document.markers).toMatchObject([
    { position: 8003, label: '鳥' },
    { position: 20001, label: 'Track 2' },
  ]);
  expect(document.loops).toMatchObject([{ start: 10, end: 99 }]);
});

test.each([0.03, 0.5])('damage at %d of the file becomes silence, and the rest stays on time', async (place) => {
  const whole = byFlac(speech, '-b 4096');
  const { data, problems } = await read(overwritten(whole, whole.length * place, 10));
  const original = dataOf(speech);
  const changed = [...data.keys()].filter((at) => data[at] !== original[at]);
  expect(data.length).toBe(original.length);
  expect(new Set(changed.map((at) => `${Math.floor(at / 8192)} ${data[at]}`)).size).toBe(1);
  expect(problems).toMatchObject([{ code: 'audio-damaged', message: expect.stringContaining('0.512 s of silence') }]);
});

test('a FLAC that is cut short keeps its first frames and its carried markers, and says so', async () => {
  const whole = byFlac(
    riff(fmt({ rate: 8000 }), chunk('data', dataOf(speech)), cue([7, 100])),
    '--keep-foreign-metadata',
  );
  const { data, document, problems } = await read(whole.subarray(0, whole.length / 2));
  expect(data.length).toBeGreaterThan(20_000);
  expect(data.equals(dataOf(speech).subarray(0, data.length))).toBe(true);
  expect(document).toMatchObject({ markers: [{ id: 7, position: 100 }], problems: [] });
  expect(problems).toMatchObject([{ code: 'audio-truncated', message: expect.stringContaining('of 0:00:05.000') }]);
});
