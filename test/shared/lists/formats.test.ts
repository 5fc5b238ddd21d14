import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addMarkers, BLANK_TEXT, type NewMarker } from '@shared/document/edits/markers';
import { writeList } from '@shared/lists/formats';
import { EXPORT_FORMAT_NAMES, type ExportFormatName } from '@shared/lists/names';
import { readWith } from '../../support/readers';
import { countingData, fmt, open, riff } from '../../support/wav';
import { imported } from './support';

const { document: empty } = open(riff(fmt(), countingData(4)));
const ATTACHED = Buffer.from([0, 255, 1, 2]);

function written(format: ExportFormatName, markers: NewMarker[], sampleRate = 1000) {
  const context = { sampleRate, frames: 3_600_000, fileName: 'take.wav', bytesOf: () => ATTACHED };
  return writeList(addMarkers(empty, markers).markers, format, context);
}

const AWKWARD = 'a=b; <c> & #d, e\\ --> 日本';

test.each(EXPORT_FORMAT_NAMES)('%s is recognised and read back', (format) => {
  const { text } = written(format, [
    { position: 1000, label: AWKWARD },
    { position: 62_200, length: 7000, label: '=1+1' },
  ]);
  const pointLength = { srt: 2000, vtt: 2000, ffmetadata: 61_200 }[format as string] ?? 0;
  const second = { cue: [62_200, 0], typed: [62_000, 0] }[format as string] ?? [62_200, 7000];
  expect(imported(text, { timecodeRate: '25' })).toMatchObject({
    format,
    rows: [
      [1000, pointLength, AWKWARD],
      [...second, '=1+1'],
    ],
  });
});

test('CSV gives back every frame and every character', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@\'",;|\t\n #a1é日\\') });
  const marker = fc.record({ position: fc.nat(2 ** 31), length: fc.nat(2 ** 20), label: text, note: text });
  const rates = fc.constantFrom(8000, 44_100, 192_000, 768_000, 2_822_400);
  fc.assert(
    fc.property(fc.array(marker, { minLength: 1 }), rates, (markers, sampleRate) => {
      const back = imported(written('csv', markers, sampleRate).text, { sampleRate, frames: 2 ** 32 });
      expect(back.markers).toEqual(markers.toSorted((a, b) => a.position - b.position));
    }),
    { seed: 5, numRuns: 500 },
  );
});

test.each(['csv', 'reaper', 'audition'] as const)('%s writes a formula as text', (format) => {
  expect(written(format, [{ position: 0, label: '=SUM(A1)' }]).text).toContain("'=SUM(A1)");
});

test('JSON carries every field, and is rescaled to another rate', () => {
  const texts = [
    { length: 500, purpose: 'capt', country: 33, language: 12, dialect: 1, codePage: 1252, text: 'Porte' },
  ];
  const files = [{ mediaType: 'WAVE', content: { source: 9, offset: 0, size: 4 } }];
  const { text, notices } = written('json', [{ position: 1000, label: 'Door', note: 'a\r\nb', texts, files }]);
  const { markers, kept } = imported(text, { sampleRate: 2000 });
  expect(notices).toEqual([]);
  expect(markers).toMatchObject([
    {
      position: 2000,
      length: 1000,
      note: 'a\r\nb',
      texts: [{ ...texts[0], length: 1000 }],
      files: [{ mediaType: 'WAVE' }],
    },
  ]);
  expect(kept).toEqual([ATTACHED]);
});

test('an export names what its format has no place for', () => {
  const { notices } = written('cue', [{ position: 0, length: 5, note: 'n' }]);
  expect(notices).toEqual(['This format has no place for the markers’ lengths or notes.']);
});

test('a cue sheet refuses a hundredth track', () => {
  expect(() =>
    written(
      'cue',
      Array.from({ length: 100 }, (_, position) => ({ position })),
    ),
  ).toThrow(/99 tracks/);
});

test('captions go into ltxt text with their line breaks, and come from it', () => {
  const [marker] = imported('1\n00:00:01,000 --> 00:00:02,500\n<i>Who</i> is\nthere?\n').markers;
  expect(marker).toMatchObject({
    label: 'Who is there?',
    texts: [{ purpose: 'capt', length: 1500, text: 'Who is\nthere?' }],
  });
  const texts = [{ ...BLANK_TEXT, length: 1500, text: 'Spoken' }];
  expect(written('srt', [{ position: 1000, label: 'Name', texts }]).text).toBe(
    '1\n00:00:01,000 --> 00:00:02,500\nSpoken\n\n',
  );
});

test.each([
  ['audacity', '1.500000\t2.000000\t"Door"\n\\\t80.000000\t90.000000\n', '"Door"'],
  ['audacity', '1.500000\t2.000000\t"A ""big"" door"', 'A "big" door'],
  ['audition', 'Name\tStart\tDuration\tTime Format\tType\tDescription\nDoor\t72000\t24000\t48000 Hz\tCue\t', 'Door'],
  [
    'audition',
    'Name\tStart\tDuration\tTime Format\tType\tDescription\n"A" door\t00:00:01:15\t00:00:00:15\t30 fps\tCue\t',
    '"A" door',
  ],
  [
    'vtt',
    'WEBVTT - a\nKind: captions\n\nSTYLE\n::cue {}\n\nid\n00:01.500 --> 00:02.000 line:0\n<v Al>A &amp; B',
    'A & B',
  ],
  [
    'ffmetadata',
    ';FFMETADATA1\ntitle=All\n[CHAPTER]\nSTART=1500000000\nEND=2000000000\ntitle=a\\\nb\n[STREAM]\ntitle=x',
    'a\nb',
  ],
  ['podcast', '{"version":"1.2.0","chapters":[{"startTime":1.5,"endTime":2,"title":"Door"}]}', 'Door'],
  ['json', '{"SampleRate":"2000","Markers":{"Position":"3000","LENGTH":1000,"Label":"Door","note":null}}', 'Door'],
])('%s as other programs write it: %j', (format, list, label) => {
  expect(imported(list)).toMatchObject({ format, rows: [[1500, 500, label]] });
});

test('a quotation that runs over two Audacity labels leaves them two', () => {
  expect(imported('1.000000\t1.000000\t"To be,\n2.000000\t2.000000\tor not"').rows).toEqual([
    [1000, 0, '"To be,'],
    [2000, 0, 'or not"'],
  ]);
});

const PRO_TOOLS = [
  'SESSION NAME:\tTake',
  'SAMPLE RATE:\t96000.000000',
  '',
  'M A R K E R S  L I S T I N G',
  '#   \tLOCATION     \tTIME REFERENCE    \tUNITS    \tNAME   \tTRACK NAME\tCOMMENTS',
  '1   \t01:00:02:00  \t192000            \tSamples  \tBird   \tMarkers   \tfar away',
].join('\n');

test('a Pro Tools export is read by column name, at the session’s rate', () => {
  expect(imported(PRO_TOOLS).markers).toEqual([{ position: 2000, length: 0, label: 'Bird', note: 'far away' }]);
});

test.each([
  [PRO_TOOLS.replace('Samples', 'Ticks'), /Line 6: .*unknown frame rate/],
  ['FILE "a.wav" WAVE\nTRACK 01 AUDIO\nINDEX 01 00:00:75', /Line 3: .*0 to 74/],
  ['FILE "a" WAVE\nTRACK 01 AUDIO\nINDEX 01 00:00:00\nFILE "b" WAVE', /Line 4: .*second audio file/],
  ['1\n00:00:01,000 --> 00:00:02,000\na\n\n2\n00:00:03,000 00:00:04,000\nb', /Line 5: "2" has no line of times/],
  [';FFMETADATA1\n[CHAPTER]\nSTART=soon', /Line 3: "soon" is not a number/],
  ['{"version":2,"markers":[{"position":1}]}', /newer Cuewright/],
  ['{"markers":[{"position":1},{"position":1.5}]}', /Marker 2: "position" must be a whole number/],
  ['{"markers":[\n{"position":1,}]}', /Line 2: the JSON is malformed/],
])('%j is refused with its place and cause', (list, message) => {
  expect(() => imported(list)).toThrow(message);
});

test('FFmpeg reads a title that ends in a backslash, and SRT text that looks like markup', () => {
  const chapters = written('ffmetadata', [
    { position: 0, label: 'C:\\' },
    { position: 1000, label: 'Next' },
  ]).text;
  const probed = readWith(
    'ffprobe',
    Buffer.from(chapters),
    ...'-v error -f ffmetadata -show_chapters -of json FILE'.split(' '),
  );
  expect(JSON.parse(String(probed)).chapters.map(({ tags }: { tags: { title: string } }) => tags.title.trim())).toEqual(
    ['C:\\', 'Next'],
  );

  const label = 'a <b> c <unknown> 00:00:01,000 --> 00:00:02,000';
  const captions = readWith(
    'ffmpeg',
    Buffer.from(written('srt', [{ position: 0, label }]).text),
    ...'-v error -f srt -i FILE -f ass -'.split(' '),
  );
  expect(String(captions).replaceAll('\u2060', '')).toContain(label);
});

test('Audition’s CD frames are read', () => {
  const list = 'Name\tStart\tDuration\tTime Format\tType\tDescription\nDoor\t00:00:01:45\t00:00:00:15\t75 fps\tCue\t';
  expect(imported(list).rows).toEqual([[1600, 200, 'Door']]);
});
