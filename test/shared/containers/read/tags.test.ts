import { expect, test } from 'vitest';
import { encode } from '@shared/base/layout';
import { coverOf } from '@shared/chunks/id3-tag';
import { pictureLayout } from '@shared/containers/flac-blocks';
import { removeMarkers, updateMarker } from '@shared/document/edits/markers';
import { findChunk } from '@shared/riff/chunk';
import { id3Chapter, id3Frame, id3Tag } from '../../../support/chunks';
import { noise } from '../../../support/convert';
import { read } from '../../../support/other-formats';
import { byFfmpeg, byFlac, png } from '../../../support/programs-output';
import { open, synthesise } from '../../../support/wav';

const wav = synthesise({ sampleRate: 8000 }, 24_000, noise);
const picture = png();
const art = { 'a.png': picture };
const bareMp3 = byFfmpeg(wav, '-id3v2_version 0 out.mp3');
const withStream = (options: string) => byFfmpeg(wav, `-i a.png -map 0 -map 1 -c:v copy ${options}`, art);

function withComment(bytes: Uint8Array, name: string) {
  const sizes = { width: 0, height: 0, depth: 0, colours: 0 };
  const texts = { mediaType: Buffer.from('image/png'), description: Buffer.alloc(0) };
  const block = Buffer.from(encode(pictureLayout, { type: 3, ...texts, ...sizes, picture: bytes }, true));
  const tags = `;FFMETADATA1\nMETADATA_BLOCK_PICTURE=${block.toString('base64').replaceAll('=', '\\=')}\n`;
  return byFfmpeg(wav, `-i t.txt -map_metadata 1 ${name}`, { 't.txt': tags });
}

test.each([
  ['FLAC', () => byFlac(wav, '--picture=a.png', art)],
  ['MP3', () => withStream('out.mp3')],
  ['AIFF', () => withStream('-write_id3v2 1 out.aiff')],
  ['Vorbis', () => withComment(picture, 'out.ogg')],
  ['Opus', () => withComment(picture, 'out.opus')],
])('the cover of %s is in the WAV, byte for byte', async (_, make) => {
  const { wav: made, document } = await read(make());
  const { offset, size } = findChunk(document.chunks, 'id3 ')!;
  expect(picture.equals(coverOf(made.subarray(offset + 8, offset + 8 + size))!.bytes)).toBe(true);
});

test('a cover that is no picture is named, and the rest opens', async () => {
  const { leftOut, frames } = await read(withComment(Buffer.from('no picture'), 'out.ogg'));
  expect([leftOut, frames]).toEqual([['cover'], 24_000]);
});

test("an MP3's loop frames become a loop, and are not kept twice", async () => {
  const tag = id3Tag(id3Frame('TXXX', '\0LoopStart\x00100'), id3Frame('TXXX', '\0LOOPLENGTH\x00900'));
  const { document } = await read(Buffer.concat([tag, bareMp3]));
  expect(document.loops).toMatchObject([{ start: 100, end: 999 }]);
  expect(Object.keys(document.fields).filter((key) => key.includes('TXXX'))).toEqual([]);
});

test("an MP3's chapters follow the markers that they became, and keep their links", async () => {
  const times = Buffer.from('000003e800000bb8ffffffffffffffff', 'hex').toString('latin1');
  const linked = id3Frame('CHAP', `b\0${times}${id3Frame('TIT2', '\0Two')}${id3Frame('WXXX', '\0\0a-link')}`);
  const { wav: made } = await read(Buffer.concat([id3Tag(id3Chapter('a', 0, 1000, 'One'), linked), bareMp3]));
  const { document, plan, save } = open(made);
  const [one, two] = document.markers;
  const edited = updateMarker(removeMarkers(document, [one!.id]), two!.id, { position: 16_000 });
  const saved = save(edited);
  expect(plan(edited).notices).toEqual([]);
  expect(open(saved).document.foreignMarkers).toMatchObject([{ position: 16_000, label: 'Two' }]);
  expect(saved.includes('a-link')).toBe(true);
});
