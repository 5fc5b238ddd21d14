import { describe, expect, test } from 'vitest';
import { withHeldLevels } from '@shared/audio/held-levels';
import { deleteAudio, insertSilence, reencodingNotice, trimAudio } from '@shared/document/edits/audio';
import { copyAudio, cutAudio, pasteAudio } from '@shared/document/edits/audio-clipboard';
import { changeGain, fadeAudio, normalise } from '@shared/document/edits/audio-level';
import { storeLoudness } from '@shared/document/edits/audio-loudness';
import { addLoop } from '@shared/document/edits/loops';
import { addMarkers } from '@shared/document/edits/markers';
import { addSegments } from '@shared/document/edits/playlist';
import { readWav } from '@shared/document/read';
import { measureLevels } from '../../../support/measured';
import type { WavDocument } from '@shared/model/document';
import { samplesBySox } from '../../../support/readers';
import { samplesOf } from '../../../support/samples';
import { chunk, countingData, cue, fmt, open, riff, synthesise, u16, u32 } from '../../../support/wav';

const range = (start: number, end = start) => ({ start, end });
const places = ({ markers }: WavDocument) => markers.map(({ label, position, length }) => [label, position, length]);
const chunkIds = (bytes: Uint8Array) => open(bytes).document.chunks.map(({ id }) => id);
const steady = (frames: number) => open(synthesise({}, frames, () => 0.5));

/** Samples 1 to 10, a point on the 3, a looped region on 5 to 7, a playlist of both, and a time reference of 1000. */
function marked() {
  const file = open(riff(fmt(), chunk('bext', Buffer.alloc(338), u32(1000), Buffer.alloc(260)), countingData(10)));
  const document = addMarkers(file.document, [
    { position: 2, label: 'point' },
    { position: 4, length: 3, label: 'region' },
  ]);
  return { ...file, document: addLoop(addSegments(document, document.markers), range(4, 7)) };
}

test('deleting removes what lay inside, shortens what overlaps, and moves what follows', () => {
  const { document, save } = marked();
  const saved = save(deleteAudio(document, range(1, 5)));
  const read = open(saved).document;
  expect(samplesBySox(saved)).toEqual([1, 6, 7, 8, 9, 10]);
  expect(places(read)).toEqual([['region', 1, 2]]);
  expect(read.loops).toMatchObject([{ start: 1, end: 2 }]);
  expect(read.playlist).toEqual([{ marker: 2, length: 2, loops: 1 }]);
});

test('the time reference stays on its sound', () => {
  const { document } = marked();
  const reference = (edited: WavDocument) => edited.fields['bext.timeReference'];
  expect(reference(trimAudio(document, range(3, 8)))).toBe('1003');
  expect(reference(deleteAudio(document, range(0, 2)))).toBe('1002');
  expect(reference(deleteAudio(document, range(5, 7)))).toBe('1000');
  expect(reference(insertSilence(document, 0, 40))).toBe('960');
});

describe('cut, copy and paste', () => {
  test('a cut takes its markers, loops and playlist segments to where it is pasted', () => {
    const file = marked();
    const { document, clipping } = cutAudio(file.document, range(4, 8));
    const saved = file.save(pasteAudio(document, range(0), clipping));
    const read = open(saved).document;
    expect(samplesBySox(saved)).toEqual([5, 6, 7, 8, 1, 2, 3, 4, 9, 10]);
    expect(places(read)).toEqual([
      ['region', 0, 3],
      ['point', 6, 0],
    ]);
    expect(read.loops).toMatchObject([{ start: 0, end: 2 }]);
    expect(read.playlist.map(({ marker }) => read.markers.find(({ id }) => id === marker)?.label)).toEqual([
      'point',
      'region',
    ]);
  });

  test('a copy leaves behind a region that it only touches', () => {
    expect(copyAudio(marked().document, range(2, 6)).markers).toMatchObject([{ label: 'point', position: 0 }]);
  });

  test('audio that is cut and put back saves as the file it was', () => {
    const bytes = synthesise({ encoding: 'ima-adpcm' }, 5000, (frame) => Math.sin(frame / 9) / 2);
    const file = open(bytes);
    const { document, clipping } = cutAudio(file.document, range(100, 333));
    expect(file.save(pasteAudio(document, range(100), clipping)).equals(bytes)).toBe(true);
  });

  test('audio from another file takes the encoding of this one, and brings its attachments', () => {
    const adtl = chunk('LIST', 'adtl', chunk('labl', u32(1), 'guest\0'), chunk('file', u32(1), 'TEXT', 'hello'));
    const other = riff(fmt({ bits: 8 }), chunk('data', Uint8Array.of(129, 130)), cue([1, 1]), adtl);
    const { document, sources, save } = open(riff(fmt(), countingData(4), cue([1, 3])), other);
    const saved = save(pasteAudio(document, range(1, 3), copyAudio(readWav(sources, 1).document, range(0, 2))));
    expect(samplesBySox(saved)).toEqual([1, 256, 512, 4]);
    expect(open(saved).document.markers).toMatchObject([
      { id: 2, position: 2, label: 'guest', files: [{ content: { size: 5 } }] },
      { id: 1, position: 3 },
    ]);
    expect(saved.includes('TEXThello')).toBe(true);
  });

  test.each([
    [{ sampleRate: 44100 }, 'is 44.1 kHz mono and this file is 48 kHz mono'],
    [{ channels: 2 }, 'is 48 kHz stereo and this file is 48 kHz mono'],
  ])('audio of %o is refused, naming both formats', (choice, message) => {
    const clipping = copyAudio(open(synthesise(choice, 4, () => 0)).document, range(0, 4));
    expect(() => pasteAudio(marked().document, range(0), clipping)).toThrow(message);
  });
});

describe('silence', () => {
  const wavl = () => open(riff(fmt(), chunk('LIST', 'wavl', countingData(2), chunk('slnt', u32(2)), countingData(2))));

  test('is ordinary samples in a plain file', () => {
    const { document, save } = open(riff(fmt({ bits: 8 }), chunk('data', Uint8Array.of(129, 130))));
    expect(samplesBySox(save(insertSilence(document, 1, 2)))).toEqual([256, 0, 0, 512]);
  });

  test('is a slnt chunk in a wavl, or when asked for', () => {
    const [list, plain] = [wavl(), marked()];
    expect(list.save(insertSilence(list.document, 1, 77)).includes(chunk('slnt', u32(77)))).toBe(true);
    expect(plain.save(insertSilence(plain.document, 1, 77, true)).includes(chunk('slnt', u32(77)))).toBe(true);
  });

  test('pasted from a wavl does not turn a plain file into one', () => {
    const { document, sources, save } = open(riff(fmt(), countingData(2)), wavl().save());
    const saved = save(pasteAudio(document, range(1), copyAudio(readWav(sources, 1).document, range(1, 5))));
    expect(samplesBySox(saved)).toEqual([1, 2, 0, 0, 1, 2]);
  });

  test('as slnt is heard at the level that it will have when read back', () => {
    const { document, sources, save } = wavl();
    const edited = insertSilence(deleteAudio(document, range(1, 2)), 5, 1);
    const saved = open(save(edited));
    expect(samplesOf(saved.sources, saved.document)).toEqual([1, 1, 1, 1, 2, 2]);
    expect(samplesOf(sources, { ...edited, audio: withHeldLevels(sources, edited.audio, 1) })).toEqual([
      1, 1, 1, 1, 2, 2,
    ]);
  });

  test('is never slnt in ADPCM, where padded blocks would shift the sound', () => {
    const { document, save } = open(synthesise({ encoding: 'ms-adpcm' }, 3000, () => 0.1));
    expect(chunkIds(save(insertSilence(document, 10, 10, true)))).toContain('data');
  });
});

describe('level', () => {
  test('a linear fade changes only the selection', () => {
    const { document, save } = steady(6);
    expect(samplesBySox(save(fadeAudio(document, range(1, 5), 'in', 'linear')))).toEqual([
      16384, 0, 4096, 8192, 12288, 16384,
    ]);
    expect(samplesBySox(save(fadeAudio(document, range(1, 5), 'out', 'linear')))).toEqual([
      16384, 16384, 12288, 8192, 4096, 16384,
    ]);
  });

  test.each([
    ['equal-power', (x: number) => Math.sin((x * Math.PI) / 2)],
    ['smooth', (x: number) => Math.sin((x * Math.PI) / 2) ** 2],
    ['slow', (x: number) => x * x * x],
  ] as const)('the %s fade follows its curve across an earlier cut', (shape, curve) => {
    const { document, sources } = steady(7000);
    const faded = fadeAudio(deleteAudio(document, range(1234, 1834)), range(0, 6400), 'in', shape);
    const errors = samplesOf(sources, faded).map((sample, frame) => Math.abs(sample / 16384 - curve(frame / 6400)));
    expect(Math.max(...errors)).toBeLessThan(0.00025);
  });

  test('gain clips at full scale, and gains that cancel leave the file as it was', () => {
    const { document, save } = steady(3);
    const louder = changeGain(document, range(1, 2), 12);
    expect(samplesBySox(save(louder))).toEqual([16384, 32767, 16384]);
    expect(changeGain(louder, range(1, 2), -12).audio).toEqual(document.audio);
  });

  test('normalising brings the peak to the target, and refuses silence', () => {
    const { document, sources, save } = open(riff(fmt(), chunk('data', u16(100, -400, 200))));
    const { peak } = measureLevels(sources, document);
    expect(samplesBySox(save(normalise(document, range(0, 3), peak, 0)))).toEqual([8192, -32768, 16384]);
    expect(() => normalise(document, range(0, 3), undefined, 0)).toThrow('too quiet');
  });
});

describe('compressed audio', () => {
  test('has a notice that it will be re-encoded, and PCM has none', () => {
    const noticeFor = (encoding: 'pcm' | 'mulaw' | 'ms-adpcm') =>
      reencodingNotice(open(synthesise({ encoding }, 1, () => 0)).document.format);
    expect(noticeFor('pcm')).toBeUndefined();
    expect(noticeFor('mulaw')).toMatch(/mu-law.*re-encoded/);
    expect(noticeFor('ms-adpcm')).toMatch(/Microsoft ADPCM.*re-encoded/);
  });

  test.each(['ima-adpcm', 'ms-adpcm'] as const)('in %s, blocks that an edit does not reach stay exact', (encoding) => {
    const bytes = synthesise({ encoding }, 12000, (frame) => Math.sin(frame / 7) / 2);
    const { document, save } = open(bytes);
    const { blockFrames } = document.format;
    const before = samplesBySox(bytes);
    const after = samplesBySox(save(changeGain(document, range(blockFrames + 50, blockFrames + 900), -20)));
    expect(after.slice(0, blockFrames)).toEqual(before.slice(0, blockFrames));
    expect(after.slice(2 * blockFrames)).toEqual(before.slice(2 * blockFrames));
    expect(Math.max(...after.slice(blockFrames + 200, blockFrames + 800))).toBeLessThan(1800);
  });

  test('that cannot be decoded says why it cannot be edited', () => {
    const { document } = open(riff(fmt({ tag: 0x55 }), countingData(100)));
    expect(() => deleteAudio(document, range(0, 1))).toThrow('cannot decode this audio (MP3)');
  });
});

test.each([
  ['an empty selection', (document: WavDocument) => deleteAudio(document, range(3)), 'Select some audio'],
  ['a range past the end', (document: WavDocument) => trimAudio(document, range(3, 11)), 'not within'],
  ['part of a frame', (document: WavDocument) => insertSilence(document, 0, 1.5), 'whole number'],
  ['a gain that is no number', (document: WavDocument) => changeGain(document, range(0, 1), NaN), 'A gain must be'],
  [
    'a marker pushed out of reach',
    (document: WavDocument) => insertSilence(document, 0, 2 ** 32 - 1),
    'past the last frame',
  ],
])('%s is refused', (_, edit, message) => {
  expect(() => edit(marked().document)).toThrow(message);
});

test('loudness is stored in bext in hundredths, with what was not measured marked as not set, until the audio changes', () => {
  const { document, save } = steady(4);
  const stored = storeLoudness(document, { integrated: -23.004, truePeak: -1.5, maxMomentary: -18.126 });
  expect(save(stored).includes(u16(-2300, 0x7fff, -150, -1813, 0x7fff))).toBe(true);
  expect(changeGain(stored, range(0, 4), 1).fields).not.toHaveProperty(['bext.loudnessValue']);
});
