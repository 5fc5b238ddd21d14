import { describe, expect, test } from 'vitest';
import { frameCount } from '@shared/audio/spans';
import { setFields } from '@shared/document/edits/fields';
import { readWav } from '@shared/document/read';
import type { Sources } from '@shared/riff/source';
import { bodyIn, field, idsOf, info, labels, u64 } from '../../support/chunks';
import { chunk, cue, fmt, open, riff, u16, u32 } from '../../support/wav';

const text = (content: string) => Buffer.from(content, 'latin1');
const tone = (frames: number) => u16(...Array.from({ length: frames }, (_, index) => 9000 * Math.sin(index / 16)));
const pause = (frames: number) => Buffer.alloc(frames * 2);
const data = (size: number, sound: Buffer) => Buffer.concat([text('data'), u32(size), sound]);
const withFormSize = (size: number, file: Buffer) => Buffer.concat([file.subarray(0, 4), u32(size), file.subarray(8)]);

function rf64(listed: number, ...chunks: Buffer[]) {
  const rest = Buffer.concat([fmt(), ...chunks]);
  const ds64 = chunk('ds64', u64(rest.length + 40), u64(listed), u64(listed / 2), u32(0));
  return Buffer.concat([text('RF64'), u32(-1), text('WAVE'), ds64, rest]);
}

const SOUND = Buffer.concat([tone(2000), pause(3000), tone(3000), pause(3000)]);
const SIZE = SOUND.length;
const TAIL = Buffer.concat([cue([1, 500]), labels('Bird'), info({ INAM: 'Site' })]);
const ID3V1 = field('TAGSong', 128);

describe.each([
  ...[1, 2, 8, 36, 44, 48, 66, TAIL.length, TAIL.length + 1, 5000].map(
    (excess) => [`${excess} too large`, riff(fmt(), data(SIZE + excess, SOUND), TAIL), 'data-size-long'] as const,
  ),
  ...[3, 6044, SIZE - 4095, SIZE - 4096].map(
    (lack) => [`${lack} too small`, riff(fmt(), data(SIZE - lack, SOUND), TAIL), 'data-size-short'] as const,
  ),
  ['zero', riff(fmt(), data(0, SOUND), TAIL), 'data-unfinalised'],
  ['zero, like that of the form', withFormSize(0, riff(fmt(), data(0, SOUND), TAIL)), 'data-unfinalised'],
  [
    'too large, before an unknown chunk',
    riff(fmt(), data(SIZE + 44, SOUND), chunk('SMED', 'ab'), TAIL),
    'data-size-long',
  ],
  [
    'too large, with a tag appended',
    Buffer.concat([riff(fmt(), data(SIZE + 44, SOUND), TAIL), ID3V1]),
    'data-size-long',
  ],
  [
    'too large, in a file cut short',
    riff(fmt(), data(SIZE + 8, SOUND), TAIL, chunk('iXML', pause(50))).subarray(0, -9),
    'data-size-long',
  ],
  [
    'unknown, before a large picture',
    riff(fmt(), data(-1, SOUND), TAIL, chunk('id3 ', pause(2 ** 20))),
    'data-unfinalised',
  ],
  ...[0xfff, 2, SIZE + 36, 2 ** 31].map(
    (stray) => [`${stray} beside a true ds64`, rf64(SIZE, data(stray, SOUND), TAIL), 'data-size-conflict'] as const,
  ),
  ['true beside a wrong ds64', rf64(4096, data(SIZE, SOUND), TAIL), 'data-size-conflict'],
  ['too small in ds64', rf64(4096, data(-1, SOUND), TAIL), 'data-size-short'],
  ['too large in ds64', rf64(SIZE + 44, data(-1, SOUND), TAIL), 'data-size-long'],
])('an audio size that is %s', (_, bytes, code) => {
  test('is named, and a tag edit keeps the audio and the chunks behind it', () => {
    const { document, save } = open(bytes);
    expect(document.problems.map((problem) => problem.code)).toContain(code);
    const saved = save(setFields(document, { 'info.IART': 'Me' }));
    expect(bodyIn(saved, 'data').equals(SOUND)).toBe(true);
    expect(open(saved).document).toMatchObject({
      problems: [],
      markers: [{ position: 500, label: 'Bird' }],
      fields: { 'info.INAM': 'Site' },
    });
  });
});

const LOOKS_LIKE_A_CHUNK = Buffer.concat([tone(500), text('a}?~'), u32(20), tone(500)]);
const INNER_WAV = riff(fmt(), chunk('data', tone(100)));

test.each([
  ['a few frames more than its size', riff(fmt(), data(1956, tone(1000)), TAIL), 1000],
  ['a pause at its stated end and at its real one', riff(fmt(), data(4096, SOUND)), SIZE / 2],
  ['bytes like a header at its stated end', riff(fmt(), data(1000, LOOKS_LIKE_A_CHUNK)), 1004],
  ['no size, and a form size that stops inside it', withFormSize(44, riff(fmt(), data(-1, SOUND))), SIZE / 2],
  ['no size, and a tag appended', Buffer.concat([withFormSize(0, riff(fmt(), data(0, SOUND))), ID3V1]), SIZE / 2],
  ['too small a size, in a file cut short', riff(fmt(), data(4096, SOUND)).subarray(0, -100), SIZE / 2 - 50],
  [
    'no size, and bytes like a header at its start',
    riff(fmt(), data(0, Buffer.concat([chunk('abcd', tone(8)), tone(500)]))),
    512,
  ],
  ['a whole WAV as its samples', riff(fmt(), chunk('data', INNER_WAV)), INNER_WAV.length / 2],
  ['zeros behind it', riff(fmt(), chunk('data', tone(100)), pause(400), TAIL), 100],
  ['a few letters behind it', riff(fmt(), chunk('data', tone(100)), text('oops!!'), TAIL), 100],
])('audio with %s has its true length', (_, bytes, frames) => {
  expect(frameCount(open(bytes).document.audio)).toBe(frames);
});

test('a second audio chunk that is cut short stays audio', () => {
  const { save } = open(riff(fmt(), chunk('data', tone(10)), data(9000, tone(100))));
  expect(idsOf(save())).toEqual(['fmt ', 'data', 'data']);
});

describe('a silent recording of over 4 GB', () => {
  const LONG = 2 ** 32 + 50_000;
  test.each([
    ['wrapped', 50_000],
    ['zero', 0],
    ['stuck at 2 GB', 2 ** 31 - 1],
  ])('whose size is %s opens whole from a few megabytes', (_, stated) => {
    const head = withFormSize((LONG + 36 + TAIL.length) % 2 ** 32, riff(fmt(), data(stated, pause(0))));
    let bytesRead = 0;
    const sources: Sources = {
      sizeOf: () => head.length + LONG + TAIL.length,
      readInto(_source, offset, target) {
        bytesRead += target.length;
        if (offset < head.length) target.set(head.subarray(offset, offset + target.length));
        const at = head.length + LONG - offset;
        if (at < target.length) target.set(TAIL.subarray(Math.max(0, -at), target.length - at), Math.max(0, at));
      },
    };
    const { audio, markers } = readWav(sources, 0).document;
    expect([frameCount(audio), markers.length]).toEqual([LONG / 2, 1]);
    expect(bytesRead).toBeLessThan(2 ** 23);
  });
});
