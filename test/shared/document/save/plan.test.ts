import { describe, expect, test } from 'vitest';
import { readFrames } from '@shared/audio/read-frames';
import { addMarkers } from '@shared/document/edits/markers';
import { repair } from '@shared/document/edits/repair';
import { bigEndian32, bodyIn, everyChunk, idsOf } from '../../../support/chunks';
import { ffprobe, soxSamples } from '../../../support/readers';
import { chunk, countingData, fmt, open, riff, synthesise, u16, u32 } from '../../../support/wav';

const cueRecord = (id: number, playOrder: number, chunkId: string, ...starts: number[]) =>
  Buffer.concat([u32(id, playOrder), Buffer.from(chunkId), u32(...starts)]);

describe('a wavl list', () => {
  const list = chunk('LIST', 'wavl', chunk('data', u16(1, 2)), chunk('slnt', u32(3)), chunk('data', u16(5, 6)));
  const withCues = (...cues: Buffer[]) =>
    riff(fmt(), chunk('fact', u32(7)), list, chunk('cue ', u32(cues.length), ...cues));

  test('holds the last sample through a silence', () => {
    const { sources, document } = open(withCues());
    const samples = new Float64Array(7);
    readFrames(sources, document.audio, 1, 0, samples);
    expect([...samples].map((sample) => sample * 0x8000)).toEqual([1, 2, 2, 2, 2, 5, 6]);
  });

  test.each([0, 4])('has cues that count from %i bytes before its first entry', (shift) => {
    const cues = [
      cueRecord(1, 0, 'slnt', 12 + shift, 20 + shift, 1),
      cueRecord(2, 0, 'data', 24 + shift, 34 + shift, 0),
    ];
    expect(open(withCues(...cues)).document.markers.map(({ position }) => position)).toEqual([3, 6]);
  });

  test('is saved as it was, with new cues that name their entry', () => {
    const { document, save } = open(withCues());
    expect(save(addMarkers(document, [{ position: 3 }, { position: 6 }]))).toEqual(
      withCues(cueRecord(1, 3, 'slnt', 12, 20, 1), cueRecord(2, 6, 'data', 24, 34, 0)),
    );
  });

  test('holds a marker whose block lies past 4 GB', () => {
    const { document, save } = open(withCues());
    expect(open(save(addMarkers(document, [{ position: 2 ** 32 - 1 }]))).document.markers[0]!.position).toBe(
      2 ** 32 - 1,
    );
  });

  test('stays a list when it is repaired', () => {
    const { document, save } = open(riff(fmt(), list).subarray(0, -2));
    expect(bodyIn(save(repair(document)), 'LIST/wavl')).toEqual(
      Buffer.concat([list.subarray(8, 36), chunk('data', u16(5))]),
    );
  });
});

test('a cue in compressed audio is a block and a frame within it, where the file says so', () => {
  const adpcm = synthesise({ encoding: 'ima-adpcm' }, 5000, () => 0).subarray(12);
  const { document, save } = open(riff(adpcm, chunk('cue ', u32(1), cueRecord(1, 0, 'data', 0, 1024, 5))));
  expect(document.markers[0]!.position).toBe(2046);
  expect(bodyIn(save(addMarkers(document, [{ position: 4100 }])), 'cue ').subarray(28)).toEqual(
    cueRecord(2, 4100, 'data', 0, 2048, 18),
  );
});

test('with a playlist, a cue also holds its first place in the play order', () => {
  const { document, save } = open(riff(fmt(), countingData(100)));
  const playlist = [
    { marker: 2, length: 10, loops: 3 },
    { marker: 1, length: 5, loops: 0 },
  ];
  const saved = save({ ...addMarkers(document, [{ position: 20 }, { position: 50 }]), playlist });
  expect(bodyIn(saved, 'cue ').subarray(4)).toEqual(
    Buffer.concat([cueRecord(1, 30, 'data', 0, 0, 20), cueRecord(2, 0, 'data', 0, 0, 50)]),
  );
  expect(bodyIn(saved, 'plst')).toEqual(u32(2, 2, 10, 3, 1, 5, 0));
});

test('RIFX swaps every integer that we understand, and swapping back restores the file', () => {
  const little = open(everyChunk());
  const swapped = little.save({ ...little.document, container: 'RIFX' });
  expect(soxSamples(swapped)).toEqual(bodyIn(everyChunk(), 'data'));
  expect(bodyIn(swapped, 'plst')).toEqual(bigEndian32(1, 2, 100, 3));
  const big = open(swapped);
  const { fields, loops, foreignMarkers } = little.document;
  expect(big.document).toMatchObject({ fields, loops, foreignMarkers, problems: [] });
  const back = big.save({ ...big.document, container: 'RIFF' });
  for (const id of idsOf(everyChunk()).filter((id) => id !== 'LIST/adtl' && id !== 'cue '))
    expect(bodyIn(back, id), id).toEqual(bodyIn(everyChunk(), id));
  expect(open(back).document.markers).toMatchObject(little.document.markers.map(({ files, ...marker }) => marker));
});

test('unknown fields at the end of fmt and fact outlast a change of byte order', () => {
  const format = chunk('fmt ', fmt({ tag: 0x55 }).subarray(8), u16(4), 'mpeg');
  const { document, save } = open(riff(format, chunk('fact', u32(9), 'more'), chunk('data', 'compressed')));
  const big = open(save({ ...document, container: 'RIFX' }));
  expect(big.save({ ...big.document, container: 'RIFF' })).toEqual(save());
});

test.each(['RF64', 'BW64'] as const)('%s is read by ffprobe, and going back to RIFF restores the file', (container) => {
  const { document, save } = open(everyChunk());
  const wide = open(save({ ...document, container }));
  expect(ffprobe(wide.save())).toMatchObject({ frames: 480, tags: { artist: 'Odd' } });
  expect(wide.save({ ...wide.document, container: 'RIFF' })).toEqual(everyChunk());
});
