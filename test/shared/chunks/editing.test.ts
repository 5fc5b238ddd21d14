/** ID3, GUANO, library fields, XML as text, and copies of the markers. */
import { expect, test } from 'vitest';
import { coverValue } from '@shared/chunks/id3-cover';
import { fieldsInUcsName } from '@shared/chunks/library-name';
import { copyMarkers } from '@shared/document/edits/copy-markers';
import { setFields } from '@shared/document/edits/fields';
import { addMarkers, removeMarkers, updateMarker } from '@shared/document/edits/markers';
import { withXml } from '@shared/document/edits/xml-text';
import type { WavDocument } from '@shared/model/document';
import { bodyIn, id3Frame, id3Tag, ixml, labels, wavWith } from '../../support/chunks';
import { COVER } from '../../support/exported';
import { exiftool, readWith } from '../../support/readers';
import { chunk, cue, open } from '../../support/wav';

function after(file: Uint8Array, ...edits: ((document: WavDocument) => WavDocument)[]) {
  return edits.reduce<Buffer>((bytes, edit) => open(bytes).save(edit(open(bytes).document)), Buffer.from(file));
}
const setting = (values: Record<string, string>) => (document: WavDocument) => setFields(document, values);

test('a new ID3 tag holds text in any script, a comment and a cover', () => {
  const saved = after(
    wavWith(),
    setting({ 'id3.TIT2': 'Über 鳥', 'id3.COMM': 'Two\nlines', 'id3.cover': coverValue(COVER) }),
  );
  expect(exiftool(saved)).toMatchObject({ Title: 'Über 鳥', Comment: 'Two\nlines' });
  expect(readWith('exiftool', saved, '-b', '-Picture', 'FILE')).toEqual(COVER);
});

test('an ID3 edit keeps the other frames’ bytes', () => {
  const own = id3Frame('PRIV', 'owner\0\xff\xe0\x01');
  const saved = after(
    wavWith(chunk('id3 ', id3Tag(id3Frame('TIT2', '\0Old'), own))),
    setting({ 'id3.TIT2': 'New', 'id3.TALB': 'Album' }),
  );
  expect(exiftool(saved)).toMatchObject({ Title: 'New', Album: 'Album' });
  expect(saved.includes(own, 0, 'latin1')).toBe(true);
});

test('a cover must be a picture', () => {
  expect(() => coverValue(Buffer.from('%PDF'))).toThrow('must be a JPEG');
});

test('a library field is kept in step wherever the file has it', () => {
  const places = (name: string) =>
    `<USER><fxname>${name}</fxname><MINE a='1'>x</MINE></USER><ASWG><fxName>${name}</fxName></ASWG>` +
    `<STEINBERG><ATTR_LIST><ATTR><NAME>SmfSongName</NAME><TYPE>string</TYPE><VALUE>${name}</VALUE></ATTR></ATTR_LIST></STEINBERG>`;
  const saved = after(wavWith(ixml(places('Old'))), setting({ 'library.fxName': 'Creak & slam' }));
  expect(chunk('iXML', bodyIn(saved, 'iXML'))).toEqual(ixml(places('Creak &amp; slam')));
});

test.each([
  ['DOORWood_Barn slam_JD_Farm.wav', { 'library.catId': 'DOORWood', 'library.fxName': 'Barn slam' }],
  ['AMBForst-Night_Owls.wav', { 'library.catId': 'AMBForst', 'library.fxName': 'Owls' }],
])('the UCS name %s gives its fields', (name, fields) => {
  expect(fieldsInUcsName(name)).toMatchObject(fields);
});

test('a recorder’s name is no UCS name', () => {
  expect(fieldsInUcsName('take_01.wav')).toEqual({});
});

test('a GUANO edit keeps the other lines, and a new chunk starts with its version', () => {
  const text = 'GUANO|Version: 1.0\nWA|Song Meter|Prefix:X1\nNote: old\n';
  const edit = setting({ 'guano.Note': 'a\nb' });
  expect(String(bodyIn(after(wavWith(chunk('guan', text)), edit), 'guan')).trimEnd()).toBe(
    text.replace('old\n', 'a\\nb'),
  );
  expect(String(bodyIn(after(wavWith(), edit), 'guan')).trimEnd()).toBe('GUANO|Version: 1.0\nNote: a\\nb');
});

test('typed XML is taken as it stands, and later edits are laid over it', () => {
  const markup = '<BWFXML><!-- mine --><SCENE>鳥</SCENE><TAKE>1</TAKE></BWFXML>';
  const saved = after(wavWith(ixml('<NOTE>old</NOTE>')), (document) =>
    setFields(withXml(document, 'ixml', markup), { 'ixml.take': '2' }),
  );
  expect(String(bodyIn(saved, 'iXML'))).toBe(markup.replace('>1<', '>2<'));
});

test.each([
  ['ixml', '<BWFXML><SCENE></BWFXML>', 'not well-formed'],
  ['axml', '<a>&nbsp;</a>', 'not well-formed'],
  ['xmp', '<BWFXML/>', 'check its outermost element'],
])('%s refuses %s', (group, markup, reason) => {
  expect(() => withXml(open(wavWith()).document, group, markup)).toThrow(reason);
});

test('copies of the markers in XMP and ID3 follow every later edit, even down to none and back', () => {
  const steps = [
    (document: WavDocument) => copyMarkers(document, ['xmp', 'id3']),
    (document: WavDocument) => updateMarker(document, 2, { label: 'Lorry', position: 2400 }),
  ];
  const copiesIn = (file: Uint8Array) =>
    open(file).document.foreignMarkers.map(({ origin, position, label }) => `${origin} ${position} ${label}`);
  const saved = after(wavWith(cue([1, 480], [2, 960]), labels('Door', 'Car')), ...steps);
  expect(copiesIn(saved)).toEqual(['xmp 480 Door', 'xmp 2400 Lorry', 'id3 480 Door', 'id3 2400 Lorry']);
  expect(exiftool(saved, '-XMP-xmpDM:all')).toMatchObject({ TracksMarkersName: ['Door', 'Lorry'] });
  const anew = after(
    saved,
    (document) => removeMarkers(document, [1, 2]),
    (document) => addMarkers(document, [{ position: 48, label: 'Owl' }]),
  );
  expect(copiesIn(anew)).toEqual(['xmp 48 Owl', 'id3 48 Owl']);
});
