/** Lists as other programs and people write them. A frame is a millisecond here. */
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { codePageName } from '@shared/text/code-pages';
import { imported, type Options } from './support';

const HOUR = 3_600_000;
type Row = [position: number, length: number, label: string];

test.each<[string, string, string, Row[], Options?]>([
  [
    'typed',
    'with the title first',
    'Welcome - 0:00\nThe heron (1:05)\n',
    [
      [0, 0, 'Welcome'],
      [65_000, 0, 'The heron'],
    ],
  ],
  [
    'typed',
    'numbered, in brackets',
    '1. [0:10] 2.5 tonnes\n2. [1:00:00] End',
    [
      [10_000, 0, '2.5 tonnes'],
      [HOUR, 0, 'End'],
    ],
  ],
  ['typed', 'with ranges', '0:10–0:12 Splash\n', [[10_000, 2000, 'Splash']]],
  [
    'lrc',
    'with tags',
    '[ti:Song]\n[00:01.50]First\n[00:03.00]Second\n',
    [
      [1500, 0, 'First'],
      [3000, 0, 'Second'],
    ],
  ],
  ['ogm', 'plain', 'CHAPTER01=00:00:02.250\nCHAPTER01NAME=Tide\n', [[2250, 0, 'Tide']]],
  [
    'matroska',
    'with an end',
    '<?xml version="1.0"?><Chapters><EditionEntry><ChapterAtom><ChapterTimeStart>00:00:01.000000000</ChapterTimeStart><ChapterTimeEnd>00:00:03</ChapterTimeEnd><ChapterDisplay><ChapterString>A &amp; B</ChapterString></ChapterDisplay></ChapterAtom></EditionEntry></Chapters>',
    [[1000, 2000, 'A & B']],
  ],
  [
    'podlove',
    'plain',
    '<psc:chapters><psc:chapter start="00:00:04.5" title="Gulls"/></psc:chapters>',
    [[4500, 0, 'Gulls']],
  ],
  [
    'ffprobe',
    'as JSON',
    '{"chapters":[{"time_base":"1/1000","start":1000,"start_time":"1.000000","end":4000,"end_time":"4.000000","tags":{"title":"Rain"}}]}',
    [[1000, 3000, 'Rain']],
  ],
  [
    'transcript',
    'from Whisper',
    '{"text":"","segments":[{"id":0,"start":0.5,"end":2.0,"text":" Hello there."}]}',
    [[500, 1500, 'Hello there.']],
  ],
  ['transcript', 'from Whisper, in milliseconds', 'start\tend\ttext\n500\t2000\tHello\n', [[500, 1500, 'Hello']]],
  [
    'raven',
    'with two views',
    'Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\tSpecies\n1\tWaveform 1\t1\t1.5\t2\tWren\n1\tSpectrogram 1\t1\t1.5\t2\tWren\n',
    [[1500, 500, 'Wren']],
  ],
  [
    'textgrid',
    'in the short form',
    'File type = "ooTextFile"\nObject class = "TextGrid"\n\n0\n3\n<exists>\n1\n"IntervalTier"\n"words"\n0\n3\n2\n0\n1\n""\n1\n3\n"say ""hi"""\n',
    [[1000, 2000, 'say "hi"']],
  ],
  [
    'edl',
    'across midnight',
    'TITLE: Cut\nFCM: NON-DROP FRAME\n\n001  001      V     C        00:00:01:05 00:00:01:06 00:00:01:05 00:00:01:06  \n |C:ResolveColorBlue |M:Clap |D:1\n',
    [[3200, 0, 'Clap']],
    { timecodeRate: '25', timeReference: 24 * HOUR - 2000 },
  ],
  [
    'cue',
    'from rekordbox',
    'REM RECORDED_BY "rekordbox-dj"\nFILE "set.wav" WAVE\n\tTRACK 01 AUDIO\n\t\tTITLE "Dub"\n\t\tFILE "a.mp3" WAVE\n\t\tINDEX 01 00:02:03\n',
    [[123_000, 0, 'Dub']],
  ],
  [
    'metaedit',
    'at another rate',
    '<?xml version="1.0"?><Cues samplerate="2000"><Cue><ID>1</ID><Position>3000</Position><SampleOffset>3000</SampleOffset><Label>Reel</Label></Cue></Cues>',
    [[1500, 0, 'Reel']],
  ],
  ['csv', 'with onset and offset', 'onset,offset,species\n1,2.5,Owl\n', [[1000, 1500, 'Owl']]],
  [
    'csv',
    'with columns that the user names',
    'x,y,z\nOwl,1500,9\n',
    [[1500, 0, 'Owl']],
    { columns: [{ role: 'label' }, { role: 'start', unit: 'ms' }, { role: 'skip' }] },
  ],
  [
    'csv',
    'in bars and beats',
    'start,label\n3.2.00,Drop\n',
    [[4500, 0, 'Drop']],
    { tempo: 120, columns: [{ role: 'start', unit: 'bars' }, { role: 'label' }] },
  ],
])('%s, %s', (format, _, list, rows, options) => {
  expect(imported(list, options)).toMatchObject({ format, rows });
});

test.each([
  [1251, 'Утки садятся на воду у старого моста'],
  [932, '川の近くで鳥が鳴いている朝の録音'],
  [1252, 'Café près de l’église'],
])('text in code page %i is recognised, and the guess is told', (codePage, label) => {
  const { rows, notices } = imported(iconv.encode(`start;label\r\n1;${label}\r\n`, `cp${codePage}`));
  expect([rows, notices]).toEqual([[[1000, 0, label]], [expect.stringContaining(codePageName(codePage))]]);
});

test.each([
  ['{\\rtf1 0:01 Door}', 'rich text'],
  ['start,label\n00:00:01:05,Clap\n', /rate/],
  ['<?xml version="1.0"?><fcpxml/>', 'This XML holds no'],
])('%j is refused for its true cause', (list, cause) => {
  expect(() => imported(list)).toThrow(cause);
});
