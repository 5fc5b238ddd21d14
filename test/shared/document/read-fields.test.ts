import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readFields } from '@shared/document/read-fields';
import { memorySources } from '@shared/riff/source';
import { adtl, info, ixml, labl } from '../../support/chunks';
import { countingData, cue, fmt, riff } from '../../support/wav';

const stored = (text: string, encoding: string) => iconv.encode(text, encoding).toString('latin1');

test('the code page is guessed with the labels, as when the file is opened, unless it is given', () => {
  const label = stored('Дверь открывается, и входит человек', 'cp1251');
  const wav = riff(fmt(), countingData(4), info({ INAM: stored('Я', 'cp1251') }), cue([1, 0]), adtl(labl(1, label)));
  expect(readFields(memorySources(wav), 0)).toEqual({ 'info.INAM': 'Я' });
  expect(readFields(memorySources(wav), 0, 1252)).toEqual({ 'info.INAM': 'ß' });
});

test.each(['utf8', 'cp1252'])('long iXML in %s reads like short', (encoding) => {
  const note = `${'Wind. '.repeat(2000)}Tür`;
  const wav = riff(fmt(), ixml(stored(`<NOTE>${note}</NOTE><TAKE>2</TAKE>`, encoding)), countingData(4));
  expect(readFields(memorySources(wav), 0)).toEqual({ 'ixml.note': note, 'ixml.take': '2' });
});

test('a file with nothing in it is refused', () => {
  expect(() => readFields(memorySources(riff(info({ INAM: 'Alone' }))), 0)).toThrow('holds no format');
});
