import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frameCount } from '@shared/audio/spans';
import { FIELD_GROUPS } from '@shared/chunks/field-groups';
import { setFields } from '@shared/document/edits/fields';
import { addMarkers, removeMarkers, updateMarkers } from '@shared/document/edits/markers';
import type { WavDocument } from '@shared/model/document';
import type { Field } from '@shared/model/field';
import { CONTAINERS } from '@shared/riff/chunk';
import { readRange, type Sources } from '@shared/riff/source';
import { chunksOf, everyChunk } from '../../support/chunks';
import { savedInPlace } from '../../support/in-place';
import { chunk, open, riff, synthesise } from '../../support/wav';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1991), numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const ATTACHABLE = Buffer.from('Any bytes at all, odd or even.');

const u16 = fc.nat(0xffff);
const u32 = fc.nat(0x7fffffff).map((value) => value * 2 + (value & 1));
const frames = fc.oneof(
  fc.nat(500),
  u32.map((value) => Math.max(0, value - 500)),
);
const words = (maxLength = 8) => fc.string({ unit: fc.constantFrom(...'aZ 0<&"\'é日😀\r\n'), maxLength });
const code = fc.stringMatching(/^[a-zA-Z]{3}[a-z ]$/);

const text = fc.record({
  length: frames,
  purpose: code,
  country: u16,
  language: u16,
  dialect: u16,
  codePage: fc.constantFrom(0, 65001, 1200),
  text: words(),
});
const attachment = fc.record({
  mediaType: fc.oneof(code, fc.constant('')),
  content: fc.nat(30).map((size) => ({ source: 1, offset: 0, size })),
});
const marker = fc.record(
  {
    position: fc.nat(500),
    length: frames,
    label: words(),
    note: words(),
    texts: fc.array(text, { maxLength: 3 }),
    files: fc.array(attachment, { maxLength: 2 }),
  },
  { requiredKeys: ['position'], noNullPrototype: true },
);

function valueFor(field: Field): fc.Arbitrary<string> {
  if (field.kind === 'date') return fc.constant('2024-02-29');
  if (field.kind === 'time') return fc.constant('23:59:59');
  if (field.kind === 'timeReference') return fc.bigInt(0n, 2n ** 64n - 1n).map(String);
  if (field.kind === 'hex') return fc.stringMatching(/^[1-9A-F]{64}([1-9A-F]{64})?$/);
  if (field.kind === 'choice') return fc.constantFrom(...Object.keys(field.choices));
  if (field.key.startsWith('guano.'))
    return words().map((value) => value.replace(field.kind === 'lines' ? /\r/g : /[\r\n]/g, ''));
  if (field.kind !== 'number' && field.kind !== 'note') return words();
  return fc.integer({ min: field.min, max: Math.min(field.max, 2 ** 31 - 1) }).map(String);
}
const settable = FIELD_GROUPS.flatMap(({ fields }) => fields).filter(
  ({ kind }) => kind !== 'derived' && kind !== 'picture',
);
const fieldChange = fc.oneof(
  ...[...settable, { key: 'ixml.track1', label: '', kind: 'text' } as const].map((field) =>
    fc.tuple(fc.constant(field.key), fc.oneof({ arbitrary: valueFor(field), weight: 4 }, fc.constant(''))),
  ),
);

const plainFile = fc
  .tuple(
    fc.oneof(
      fc.record({ bits: fc.integer({ min: 1, max: 64 }), channels: fc.integer({ min: 1, max: 5 }) }),
      fc.record({ encoding: fc.constantFrom('float', 'alaw', 'mulaw', 'ima-adpcm', 'ms-adpcm') }),
    ),
    fc.nat(9),
    fc.array(fc.uint8Array({ maxLength: 5 }), { maxLength: 2 }),
  )
  .map(([choice, length, unknown]) => {
    const audio = synthesise(choice, length, (frame) => Math.sin(frame)).subarray(12);
    return riff(...unknown.map((body) => chunk('xtra', body)), audio);
  });

const edit = fc.record({
  added: fc.array(marker, { maxLength: 4 }),
  changed: fc.option(marker, { nil: undefined }),
  removed: fc.array(fc.nat(4), { maxLength: 2 }),
  fields: fc.array(fieldChange, { maxLength: 8 }),
  segments: fc.array(fc.record({ length: frames, loops: fc.nat(3) }), { maxLength: 3 }),
  loops: fc.array(
    fc.record({ id: fc.constant(900), type: fc.nat(2), start: frames, end: frames, fraction: u32, playCount: u32 }),
    { maxLength: 2 },
  ),
  container: fc.oneof(fc.constant('RIFF'), fc.constantFrom(...CONTAINERS)),
  inPlace: fc.boolean(),
});

function applied(
  document: WavDocument,
  {
    added,
    changed,
    removed,
    fields,
    segments,
    loops,
    container,
  }: typeof edit extends fc.Arbitrary<infer T> ? T : never,
) {
  let next = removeMarkers(addMarkers(document, added), removed);
  next = updateMarkers(next, ({ id }) => (id === 2 ? changed : undefined));
  next = setFields(next, Object.fromEntries(fields));
  const playlist = next.markers.slice(0, segments.length).map(({ id }, index) => ({ marker: id, ...segments[index]! }));
  return { ...next, container, playlist, loops: [...next.loops, ...loops] };
}

/** What the user sees of a document. A sampler chunk's defaults come and go with the chunk, so only set ones count. */
function content(sources: Sources, document: WavDocument, expected = document) {
  const { container, format, playlist, loops } = document;
  const isShown = ([key, value]: [string, string]) =>
    key !== 'xmp.markerCopy' &&
    (!key.startsWith('smpl.') || (key in expected.fields && value !== '0' && key !== 'smpl.period'));
  const markers = document.markers.map((one) => ({
    ...one,
    files: one.files.map((file) => [file.mediaType, readRange(sources, file.content)]),
  }));
  const fields = Object.fromEntries(Object.entries(document.fields).filter(isShown));
  return {
    container,
    format: { ...format, bigEndian: undefined },
    frames: frameCount(document.audio),
    markers,
    playlist,
    loops,
    fields,
  };
}

test('any document, written and read back, is equal, and is then saved byte for byte', () => {
  const files = fc.oneof(plainFile, fc.constant(everyChunk()));
  const property = fc.property(files, fc.array(edit, { minLength: 1, maxLength: 3 }), (first, edits) => {
    let file = first;
    for (const one of edits) {
      const wav = open(file, ATTACHABLE);
      const { sources, document, save } = wav;
      expect(save().equals(file)).toBe(true);
      const edited = applied(document, one);
      const unknown = (bytes: Buffer) => chunksOf(bytes).filter(([id]) => id === 'xtra');
      file = (one.inPlace && savedInPlace(file, wav, edited)) || save(edited);
      const again = open(file);
      expect(again.document.problems).toEqual([]);
      expect(content(again.sources, again.document, edited)).toEqual(content(sources, edited));
      expect(unknown(file)).toEqual(unknown(first));
    }
    expect(open(file).save().equals(file)).toBe(true);
  });
  fc.assert(property, RUNS);
});
