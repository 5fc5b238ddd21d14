/** After any change to the audio, each chunk that depends on what changed has followed, or is named. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CHUNK_KINDS, kindOfChunk, type ChunkKind } from '@shared/chunks/chunk-table';
import { withIdentity } from '@shared/document/identity';
import type { Aspect, WavDocument } from '@shared/model/document';
import { converted, trimmed } from '../../support/audio-changes';
import {
  chunksOf,
  field,
  id3Frame,
  id3Tag,
  info,
  ixml,
  r64m,
  smpl,
  u64,
  xmp,
  adtl,
  ltxt,
  cart,
} from '../../support/chunks';
import { chunk, countingData, cue, fmt, open, riff, u16, u32 } from '../../support/wav';

const FRAMES = 96_000;
const systemTime = (second: number) => u16(2024, 5, 3, 1, 12, 0, second, 0);
const track = (place: number) => `<TRACK><INTERLEAVE_INDEX>${place}</INTERLEAVE_INDEX><NAME>T${place}</NAME></TRACK>`;
const assignment = (place: number) => [u16(place), field(`ATU_0000000${place}AT_0001000${place}_01AP_00010002`, 38)];

/** For each kind, a chunk that states something of every aspect that the kind depends on. */
const SAMPLES = [
  fmt({ channels: 2 }),
  chunk('fact', u32(FRAMES)),
  countingData(2 * FRAMES),
  cue([1, 50_000]),
  chunk('plst', u32(1, 1, FRAMES - 50_000, 1)),
  adtl(ltxt(1, FRAMES - 50_000)),
  chunk(
    'bext',
    field('sTRK1=T1\r\nsTRK2=T2\r\nsFILENAME=a.wav\r\nsNOTE=at 0:01', 338),
    u64(48_000),
    u16(2),
    field('u'.repeat(32), 64),
    u16(1),
    field('', 188),
  ),
  ixml(
    `<FILE_UID>A</FILE_UID><PRE_RECORD_SAMPLECOUNT>${FRAMES}</PRE_RECORD_SAMPLECOUNT><SPEED><AUDIO_BIT_DEPTH>16</AUDIO_BIT_DEPTH></SPEED>` +
      `<TRACK_LIST>${track(1)}${track(2)}</TRACK_LIST>`,
  ),
  (() => {
    const timed = cart('Song', ['SEGs', 50_000], ['SEGe', FRAMES]);
    return timed.fill('CUT1', 140, 144);
  })(),
  smpl([9, 50_000, FRAMES - 1]),
  chunk('acid', u32(2, 60, 0, 4000), u16(4, 4), Buffer.from(Float32Array.of(120).buffer)),
  info({ ISMP: '01:00:00:00', ICMT: '48 kHz, door at 0:01' }),
  r64m([50_000, 'Late'], [FRAMES - 1, 'Last']),
  xmp(
    '<xmpDM:outCue>9</xmpDM:outCue><xmpDM:audioChannelType>Stereo</xmpDM:audioChannelType><xmpDM:audioSampleType>16Int</xmpDM:audioSampleType><dc:identifier>A</dc:identifier>',
    '',
  ),
  chunk('id3 ', id3Tag(id3Frame('TLEN', '\x002000'), id3Frame('RVAD', 'x'), id3Frame('TSRC', '\0A'))),
  chunk('MD5 ', '0123456789abcdef'),
  chunk('guan', 'GUANO|Version: 1.0\nLength: 2\nSamplerate: 48000\nWA|Channel: 2\n'),
  chunk(
    'axml',
    '<ebuCoreMain><identifier>A</identifier><duration>2</duration><integratedLoudness>-23</integratedLoudness></ebuCoreMain>',
  ),
  chunk('chna', u16(2, 2), ...assignment(1), ...assignment(2)),
  chunk('auxi', systemTime(0), systemTime(2), u32(100e6, 48_000), field('', 124)),
  chunk('clm ', '<!>2000 01000000 wavetable'),
  chunk('levl', field('old', 128)),
  chunk('PEAK', u32(1, 0, 1, 1, 1, 1)),
  ...['mext', 'dbmd', 'minf', 'ovwf', 'LGWV', 'SMED', 'vndr'].map((id) => chunk(id, 'theirs')),
];
/** The planner makes these from the audio itself. */
const MADE_ANEW = ['ds64', 'LIST/wavl', 'data', 'fmt '];

const file = riff(...SAMPLES);
const wav = open(file);

const changes = fc.oneof(
  fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 20 })).map(
    ([head, tail]) =>
      (document: WavDocument) =>
        trimmed(document, head * 1001, FRAMES - tail * 1003),
  ),
  fc
    .constantFrom(8000, 44_100, 96_000)
    .map((sampleRate) => (document: WavDocument) => converted(document, { channels: 2, bits: 24, sampleRate })),
  fc
    .constantFrom([1], [undefined], [1, 0, 0])
    .map((origins) => (document: WavDocument) => converted(document, { channels: origins.length, bits: 24 }, origins)),
  fc.constant((document: WavDocument) =>
    withIdentity(document, { fileName: 'b.wav', uid: 'B'.repeat(32), parentName: 'a.wav' }),
  ),
);

test('every kind that depends on the audio has a sample here', () => {
  const sampled = new Set(chunksOf(file).map(([id]) => kindOfChunk(id)));
  const missing = CHUNK_KINDS.filter((kind) => kind.dependsOn.length > 0 && !sampled.has(kind));
  expect(missing.map(({ ids }) => ids[0]).filter((id) => !MADE_ANEW.includes(id!))).toEqual([]);
});

test('each chunk that depends on what changed has followed, or is named', () => {
  const property = fc.property(changes, (change) => {
    const edited = change(wav.document);
    // A cart's level and the like depend on the samples only by their width, which a trim leaves alone.
    const isTrim = edited.followed.changed.includes('length');
    const touches = (aspect: Aspect) => edited.followed.changed.includes(aspect) && !(isTrim && aspect === 'samples');
    const dependsOnIt = (kind?: ChunkKind) => kind?.dependsOn.some(touches) ?? true;
    const after = new Map(chunksOf(wav.save(edited)));
    const notices = wav.plan(edited).notices.join('\n');
    const stale = chunksOf(file).filter(
      ([id, body]) =>
        !MADE_ANEW.includes(id) &&
        dependsOnIt(kindOfChunk(id)) &&
        after.get(id)?.equals(body) &&
        !notices.includes(id.split('/').at(-1)!.trim()),
    );
    expect(stale.map(([id]) => id)).toEqual([]);
  });
  fc.assert(property, { seed: 1991, numRuns: 30 });
});

test.each([
  ['a second chunk of a kind', [ixml(''), ixml('<SCENE>2</SCENE>')], 'A second Production (iXML) chunk'],
  ['a second audio chunk', [countingData(9)], 'A second Audio (data) chunk'],
  [
    'a chunk that we cannot parse',
    [chunk('iXML', 'not XML')],
    'Production (iXML), and may no longer be true: what could not be read',
  ],
  ['Serato’s cues', [chunk('id3 ', id3Tag(id3Frame('GEOB', '\0a/b\0\0Serato Markers2\0x')))], 'Serato’s cues'],
  ['a time in a comment', [info({ ICMT: 'Owl at 1:20' })], 'a time in its text (ICMT)'],
  ['a timecode of unknown rate', [info({ ISMP: '01:00:00:00' })], 'the timecode (ISMP)'],
  ['a wavetable', [chunk('clm ', '<!>2048 01000000')], 'its cycles of 2048 frames'],
])('a trim names %s', (_, chunks, notice) => {
  const { document, plan } = open(riff(fmt(), countingData(4096), ...chunks));
  expect(plan(trimmed(document, 100, 4096)).notices).toEqual([expect.stringContaining(notice)]);
  expect(plan().notices).toEqual([]);
});
