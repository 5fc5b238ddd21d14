/** Whenever a save in place stops, the file alone is the old one or the new. */
import { describe, expect, test } from 'vitest';
import { setFields } from '@shared/document/edits/fields';
import { addMarkers, removeMarkers } from '@shared/document/edits/markers';
import type { WavDocument } from '@shared/model/document';
import { readRange } from '@shared/riff/source';
import { adtl, bext, everyChunk, idsOf, info, labl, ltxt } from '../../../support/chunks';
import { afterWrite, inPlacePlan, savedInPlace } from '../../../support/in-place';
import { chunk, countingData, cue, fmt, open, riff, u32 } from '../../../support/wav';

const audio = countingData(300);
const oddAudio = chunk('data', 'abcde');
const markers = [cue([1, 2]), adtl(labl(1, 'Door'), ltxt(1, 2, 'caption'), chunk('file', u32(1), 'TEXT', 'kept'))];
const tagged = riff(fmt(), bext('Take', 12345), audio, ...markers, chunk('vndr', 'theirs'), info({ INAM: 'Title' }));
const id3v1 = Buffer.from('TAGSong'.padEnd(128, '\0'));
const rich = open(everyChunk());

const FILES = {
  'every chunk': everyChunk(),
  'every chunk, big-endian': rich.save({ ...rich.document, container: 'RIFX' }),
  'every chunk, in RF64': rich.save({ ...rich.document, container: 'RF64' }),
  'nothing behind the audio': riff(fmt(), bext('Take', 12345), audio),
  'markers before the audio': riff(fmt(), ...markers, chunk('JUNK', Buffer.alloc(400)), audio),
  'cues before the audio and labels behind': riff(fmt(), markers[0]!, audio, markers[1]!),
  'two chunks of a kind': riff(bext('First'), bext('Second'), fmt(), audio, bext('Third')),
  'a tag behind the form': Buffer.concat([tagged, id3v1]),
  'a tag right behind the audio': Buffer.concat([riff(fmt(), audio), id3v1]),
  'one byte behind the form': Buffer.concat([tagged, Buffer.from('A')]),
  'odd audio': riff(fmt({ bits: 8 }), oddAudio, ...markers),
  'odd audio without its pad': riff(fmt({ bits: 8 }), oddAudio.subarray(0, -1), ...markers),
  'odd audio that ends the file': riff(fmt({ bits: 8 }), oddAudio).subarray(0, -1),
  'sizes never filled in': Buffer.from(riff(fmt(), audio)).fill(0, 4, 8).fill(0, 40, 44),
  'cut-off audio': riff(fmt(), bext('Take'), audio).subarray(0, -100),
  'a cut-off cue list': riff(fmt(), audio, cue([1, 2], [2, 3])).subarray(0, -24),
};

const EDITS: Record<string, (document: WavDocument) => WavDocument> = {
  'a new marker': (document) => addMarkers(document, [{ position: 3, label: 'Bird' }]),
  'no markers': (document) => removeMarkers(document, [1, 2]),
  'a field that fits': (document) => setFields(document, { 'bext.originator': 'New' }),
  'a field that does not': (document) =>
    setFields(addMarkers(document, [{ position: 1 }]), { 'bext.codingHistory': 'A=PCM'.repeat(99) }),
};

function contentOf(bytes: Uint8Array) {
  const { sources, document, parsed } = open(bytes);
  const { chunk: data } = parsed.audio;
  const bodyOf = (offset: number, size: number) =>
    Buffer.from(readRange(sources, { source: 0, offset, size })).toString('hex');
  return {
    audio: bodyOf(data!.offset + 8, data!.size),
    fields: document.fields,
    loops: document.loops,
    playlist: document.playlist,
    markers: document.markers.map((marker) => ({
      ...marker,
      files: marker.files.map(({ content }) => bodyOf(content.offset, content.size)),
    })),
    // Their order may differ for a while, but none is doubled or missing.
    chunks: document.chunks.flatMap(({ id }) => (id === 'JUNK' ? [] : id)).sort(),
    trailer: bodyOf(parsed.file.end, bytes.length - parsed.file.end),
  };
}

/** A power cut may keep any of a step's writes without the others. */
function statesOf(file: Buffer, edit: (document: WavDocument) => WavDocument) {
  const wav = open(file);
  const states: Buffer[] = [];
  for (const step of inPlacePlan(wav, edit(wav.document))!.steps) {
    const from = states.at(-1) ?? file;
    states.push(...step.reduce((some, write) => [...some, ...some.map((state) => afterWrite(state, write))], [from]));
  }
  return states;
}

describe.each(Object.entries(FILES))('a file with %s', (_, file) => {
  test.each(Object.entries(EDITS))('is the old one or the new at every write of %s', (_, edit) => {
    const wav = open(file);
    const edited = edit(wav.document);
    const finished = savedInPlace(file, wav, edited)!;
    expect(contentOf(finished)).toEqual(contentOf(wav.save(edited)));
    expect(open(finished).document.problems).toEqual([]);

    const whole = [contentOf(file), contentOf(finished)];
    for (const state of statesOf(file, edit)) {
      const caught = open(state);
      expect(whole).toContainEqual(contentOf(state));
      if (state.length > file.length && state.length > finished.length)
        expect(caught.document.problems.map(({ code }) => code)).toContain('save-interrupted');
      // The next save, of either kind, takes the scaffold down.
      for (const next of [savedInPlace(state, caught, caught.document)!, caught.save()]) {
        expect(contentOf(next)).toEqual(contentOf(state));
        expect([open(next).document.problems, next.includes('Cuewright saving')]).toEqual([[], false]);
      }
    }
  });
});

test('a save that is interrupted while it clears up after another still loses nothing', () => {
  const [first, second] = [EDITS['a field that does not']!, EDITS['a new marker']!];
  for (const once of statesOf(tagged, first)) {
    const wav = open(once);
    const whole = [contentOf(once), contentOf(wav.save(second(wav.document)))];
    for (const twice of statesOf(once, second)) expect(whole).toContainEqual(contentOf(twice));
  }
});

test('what another program edits in a half-saved file is not taken for a leftover', () => {
  const isSwitched = (state: Buffer) => idsOf(state).filter((id) => id === 'bext').length === 2;
  const state = statesOf(tagged, EDITS['a field that fits']!).find(isSwitched)!;
  expect(open(state).document.fields['bext.originator']).toBe('New');
  state.write('Ours', state.indexOf('Take'));
  expect(open(state).document.fields['bext.description']).toBe('Ours');
});

test('nothing is written when nothing changes', () => {
  expect(inPlacePlan(rich, rich.document)!.steps).toEqual([]);
});
