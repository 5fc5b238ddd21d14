import { expect, test } from 'vitest';
import { LIMITS } from '@shared/base/limits';
import { setFields } from '@shared/document/edits/fields';
import { updateMarker } from '@shared/document/edits/markers';
import { readWav } from '@shared/document/read';
import { adtl, info, labl, ltxt, wavWith } from '../../support/chunks';
import { chunk, cue, fmt, open, riff, synthesise, u32 } from '../../support/wav';

const repeated = (bytes: Uint8Array, times: number) => Buffer.alloc(bytes.length * times, bytes);

/** Opens a file of any size that is zeros after `head`, counting the bytes that are read of it. */
function openSparse(head: Buffer, size: number) {
  const count = { bytes: 0 };
  const readInto = (_: number, offset: number, target: Uint8Array) => {
    count.bytes += target.length;
    target.fill(0).set(head.subarray(offset, offset + target.length));
  };
  return { count, read: () => readWav({ sizeOf: () => size, readInto }, 0) };
}

test('a million markers open, and one of them is edited and saved', () => {
  const count = 1_000_000;
  const points = repeated(cue([0, 0]).subarray(12), count);
  for (let index = 0; index < count; index++)
    for (const at of [0, 4, 20]) points.writeUInt32LE(index + 1, index * 24 + at);
  const cues = chunk('cue ', u32(count), points);
  const { document, save } = open(wavWith(cues));
  expect(document.markers).toHaveLength(count);
  expect(save(updateMarker(document, count, { label: 'Last' })).equals(wavWith(cues, adtl(labl(count, 'Last'))))).toBe(
    true,
  );
});

test('1,024 channels open', () => {
  expect(open(synthesise({ channels: 1024, bits: 24 }, 2, () => 0)).document).toMatchObject({
    format: { channels: 1024 },
    problems: [],
  });
});

test.each([
  ['markers', 'cue ', (LIMITS.markers + 1) * 24],
  ['bytes of markers and metadata', 'iXML', LIMITS.metadataBytes + 2],
])('too many %s are refused before they are read', (name, id, size) => {
  const head = Buffer.concat([wavWith(), Buffer.from(id), u32(size)]);
  head.writeUInt32LE(head.length + size - 8, 4);
  const { read, count } = openSparse(head, head.length + size);
  expect(read).toThrow(`${name}, which is Cuewright's limit`);
  expect(count.bytes).toBeLessThan(2 ** 20);
});

test('too many chunks, channels or nested lists are refused', () => {
  expect(() => open(wavWith(repeated(chunk('JUNK'), LIMITS.chunks)))).toThrow('250,000 chunks');
  expect(() => open(riff(fmt({ channels: LIMITS.channels + 1, bits: 8 }), chunk('data')))).toThrow('4,096 channels');
  const nested = Array.from({ length: 40 }).reduce<Buffer>((inner) => chunk('LIST', 'nest', inner), chunk('JUNK'));
  const { document, save } = open(wavWith(nested));
  expect(save()).toEqual(wavWith(nested));
  expect(() => save({ ...document, container: 'RIFX' })).toThrow('16 levels');
});

test('a declared count allocates nothing', () => {
  const { document } = open(
    wavWith(chunk('cue ', u32(-1)), chunk('plst', u32(-1)), chunk('smpl', u32(0, 0, 0, 0, 0, 0, 0, -1, -1))),
  );
  expect(document).toMatchObject({ markers: [], playlist: [], loops: [] });
});

test('a file of nothing but wrong sizes is not searched over and over', () => {
  const head = riff(repeated(Buffer.concat([Buffer.from('xtra'), u32(-2), chunk('JUNK')]), 100_000));
  const { read, count } = openSparse(head, head.length);
  expect(read).toThrow('no format, audio or markers');
  expect(count.bytes).toBeLessThan(40 * 2 ** 20);
});

test('tens of thousands of lists, and of texts on one marker, are edited', () => {
  const many = 30_000;
  const { document, save } = open(
    wavWith(cue([1, 0]), repeated(adtl(ltxt(1, 5)), many), repeated(info({ INAM: 'Old' }), many)),
  );
  const saved = save(setFields(updateMarker(document, 1, { length: 6 }), { 'info.INAM': 'New' }));
  expect(
    saved.equals(wavWith(cue([1, 0]), adtl(repeated(ltxt(1, 6), many)), repeated(info({ INAM: 'New' }), many))),
  ).toBe(true);
});

test('XML that is nested without end is kept unread', () => {
  const wav = wavWith(chunk('iXML', `<BWFXML><SCENE>1</SCENE>${'<a>'.repeat(200_000)}`));
  const { document, save } = open(wav);
  expect(document.fields).toEqual({});
  expect(save().equals(wav)).toBe(true);
});
