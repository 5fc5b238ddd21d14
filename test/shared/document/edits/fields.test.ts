import { expect, test } from 'vitest';
import { setFields } from '@shared/document/edits/fields';
import {
  bext,
  bodyIn,
  cart,
  chunksOf,
  everyChunk,
  field,
  id3Frame,
  id3Tag,
  idsOf,
  info,
  ixml,
  wavWith,
  xmp,
} from '../../../support/chunks';
import { exiftool, ffprobe } from '../../../support/readers';
import { chunk, open, u16 } from '../../../support/wav';

function edited(wav: Uint8Array, changes: Record<string, string>) {
  const { document, save } = open(wav);
  return save(setFields(document, changes));
}
const fieldsAfter = (wav: Uint8Array, changes: Record<string, string>) => open(edited(wav, changes)).document.fields;

test('new chunks of every kind are read by exiftool', () => {
  const saved = edited(wavWith(), {
    'info.INAM': 'Title',
    'bext.description': 'Dawn chorus',
    'bext.originationDate': '2024-02-29',
    'bext.timeReference': '25:00:00',
    'bext.codingHistory': 'A=PCM\r\n',
    'ixml.scene': '12 <A&B>',
    'ixml.track1': 'Boom',
    'acid.tempo': '97.5',
    'acid.rootNote': '57',
    'inst.fineTune': '-12',
    'smpl.unityNote': '69',
  });
  expect(exiftool(saved)).toMatchObject({
    Title: 'Title',
    Description: 'Dawn chorus',
    TimeReference: 25 * 3600 * 48000,
    BwfxmlScene: '12 <A&B>',
    BwfxmlTrackListTrackName: 'Boom',
    BwfxmlTrackListTrackCount: 1,
    Tempo: 97.5,
    RootNote: 'A',
    FineTune: -12,
    MIDIUnityNote: 69,
  });
  expect(ffprobe(saved).tags).toMatchObject({ date: '2024-02-29', coding_history: 'A=PCM\r\n' });
});

test('one field changes its own bytes and no others', () => {
  const before = everyChunk();
  const after = edited(before, { 'cart.artist': 'Me' });
  const at = before.indexOf('cart') + 8 + 68;
  expect(after).toEqual(Buffer.concat([before.subarray(0, at), Buffer.from('Me'), before.subarray(at + 2)]));
});

test('loudness raises bext to version 2, and what was not measured is marked so', () => {
  const body = bodyIn(edited(wavWith(bext()), { 'bext.loudnessValue': '-23.004' }), 'bext');
  expect(body.readUInt16LE(346)).toBe(2);
  expect(body.subarray(412, 422)).toEqual(u16(-2300, 0x7fff, 0x7fff, 0x7fff, 0x7fff));
});

test('an empty value removes a tag from every list, and the last one removes the list', () => {
  expect(idsOf(edited(wavWith(info({ INAM: 'First' }), info({ INAM: 'Second' })), { 'info.INAM': '' }))).toEqual([
    'fmt ',
    'data',
  ]);
});

test('a bare INFO chunk is read, and becomes a list when it is edited', () => {
  const saved = edited(wavWith(chunk('INFO', chunk('INAM', 'Old\0'))), { 'info.IART': 'Me' });
  expect(saved).toEqual(wavWith(info({ INAM: 'Old', IART: 'Me' })));
});

test('a chunk that was started and emptied again is not written', () => {
  const { document, save } = open(wavWith());
  expect(save(setFields(setFields(document, { 'bext.originator': 'Me' }), { 'bext.originator': '' }))).toEqual(
    wavWith(),
  );
});

test('setting what is already there, or removing what is not, is no edit', () => {
  const { document } = open(everyChunk());
  expect(setFields(document, { 'info.INAM': 'Song', 'info.ICMT': '', 'bext.umid': '' })).toBe(document);
});

test.each([
  ['bext.originator', 'é'.repeat(17), 'Originator holds at most 32 bytes, and this text takes 34.'],
  ['bext.originationDate', '2023-02-29', 'must be a date'],
  ['bext.originationTime', '24:00:00', 'must be a time'],
  ['bext.timeReference', String(2n ** 64n), 'fits 64 bits'],
  ['bext.umid', 'ABC', '64 or 128 hexadecimal digits'],
  ['bext.version', '2', 'cannot be set'],
  ['inst.fineTune', '51', 'a whole number from -50 to 50'],
  ['smpl.unityNote', '60.5', 'a whole number'],
  ['ixml.circled', 'maybe', 'one of FALSE, TRUE'],
  ['ixml.note', 'bell\x07', 'U+0007'],
  ['ixml.track2', 'Lav', 'the file has 1 channel'],
  ['id3.PRIV', 'Song', 'There is no field'],
  ['id3.cover', 'cover.png', 'a picture, taken from a file'],
  ['guano.Make', 'two\nlines', 'must be one line'],
  ['bext.originationDate', '2023-13', 'must be a date'],
])('%s refuses %j', (key, value, reason) => {
  expect(() => setFields(open(wavWith()).document, { [key]: value })).toThrow(reason);
});

test('text that outgrows its field only in the declared code page fails the save', () => {
  const japanese = wavWith(chunk('CSET', u16(932, 0, 0, 0)));
  expect(() => edited(japanese, { 'bext.originator': '日'.repeat(17) })).toThrow('at most 32 bytes');
  expect(bodyIn(edited(japanese, { 'bext.originator': '日'.repeat(16) }), 'bext').toString('hex', 256, 288)).toBe(
    '93fa'.repeat(16),
  );
});

test('the time reference stays in step with both of its copies in iXML', () => {
  const speed =
    '<SPEED><TIMESTAMP_SAMPLE_RATE>96000</TIMESTAMP_SAMPLE_RATE><TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO>2</TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO></SPEED>';
  const copy =
    '<BEXT><BWF_TIME_REFERENCE_LOW>-1</BWF_TIME_REFERENCE_LOW><BWF_TIME_REFERENCE_HIGH>0</BWF_TIME_REFERENCE_HIGH></BEXT>';
  const wav = wavWith(bext('', 1), ixml(speed + copy));
  expect(open(wav).document.fields['ixml.bext.timeReference']).toBe('4294967295');
  expect(exiftool(edited(wav, { 'bext.timeReference': String(2 ** 32 + 5) }))).toMatchObject({
    BwfxmlSpeedTimestampSamplesSinceMidnightHi: 2,
    BwfxmlSpeedTimestampSamplesSinceMidnightLo: 10,
    BwfxmlBextBwfTimeReferenceHigh: 1,
    BwfxmlBextBwfTimeReferenceLow: 5,
  });
});

test('a scene stays in step with its line in the description, in both directions', () => {
  const wav = wavWith(bext('sSCENE=12\r\nsTAKE=3\r\n'), ixml('<SCENE>12</SCENE><BEXT><BWF_DESCRIPTION/></BEXT>'));
  const description = 'sSCENE=$1\r\nsTAKE=3\r\n';
  const expected = { 'ixml.scene': '$1', 'bext.description': description, 'ixml.bext.description': description };
  expect(fieldsAfter(wav, { 'ixml.scene': '$1' })).toMatchObject(expected);
  expect(fieldsAfter(wav, { 'bext.description': description })).toMatchObject(expected);
  expect(() => edited(wav, { 'ixml.scene': 'x'.repeat(250) })).toThrow('also stored in bext.description');
});

test('a title follows into cart, ID3 and XMP where they agreed, and other frames keep their bytes', () => {
  const secret = id3Frame('GEOB', '\0private\xff\0');
  const title = '<dc:title><rdf:Alt><rdf:li xml:lang="x-default">Song</rdf:li></rdf:Alt></dc:title>';
  const tag = chunk(
    'id3 ',
    id3Tag(id3Frame('TIT2', '\0Song'), id3Frame('TPE1', '\0Other'), id3Frame('COMM', '\0eng\0Hi'), secret),
  );
  const wav = wavWith(info({ INAM: 'Song', IART: 'Me', ICMT: 'Hi' }), cart('Song'), xmp(title, ''), tag);
  const saved = edited(wav, { 'info.INAM': '歌', 'info.IART': 'You', 'info.ICMT': 'Olá' });
  expect(open(saved).document.fields).toMatchObject({ 'cart.title': '歌', 'xmp.title': '歌', 'id3.TPE1': 'Other' });
  expect(ffprobe(wavWith(chunk('id3 ', bodyIn(saved, 'id3 ')))).tags).toMatchObject({ title: '歌', comment: 'Olá' });
  expect(bodyIn(saved, 'id3 ').toString('latin1')).toContain(secret);
});

test.each([
  ['an element with text', '<SCENE a="1">old</SCENE >', '<SCENE a="1">é&amp;</SCENE >'],
  ['an empty element', '<SCENE />', '<SCENE >é&amp;</SCENE>'],
  ['a CDATA section', '<SCENE><![CDATA[<old>]]></SCENE>', '<SCENE>é&amp;</SCENE>'],
  ['a missing element', '<!--<SCENE>no</SCENE>-->', '<!--<SCENE>no</SCENE>--><SCENE>é&amp;</SCENE>'],
])('iXML changes only %s, and keeps its size', (_, before, after) => {
  const vendor = "<VENDOR  x='\xff'>\xfe &bad; <SCENE>nested</SCENE></VENDOR>\r\n";
  const wav = wavWith(ixml(vendor + before, '\0'.repeat(60)));
  const expected = ixml(vendor + Buffer.from(after).toString('latin1'))
    .subarray(8)
    .toString('latin1');
  expect(bodyIn(edited(wav, { 'ixml.scene': 'é&' }), 'iXML')).toEqual(field(expected, bodyIn(wav, 'iXML').length));
});

test('iXML that declares Latin-1 is read so, and gets character references', () => {
  const wav = wavWith(
    chunk('iXML', '<?xml version="1.0" encoding="ISO-8859-1"?><BWFXML><TAKE>\xc3\xa9</TAKE></BWFXML>'),
  );
  expect(fieldsAfter(wav, { 'ixml.scene': '日' })).toEqual({ 'ixml.take': 'Ã©', 'ixml.scene': '日' });
});

test('broken iXML is kept, and an edit that would have to guess is refused', () => {
  const wav = wavWith(chunk('iXML', '<BWFXML><SCENE>1</SCENE><TAKE>cut o'));
  expect(
    chunksOf(edited(wav, { 'ixml.scene': '2' }))
      .at(-1)![1]
      .toString(),
  ).toBe('<BWFXML><SCENE>2</SCENE><TAKE>cut o');
  expect(() => edited(wav, { 'ixml.tape': 'A' })).toThrow('not XML that can be edited safely');
});
