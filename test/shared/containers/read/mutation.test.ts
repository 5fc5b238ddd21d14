import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Failure } from '@shared/base/errors';
import { readPage, writePage } from '@shared/containers/ogg';
import { memorySources, SourceReader } from '@shared/riff/source';
import { everyChunk, id3Frame, id3Tag } from '../../../support/chunks';
import { noise } from '../../../support/convert';
import { imported } from '../../../support/other-formats';
import { byFfmpeg, byFlac, made } from '../../../support/programs-output';
import { markedAiff, markedWave64 } from '../../../support/stored-formats';
import { synthesise, u32 } from '../../../support/wav';

const wav = synthesise({ channels: 2, sampleRate: 8000 }, 1500, (frame) => Math.sin(frame / 5) / 2 + noise(frame) / 99);
const COMMENTS = ['TITLE=a', 'CHAPTER001=00:00:00.100', 'LOOPSTART=1', 'LOOPEND=9', 'METADATA_BLOCK_PICTURE=AAAAAwAA'];
const sheet = { 'a.cue': 'FILE "in.wav" WAVE\nTRACK 01 AUDIO\nINDEX 01 3\n' };
const SEEDS = {
  FLAC: byFlac(wav, `-b 256 --cuesheet=a.cue -T ${COMMENTS.join(' -T ')}`, sheet),
  'FLAC that carries a WAV': byFlac(everyChunk(), '--keep-foreign-metadata'),
  MP3: Buffer.concat([id3Tag(id3Frame('TIT2', '\0a')), byFfmpeg(wav, '-write_id3v1 1 -metadata title=b out.mp3')]),
  Vorbis: made(`oggenc -Q -s 1 -c ${COMMENTS.join(' -c ')} in.wav -o out.ogg`, { 'in.wav': wav }),
  Opus: byFfmpeg(wav, '-bitexact -page_duration 40000 -metadata LOOPSTART=1 out.opus'),
  AIFF: markedAiff,
  Wave64: markedWave64,
};

/** Half of the damage lands near the start, where the headers are. */
function damaged(seed: Uint8Array, resizes = true) {
  const change = fc.record({
    at: fc.noBias(fc.oneof(fc.nat(Math.min(seed.length, 150)), fc.nat(seed.length))),
    bytes: fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom(u32(0), u32(1), u32(-1), u32(2 ** 31), u32(127))),
    removed: fc.oneof(fc.constant(undefined), fc.constantFrom(undefined, ...(resizes ? [0, 1, 9, Infinity] : []))),
  });
  return fc
    .array(change, { minLength: 1, maxLength: 3 })
    .map((changes) =>
      changes.reduce(
        (file, { at, bytes, removed = bytes.length }) =>
          Buffer.concat([file.subarray(0, at), bytes, file.subarray(at + removed)]),
        seed,
      ),
    );
}

/** A checksum would turn away all damage to an Ogg page, so some is given one that fits. */
function damagedInsidePages(seed: Uint8Array) {
  const file = new SourceReader(memorySources(seed), 0);
  const pages = [readPage(file, 0)!];
  while (pages.at(-1)!.end < seed.length) pages.push(readPage(file, pages.at(-1)!.end)!);
  const changed = pages.map((page) =>
    fc.oneof(
      { arbitrary: fc.constant(page), weight: 2 * pages.length },
      { arbitrary: fc.nat(7).map((flags) => ({ ...page, flags })), weight: 1 },
      { arbitrary: fc.maxSafeInteger().map((granule) => ({ ...page, granule })), weight: 1 },
      { arbitrary: damaged(page.body, false).map((body) => ({ ...page, body })), weight: 3 },
    ),
  );
  return fc.noBias(fc.tuple(...changed)).map((all) => Buffer.concat(all.map(writePage)));
}

test.each(Object.entries(SEEDS))(
  'a damaged %s is refused plainly, or gives a WAV that can be read',
  async (_, seed) => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const isOgg = seed.toString('latin1', 0, 4) === 'OggS';
    let opened = 0;
    const property = fc.asyncProperty(
      fc.oneof(damaged(seed), ...(isOgg ? [damagedInsidePages(seed)] : [])),
      async (bytes) => {
        const result = await imported(bytes).catch((error) =>
          error instanceof Failure ? undefined : Promise.reject(error),
        );
        if (!result) return;
        const { encoding, blockFrames, blockBytes } = result.document.format;
        if (encoding !== 'opaque' && blockFrames === 1 && result.document.problems.length === 0)
          expect(result.frames * blockBytes).toBe(result.data.length);
        opened++;
      },
    );
    // For a longer hunt, set FUZZ_SEED and FUZZ_RUNS.
    await fc.assert(property, {
      seed: Number(process.env.FUZZ_SEED ?? 1991),
      numRuns: Number(process.env.FUZZ_RUNS ?? 150),
    });
    expect(opened).toBeGreaterThan(30);
  },
);
