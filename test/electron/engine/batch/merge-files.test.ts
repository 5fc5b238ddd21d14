import { describe, expect, test } from 'vitest';
import { mergeFiles } from '../../../../electron/engine/batch/merge-files';
import { bext, bodyIn, info, ixml, labels } from '../../../support/chunks';
import { chunk, cue, fmt, riff, u16, u32 } from '../../../support/wav';
import { card } from './support';

const DAY = 86_400 * 48_000;
const samples = (...values: number[]) => chunk('data', u16(...values));

describe('joining', () => {
  const part = (start: number, label: string, ...values: number[]) =>
    riff(fmt(), bext('', start), samples(...values), cue([1, 1]), labels(label));

  test('parts that chain go in time order, across midnight, with their markers', async () => {
    const files = {
      'a.wav': part(1, 'Last', 6, 7),
      'b.wav': part(DAY - 4, 'First', 1, 2),
      'c.wav': part(DAY - 2, 'Middle', 3, 4, 5),
    };
    const { at, bytesOf, documentOf } = card(files);
    expect(await mergeFiles('join', Object.keys(files).map(at), at('all.wav'))).toEqual([]);
    expect(bodyIn(bytesOf('all.wav'), 'data')).toEqual(u16(1, 2, 3, 4, 5, 6, 7));
    const { markers, fields } = documentOf('all.wav');
    expect(markers.map(({ position, label }) => `${position} ${label}`)).toEqual(['1 First', '3 Middle', '6 Last']);
    expect(fields['bext.timeReference']).toBe(String(DAY - 4));
  });

  test.each([
    [48_102, 'a gap of 0:00:01.000 (48,000 frames)'],
    [101, 'an overlap of 0:00:00.000 (1 frame)'],
  ])('a part that starts at %i is named for %s', async (start, seam) => {
    const { at } = card({ 'a.wav': part(100, '', 1, 2), 'b.wav': part(start, '', 3, 4) });
    const [notice] = await mergeFiles('join', [at('a.wav'), at('b.wav')], at('all.wav'));
    expect(notice).toContain(`${seam} between a.wav and b.wav`);
  });

  test('what only a later part holds is named', async () => {
    const { at } = card({ 'a.wav': riff(fmt(), samples(1)), 'b.wav': riff(fmt(), samples(2), info({ INAM: 'B' })) });
    expect(await mergeFiles('join', [at('a.wav'), at('b.wav')], at('all.wav'))).toEqual([
      'The metadata is that of a.wav. Left out from b.wav: info.INAM.',
    ]);
  });
});

describe('combining', () => {
  const track = (input: number, name: string) =>
    `<TRACK_LIST><TRACK_COUNT>1</TRACK_COUNT><TRACK><CHANNEL_INDEX>${input}</CHANNEL_INDEX><INTERLEAVE_INDEX>1</INTERLEAVE_INDEX><NAME>${name}</NAME></TRACK></TRACK_LIST>`;
  const mono = (input: number, name: string, ...values: number[]) =>
    riff(
      fmt(),
      bext(`sTRK${input}=${name}\r\n`, 77),
      ixml(track(input, name)),
      samples(...values),
      cue([1, 1]),
      labels('Slate'),
    );

  test.each([
    ['combine', 'a.wav'],
    ['combine', 'b.wav'],
    ['join', 'b.wav'],
  ] as const)('%s never writes over its source %s', async (how, name) => {
    const files = { 'a.wav': mono(1, 'Boom', 1, 2), 'b.wav': mono(2, 'Lav', 3, 4) };
    const { at, bytesOf } = card(files);
    await expect(mergeFiles(how, [at('a.wav'), at('b.wav')], at(name), { replace: true })).rejects.toThrow();
    expect(bytesOf(name)).toEqual(files[name]);
  });

  test("monos go in the recorder's track order, with their names and one set of markers", async () => {
    const { at, bytesOf, documentOf } = card({ 'a.wav': mono(5, 'Lav', 3, 4), 'b.wav': mono(2, 'Boom', 1, 2) });
    expect(await mergeFiles('combine', [at('a.wav'), at('b.wav')], at('poly.wav'))).toEqual([]);
    expect(bodyIn(bytesOf('poly.wav'), 'data')).toEqual(u16(1, 3, 2, 4));
    expect(documentOf('poly.wav')).toMatchObject({
      markers: [{ position: 1, label: 'Slate' }],
      fields: {
        'ixml.track1': 'Boom',
        'ixml.track2': 'Lav',
        'ixml.input2': '5',
        'bext.description': 'sTRK2=Boom\r\nsTRK5=Lav\r\n',
        'bext.timeReference': '77',
      },
    });
  });

  test('a stereo file and a mono of 24 bits keep every byte, over many blocks', async () => {
    const frames = 600_001;
    const bytes = (count: number, step: number) =>
      Buffer.from(Uint8Array.from({ length: count }, (_, at) => (at * step) % 251));
    const [pair, single] = [bytes(frames * 6, 3), bytes(frames * 3, 7)];
    const { at, bytesOf } = card({
      'mix.wav': riff(fmt({ bits: 24, channels: 2 }), chunk('data', pair)),
      'boom.wav': riff(fmt({ bits: 24 }), chunk('data', single)),
    });
    await mergeFiles('combine', [at('mix.wav'), at('boom.wav')], at('poly.wav'));
    const expected = Buffer.alloc(frames * 9).map((_, at) => {
      const [frame, byte] = [Math.floor(at / 9), at % 9];
      return byte < 6 ? pair[frame * 6 + byte]! : single[frame * 3 + byte - 6]!;
    });
    expect(bodyIn(bytesOf('poly.wav'), 'data').equals(expected)).toBe(true);
  });

  test('silence in a list becomes samples', async () => {
    const list = chunk('LIST', 'wavl', chunk('slnt', u32(1)), samples(9));
    const { at, bytesOf } = card({ 'a.wav': riff(fmt(), list), 'b.wav': riff(fmt(), samples(1, 2)) });
    await mergeFiles('combine', [at('a.wav'), at('b.wav')], at('poly.wav'));
    expect(bodyIn(bytesOf('poly.wav'), 'data')).toEqual(u16(0, 1, 9, 2));
  });
});

test.each([
  ['join', riff(fmt({ rate: 44100 }), samples(1)), /^b\.wav: It is 44\.1 kHz.*, and a\.wav is 48 kHz/],
  ['join', 'no', /^b\.wav: /],
  ['combine', riff(fmt(), samples(1, 2)), /^b\.wav: It has 2 frames, and a\.wav has 1 frame/],
  ['combine', riff(fmt(), bext('', 9), samples(1)), /not one take/],
] as const)('%s refuses a file that does not fit, and leaves nothing', async (how, other, message) => {
  const { at, names } = card({ 'a.wav': riff(fmt(), bext('', 5), samples(1)), 'b.wav': other });
  await expect(mergeFiles(how, [at('a.wav'), at('b.wav')], at('out.wav'))).rejects.toThrow(message);
  expect(names()).toEqual(['a.wav', 'b.wav']);
});
