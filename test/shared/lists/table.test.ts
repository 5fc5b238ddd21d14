import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { imported } from './support';

const CLEAN = 'start,end,label\n1.5,,Café\n62.25,70,"Wind, low"\n';
const ROWS = [
  [1500, 0, 'Café'],
  [62_250, 7750, 'Wind, low'],
];

test.each<[string, string | Uint8Array]>([
  ['as we write it', CLEAN],
  ['with a byte-order mark', `\ufeff${CLEAN}`],
  ['in UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
  ['in big-endian UTF-16 without a mark', iconv.encode(CLEAN, 'utf-16be')],
  ['in UTF-32', iconv.encode(CLEAN, 'utf-32le', { addBOM: true })],
  ['in Windows-1252', iconv.encode(CLEAN, 'cp1252')],
  ['with old Mac line ends', CLEAN.replaceAll('\n', '\r')],
  ['with a DOS end-of-file mark', `${CLEAN}\x1a`],
  ['with semicolons and decimal commas', 'Start;End;Label\n1,5;;Café\n62,250;70;Wind, low'],
  ['with quoted decimal commas', 'start,end,label\n"1,500",,Café\n"62,25",70,"Wind, low"'],
  ['with a title and empty rows', 'Time, day 2\n\n,,\nLABEL,End,START\nCafé,,1.5\n,,\n"Wind, low",70,62.25'],
  ['in a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['with a separator hint', `sep=,\n${CLEAN}`],
  ['with spaces after the commas', 'start, end, label\n1.5, , Café \n62.25, 70, "Wind, low"'],
  [
    'with its header repeated, and a comment',
    'start,end,label\n1.5,,Café\n# page 2\nstart,end,label\n62.25,70,"Wind, low"',
  ],
  ['in clock times', 'Marker Name\tStart Time (h:mm:ss)\tOut\nCafé\t0:01.5\t\nWind, low\t00:01:02,250\t1:10'],
  ['in frames, grouped', 'start_frame;Length (samples);name\n1.500;0;Café\n62 250;7.750;Wind, low'],
  ['in milliseconds', 'startMs,endMs,title\n1500,,Café\n62250,70000,"Wind, low"'],
  ['without a header', '1.5\t\tCafé\n62.25\t70\t"Wind, low"'],
  ['typed with spaces', '0:01.5 Café\n1:02.25 - 1:10 Wind, low'],
])('a table %s reads the same', (_, list) => {
  expect(imported(list).rows).toEqual(ROWS);
});

test.each([
  ['start,label\n1,a\n"1,234",b', /Line 3: "1,234" could mean 1.234 or 1234/],
  ['start;label\n1,5;a\n1.234;b', /Line 3: "1.234" could mean/],
  ['start,label\n1,"two\nlines"\nsoon,b', /Line 4: "soon" is not a time/],
  ['start,label\n1,5,Door', /Line 2: "Door" is in no column/],
  ['start,label\n1,"open\n2,b', /Line 2: a quoted cell is not closed/],
  ['start,end\n5,4', /Line 2: the end lies before the start/],
  ['start,end,length\n1,2,3', /Line 2: the end and the length disagree/],
  ['start,label\n-1,a', /Line 2: the marker lies 0:00:01.000 before the start of the audio. Check that/],
  ['start,label\n,a', /Line 2: the row has no start/],
  ['start,Start\n1,2', /Line 1: two columns/],
  ['start (frames)\n1.5', /Line 2: "1.5" is not a whole number of frames/],
  ['start (frames)\n2.96E+06', /Line 2: .*shortened/],
  ['start\n00:00:01:12', /Line 2: .*unknown frame rate/],
  ['#,Name,Start,End,Length\nM1,a,5.1.00,,', /Line 2: .*bars and beats/],
  ['start,label\n48000,a', /Line 2: the marker reaches 13:20:00.000, but the audio ends at 1:00:00.000/],
  ['start,label\n#DIV/0!,a\n2,b', /Line 2: "#DIV\/0!" is not a time/],
  ['1,a\nstart,label\n2,b', /Line 1: this row stands above the header/],
  ['start,label\n', /no markers/],
  ['', /no markers/],
  ['Dear reader', /no marker list/],
  ['PK\x03\x04', /workbook/],
])('%j is refused with its line and cause', (list, message) => {
  expect(() => imported(list)).toThrow(message);
});

test('three decimals after a comma are a fraction when a thousand would be past the end', () => {
  expect(imported('start\tlabel\n5,520\ta').rows).toEqual([[5520, 0, 'a']]);
});

test('a thousands separator is known by the decimal mark beside it', () => {
  expect(imported('start;end\n1.234,5;1.300,0').rows).toEqual([[1_234_500, 65_500, '']]);
});

test('a legacy code page is used as chosen, and always mentioned', () => {
  const { rows, notices } = imported(iconv.encode('start,label\n1,Дверь', 'cp1251'), { codePage: 1251 });
  expect(rows).toEqual([[1000, 0, 'Дверь']]);
  expect(notices).toEqual([expect.stringMatching(/Line 2 is not UTF-8.*Cyrillic/)]);
});

test('a list in two encodings is refused', () => {
  const mixed = Buffer.concat([Buffer.from('start,label\n1,é\n'), Buffer.from('2,é', 'latin1')]);
  expect(() => imported(mixed)).toThrow(/Line 3: this line is not UTF-8/);
});

test('a column that is not imported is named', () => {
  expect(imported('start,label,Mood\n1,a,calm').notices).toEqual(['Columns that were not imported: "Mood".']);
});

test('trimming leaves out and cuts back what lies past the end, and says so', () => {
  const { rows, notices } = imported('start,end\n1,20\n30,', { frames: 10_000, trim: true });
  expect(rows).toEqual([[1000, 9000, '']]);
  expect(notices).toEqual(['Left out, outside the audio: 1 marker.', 'Cut back to the audio: 1 marker.']);
});
