import { describe, expect, test, vi } from 'vitest';
import { readMpegData } from '@shared/containers/read/read-file';
import { memorySources, SourceReader } from '@shared/riff/source';
import { decoders } from '../../../../electron/engine/import/decoders';
import { id3Frame, id3Tag } from '../../../support/chunks';
import { noise } from '../../../support/convert';
import { imported } from '../../../support/other-formats';
import { dataOf, loudestFrame, overwritten, read } from '../../../support/other-formats';
import { byFfmpeg, made } from '../../../support/programs-output';
import { synthesise } from '../../../support/wav';

const [FRAMES, CLICK] = [192_001, 180_000];
const clicked = synthesise({}, FRAMES, (frame) => (frame === CLICK ? 0.9 : noise(frame) / 50));
const CHAPTERS = `;FFMETADATA1\ntitle=Tür\n${['0\nEND=1000\ntitle=One', '1000\nEND=4000\ntitle=鳥']
  .map((rest) => `[CHAPTER]\nTIMEBASE=1/1000\nSTART=${rest}\n`)
  .join('')}`;
const chaptered = (options: string) => byFfmpeg(clicked, `-i c.txt -map_metadata 1 ${options}`, { 'c.txt': CHAPTERS });
const COMMENTS = '-c TITLE=Tür -c CHAPTER000=00:00:00.000 -c CHAPTER000NAME=One -c CHAPTER1=0:00:01 -c CHAPTER1NAME=鳥';
const FILES = {
  MP3: chaptered('-b:a 128k out.mp3'),
  'MP3 of varying rate': chaptered('-q:a 2 -id3v2_version 3 out.mp3'),
  Opus: chaptered('-b:a 128k -page_duration 200000 out.opus'),
  Vorbis: made(`oggenc -Q --utf8 -q 6 ${COMMENTS} in.wav -o out.ogg`, { 'in.wav': clicked }),
};

describe.each(Object.entries(FILES))('%s', (_, file) => {
  test('has its length, its click and its chapters on their frames', async () => {
    const { frames, samples, document, problems } = await read(file);
    expect([frames, loudestFrame(samples()), problems, document.problems]).toEqual([FRAMES, CLICK, [], []]);
    expect(document.fields['info.INAM']).toBe('Tür');
    expect(document.markers).toMatchObject([
      { position: 0, length: 0, label: 'One' },
      { position: 48000, length: 0, label: '鳥' },
    ]);
    expect((await imported(file, { wantsSamples: false }))!.frames).toBe(FRAMES);
  });

  test('stays on time after damage, and says where that was', async () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const { frames, samples, problems } = await read(overwritten(file, file.length / 2, 2000));
    expect([frames, loudestFrame(samples())]).toEqual([FRAMES, CLICK]);
    expect(problems).toMatchObject([{ code: 'audio-damaged' }]);
  });

  test('gives its start if it is cut short, and says so', async () => {
    const { data, problems } = await read(file.subarray(0, Math.round(file.length * 0.6)));
    expect(data.length / 4).toBeGreaterThan(FRAMES * 0.4);
    expect(data.equals((await read(file)).data.subarray(0, data.length))).toBe(true);
    expect(problems).toMatchObject([{ code: 'audio-truncated' }]);
  });
});

test.each([
  [6, 0x3f, 'ogg'],
  [8, 0x63f, 'opus'],
])('%i channels come out in the order of a WAV', async (channels, channelMask, extension) => {
  const burst = (frame: number, channel: number) => 0.8 * Math.exp(-(((frame - 2000 * (channel + 1)) / 200) ** 2));
  const { samples, document } = await read(
    byFfmpeg(synthesise({ channels, channelMask }, 20_000, burst), `out.${extension}`),
  );
  const order = Array.from({ length: channels }, (_, channel) => loudestFrame(samples(), channel, channels) / 2000);
  expect(order.map(Math.round)).toEqual(order.map((_, channel) => channel + 1));
  expect(document.format.channelMask).toBe(channelMask);
});

test('chained Ogg streams follow each other, with a marker for each', async () => {
  const link = (title: string) =>
    made(`oggenc -Q -s ${title.length} -t ${title} in.wav -o out.ogg`, { 'in.wav': synthesise({}, 5001, noise) });
  const { frames, document, problems } = await read(Buffer.concat([link('A'), link('Bb')]));
  expect([frames, problems]).toEqual([10_002, []]);
  expect(document.markers).toMatchObject([
    { position: 0, label: 'A' },
    { position: 5001, label: 'Bb' },
  ]);
});

test('junk before an MP3 and old tags after it are no damage, and ID3v1 gives way to ID3v2', async () => {
  const bare = byFfmpeg(clicked, '-id3v2_version 0 out.mp3');
  const old = Buffer.from(`TAG${'Old'.padEnd(30)}${'Band'.padEnd(30, '\0')}`.padEnd(126, '\0') + '\x07\0', 'latin1');
  const file = Buffer.concat([id3Tag(id3Frame('TIT2', '\0New')), Buffer.from([1, 0xff, 0xfb, 0x90, 0]), bare, old]);
  const { frames, document, problems } = await read(file);
  expect([frames, problems]).toEqual([FRAMES, []]);
  expect(document.fields).toMatchObject({ 'info.INAM': 'New', 'info.IART': 'Band', 'info.ITRK': '7' });
});

test.each(['libmp3lame -ar 8000', 'libmp3lame -ac 2', 'mp2 -ac 2'])(
  '%s in a WAV is as ffmpeg decodes it',
  async (codec) => {
    const wav = byFfmpeg(clicked, `-t 1 -c:a ${codec} out.wav`);
    const parts: Buffer[] = [];
    const write = (bytes: Uint8Array) => void parts.push(Buffer.from(bytes));
    const { sound } = await readMpegData(new SourceReader(memorySources(dataOf(wav)), 0), { decoders, write });
    const floats = (bytes: Uint8Array) => new Float32Array(Uint8Array.from(bytes).buffer);
    const [ours, theirs] = [floats(Buffer.concat(parts, sound!.size)), floats(byFfmpeg(wav, '-f f32le out.raw'))];
    expect(ours.length).toBe(theirs.length);
    expect(ours.findIndex((sample, index) => Math.abs(sample - theirs[index]!) > 1e-4)).toBe(-1);
  },
);
