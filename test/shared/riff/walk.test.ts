import { describe, expect, test } from 'vitest';
import { frameCount } from '@shared/audio/spans';
import { repair } from '@shared/document/edits/repair';
import { adtl, bodyIn, chunksOf, field, id3Frame, id3Tag, idsOf, info, labl, u64 } from '../../support/chunks';
import { chunk, countingData, cue, fmt, open, riff, u16, u32 } from '../../support/wav';

const FRAMES = 400;
const data = countingData(FRAMES);
const samples = data.subarray(8);
const text = (content: string) => Buffer.from(content, 'latin1');
const declaring = (bytes: Buffer, size: number) => Buffer.concat([bytes.subarray(0, 4), u32(size), bytes.subarray(8)]);
const unpadded = (bytes: Buffer) => bytes.subarray(0, -1);
const wide = (container: string, ...chunks: Buffer[]) =>
  Buffer.concat([text(container), u32(-1), text('WAVE'), ...chunks]);
const ds64 = (formSize: number, dataSize: number) =>
  chunk('ds64', u64(formSize), u64(dataSize), u64(dataSize / 2), u32(0));

describe.each([
  ['never finalised', declaring(riff(fmt(), declaring(data, 0)), 36), ['form-size', 'data-unfinalised']],
  ['never finalised, with markers after the audio', riff(fmt(), declaring(data, 0), cue([1, 5])), ['data-unfinalised']],
  ['streamed', declaring(riff(fmt(), declaring(data, -1)), -1), ['form-size', 'data-unfinalised']],
  ['cut short in the audio', riff(fmt(), declaring(data, 9000)), ['data-truncated']],
  ['with too small an audio size', riff(fmt(), declaring(data, 100)), ['data-size-short']],
  ['with a wrong form size', declaring(riff(fmt(), data), 12), ['form-size']],
  ['missing a pad byte', riff(fmt(), unpadded(chunk('xtra', 'odd')), data), ['pad-missing']],
  ['with a size past the end before the audio', riff(fmt(), declaring(chunk('xtra', 'ab'), 1e6), data), ['chunk-size']],
  [
    'with a size that overshoots the audio header',
    riff(fmt(), declaring(chunk('xtra', 'ab'), 40), data),
    ['chunk-size'],
  ],
  ['whose format claims two bytes that it lacks', riff(declaring(fmt(), 18), data), ['chunk-size']],
  ['with bytes between chunks', riff(fmt(), Buffer.of(1, 2, 3, 4, 5, 6), data), ['stray-bytes']],
  ['with a cut-off last chunk', riff(fmt(), data, declaring(chunk('xtra', 'ab'), 90)), ['chunk-truncated']],
  ['with too few cues', riff(fmt(), data, chunk('cue ', u32(9), cue([1, 5]).subarray(12))), ['cue-list-truncated']],
  [
    'with an unpadded label',
    riff(fmt(), data, cue([1, 5]), adtl(unpadded(labl(1, 'ab')), labl(2, 'c'))),
    ['adtl-pad-missing'],
  ],
  [
    'with a tag that runs past its list',
    riff(fmt(), data, chunk('LIST', 'INFO', 'INAM', u32(99), 'ab')),
    ['content-damaged'],
  ],
  [
    'with too few loops',
    riff(fmt(), data, chunk('smpl', u32(0, 0, 0, 60, 0, 0, 0, 2, 0, 1, 0, 0, 9, 0, 0))),
    ['content-damaged'],
  ],
  ['with two cues of one id', riff(fmt(), data, cue([1, 5], [1, 9])), ['cue-id-duplicate']],
  ['whose playlist names no marker', riff(fmt(), data, chunk('plst', u32(1, 7, 10, 1))), ['playlist-marker-missing']],
  ['with a wrong block align', riff(chunk('fmt ', u16(1, 1), u32(48000, 1), u16(7, 16)), data), ['block-align']],
  ['behind an ID3 tag', Buffer.concat([id3Tag(id3Frame('TIT2', '\0Song')), riff(fmt(), data)]), ['leading-tag']],
  ['marked RF64 without ds64', wide('RF64', fmt(), data), ['form-size', 'ds64-missing']],
  ['in RF64, never finalised', wide('RF64', ds64(0, 0), fmt(), declaring(data, -1)), ['form-size', 'data-unfinalised']],
])('a recording %s', (_, bytes, codes) => {
  test('opens with all its audio, and names the fault', () => {
    const { document } = open(bytes);
    expect(frameCount(document.audio)).toBe(FRAMES);
    expect(document.problems.map(({ code }) => code)).toEqual(codes);
  });

  test('has no fault once repaired', () => {
    const { document, save } = open(bytes);
    const repaired = save(repair(document));
    expect(bodyIn(repaired, 'data')).toEqual(samples);
    expect(open(repaired).document).toMatchObject({ problems: [], fields: document.fields });
  });
});

test.each([
  ['a pad byte that is not zero', riff(fmt(), unpadded(chunk('xtra', 'odd')), text('!'), data)],
  ['the format after the audio', riff(data, fmt())],
  ['an ID3v1 tag after the form', Buffer.concat([riff(fmt(), data), field('TAGSong', 128)])],
  ['a second WAV after the form', Buffer.concat([riff(fmt(), data), riff(fmt(), data)])],
  ['zeros up to a sector boundary', Buffer.concat([riff(fmt(), data), field('', 180)])],
  ['zeros between chunks', riff(fmt(), field('', 16), data)],
  ['a wrong frame count in fact', riff(fmt(), chunk('fact', u32(7)), data)],
  ['a marker past the end', riff(fmt(), data, cue([1, 9000]))],
  ['an empty chunk', riff(chunk('JUNK'), fmt(), data)],
  ['the name of a chunk inside a text', riff(fmt(), info({ ICMT: 'data and cue points' }), field('', 8), data)],
  ['a ds64 without its table', wide('RF64', chunk('ds64', u64(868), u64(800), u64(400)), fmt(), declaring(data, -1))],
  ['BW64 sizes', wide('BW64', ds64(872, 800), fmt(), declaring(data, -1))],
])('%s is no problem, and is saved as it is', (_, bytes) => {
  const { document, save } = open(bytes);
  expect(document.problems).toEqual([]);
  expect(frameCount(document.audio)).toBe(FRAMES);
  expect(save()).toEqual(bytes);
});

test('a tag in front of the file is shown, and moves into a chunk', () => {
  const tag = id3Tag(id3Frame('TIT2', '\0Song'));
  const { document, save } = open(Buffer.concat([tag, riff(fmt(), data)]));
  expect(document.fields).toEqual({ 'id3.TIT2': 'Song' });
  expect(chunksOf(save()).at(-1)).toEqual(['id3 ', tag]);
});

test('bytes that are no chunk, and half a chunk, are kept as filler', () => {
  const { save, plan } = open(riff(fmt(), text('\x01lost\x02'), data, declaring(chunk('xtra', 'half'), 90)));
  expect(idsOf(save())).toEqual(['fmt ', 'JUNK', 'data', 'JUNK']);
  expect(save().toString('latin1')).toMatch(/lost[^]*half/);
  expect(plan().notices).toEqual([expect.stringContaining('"xtra"')]);
});

test.each([
  ['', 'it is empty'],
  ['RIFF\0\0', 'it ends inside its first header'],
  ['RIFF\0\0\0\0AVI LIST', 'an AVI video'],
  ['RIFF\0\0\0\0ACONanih', 'a RIFF file of type "ACON"'],
  ['ID3\x03\0\0\0\0\0\0\xff\xfb\x90', 'an MP3 file'],
  ['FORM\0\0\0\0AIFF', 'an AIFF file'],
  ['fLaC\0', 'a FLAC file'],
  ['\0\x05\x16\x07\0\x02\0\0Mac OS X', 'macOS'],
  ['RIFF\x04\0\0\0WAVE', 'no format, audio or markers'],
])('%j is refused for what it is', (content, seems) => {
  expect(() => open(text(content))).toThrow(seems);
});
