import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFrames } from '@shared/audio/read-frames';
import { frameCount, sliceAudio } from '@shared/audio/spans';
import { Failure } from '@shared/base/errors';
import { setFields } from '@shared/document/edits/fields';
import { addMarkers } from '@shared/document/edits/markers';
import { isRepairable, repair } from '@shared/document/edits/repair';
import { withAudio } from '@shared/document/follow';
import { entriesOf, inspectChunk } from '@shared/document/inspect/inspect';
import { reportOf } from '@shared/document/inspect/report';
import { readFields } from '@shared/document/read-fields';
import type { WavDocument } from '@shared/model/document';
import { FrameMap } from '@shared/model/frame-map';
import { adtl, everyChunk, id3Frame, id3Tag, labl } from '../../support/chunks';
import { savedInPlace } from '../../support/in-place';
import { chunk, cue, fmt, open, riff, synthesise, u16, u32 } from '../../support/wav';

const rich = open(everyChunk());
const SEEDS = [
  everyChunk(),
  rich.save({ ...rich.document, container: 'RIFX' }),
  rich.save({ ...rich.document, container: 'RF64' }),
  riff(
    fmt(),
    chunk('LIST', 'wavl', chunk('data', u16(1, 2)), chunk('slnt', u32(3)), chunk('data', u16(5))),
    cue([1, 1]),
    adtl(labl(1, 'a')),
  ),
  Buffer.concat([id3Tag(id3Frame('TIT2', '\x01\xff\xfea\0')), synthesise({ channels: 3, bits: 24 }, 20, Math.sin)]),
  synthesise({ encoding: 'ima-adpcm', sampleRate: 8000 }, 600, Math.sin),
  synthesise({ encoding: 'ms-adpcm', sampleRate: 8000 }, 600, Math.sin),
];

/** Damage lands on bytes that mean something, and most often just after an id, where the sizes are. */
function damaged(seed: Uint8Array) {
  const text = Buffer.from(seed).toString('latin1');
  const afterIds = [
    ...text.matchAll(
      /RIF.|RF64|ds64|fmt |data|LIST|cue |plst|l[a-z]{3}|note|file|slnt|fact|bext|iXML|smpl|cart|r64m|_PMX|id3 |ID3|CHAP|TIT2|I[A-Z]{3}/g,
    ),
  ];
  const place = fc.oneof(
    fc
      .tuple(fc.constantFrom(...afterIds.map(({ index }) => index)), fc.constantFrom(0, 4, 4, 4, 5, 8, 10, 12, 20, 22))
      .map(([at, by]) => at + by),
    fc.constantFrom(...[...text.matchAll(/[^\0]/g)].map(({ index }) => index)),
  );
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom(u32(0), u32(1), u32(-1), u32(2 ** 31), Buffer.from('<'), Buffer.from('data')),
  );
  const change = fc.record({
    at: place,
    bytes,
    removed: fc.oneof(fc.constant(undefined), fc.constantFrom(undefined, 0, 1, 9, Infinity)),
  });
  return fc
    .array(change, { minLength: 1, maxLength: 4 })
    .map((changes) =>
      changes.reduce(
        (file, { at, bytes, removed = bytes.length }) =>
          Buffer.concat([file.subarray(0, at), bytes, file.subarray(at + removed)]),
        seed,
      ),
    );
}

/** A plain refusal is a fine answer to a damaged file. Any other error is a crash. */
function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

const markersOf = ({ markers }: WavDocument) => markers.map(({ position, label }) => [position, label]).sort();

function soundOf({ sources, document: { audio, format } }: ReturnType<typeof open>) {
  const samples = new Float32Array(format.channels * Math.min(700, frameCount(audio)));
  unlessRefused(() => readFrames(sources, audio, format.channels, 0, samples));
  return [frameCount(audio), Buffer.from(samples.buffer).toString('base64')];
}

test('a damaged file is refused plainly, or is read, edited and repaired', () => {
  let [edits, repairs] = [0, 0];
  const property = fc.property(fc.oneof(...SEEDS.map(damaged)), (bytes) => {
    const wav = unlessRefused(() => open(bytes));
    if (!wav) return;
    expect(readFields(wav.sources, 0)).toEqual(wav.document.fields);
    const { parsed, document, save } = wav;
    const { audio, problems } = document;
    JSON.stringify(reportOf(parsed));
    for (const one of document.chunks) {
      for (const inner of [[], ...entriesOf(parsed, one).map(({ offset }) => [offset])])
        inspectChunk(parsed, [one.offset, ...inner]);
    }
    soundOf(wav);
    unlessRefused(() => save({ ...document, container: 'RIFX' }));
    const edited = unlessRefused(() =>
      setFields(addMarkers(document, [{ position: 1, label: 'New' }]), { 'info.INAM': 'New', 'ixml.scene': '1' }),
    );
    const saved = edited && unlessRefused(() => save(edited));
    if (saved) {
      const inPlace = savedInPlace(bytes, wav, edited);
      for (const file of inPlace ? [saved, inPlace] : [saved]) {
        const back = open(file);
        expect(back.document.fields).toMatchObject({ 'info.INAM': 'New', 'ixml.scene': '1' });
        expect(markersOf(back.document)).toEqual(markersOf(edited));
        expect(soundOf(back)).toEqual(soundOf(wav));
      }
      edits++;
    }
    const range = { start: 2, end: 100 };
    unlessRefused(() =>
      save(withAudio(document, { audio: sliceAudio(audio, range), map: FrameMap.keeping([range], frameCount(audio)) })),
    );

    if (problems.length === 0) return void expect(save().equals(bytes)).toBe(true);
    const repaired = open(
      (bytes.length % 2 === 0 && savedInPlace(bytes, wav, repair(document))) || save(repair(document)),
    ).document;
    expect(repaired.problems.filter(isRepairable)).toEqual([]);
    expect(frameCount(repaired.audio)).toBe(frameCount(audio));
    expect(markersOf(repaired)).toEqual(markersOf(document));
    repairs++;
  });
  // For a longer hunt, set FUZZ_SEED and FUZZ_RUNS.
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1991), numRuns: Number(process.env.FUZZ_RUNS ?? 1000) });
  expect(Math.min(edits, repairs)).toBeGreaterThan(300);
});
